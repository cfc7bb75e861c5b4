import { expect, test } from "vitest";
import { apex } from "../../tools/isa/apex/cores/index.ts";
import { lines, stepper } from "../../tools/isa/apex/testing/runs.ts";
import { runChecked } from "../../tools/run/testing/lockstep.ts";

const route = ({ stages }) => stages.map(({ stage, cycle }) => `${cycle}:${stage}`).join(" ");

test("both paths take six cycles, and a taken branch flushes Fetch and Decode/RF", async () => {
  const source = "MOVC R1, #1 | BNZ #12 | MOVC R2, #2 | MOVC R3, #3 | HALT";
  const { trace, cycles, registers } = await runChecked(apex, lines(source), { trace: true });
  expect(trace.map((traced) => [route(traced), traced.outcome])).toEqual([
    ["1:F 2:DRF 3:AL1 4:AL2 5:MEM 6:WB", "retired"],
    ["2:F 3:DRF 4:BR 5:DLY 6:MEM 7:WB", "retired"],
    ["3:F 4:DRF", "flushed"],
    ["4:F", "flushed"],
    ["5:F 6:DRF 7:AL1 8:AL2 9:MEM 10:WB", "retired"],
  ]);
  expect([cycles, registers[2], registers[3]]).toEqual([10, 0, 0]);
});

const SEVEN_IN_MEMORY = "MOVC R7, #7 | NOP | NOP | NOP | STORE R7, R0, #0";

test.each([
  ["a result used at once", "ADDL R1, R0, #1 | ADD R2, R1, R1", 1, 3],
  ["a result from ALU2", "ADDL R1, R0, #1 | NOP | ADD R2, R1, R1", 0, 2],
  ["a result from Memory", "ADDL R1, R0, #1 | NOP | NOP | ADD R2, R1, R1", 0, 1],
  ["a result in Write Back", "ADDL R1, R0, #1 | NOP | NOP | NOP | ADD R2, R1, R1", 0, 0],
  ["the younger of two results", "MOVC R1, #1 | MOVC R1, #2 | NOP | NOP | MOV R2, R1", 0, 1],
  ["a load used at once", "LOAD R1, R0, #0 | ADD R2, R1, R1", 2, 3],
  ["a load that is stored at once", "LOAD R1, R0, #0 | STORE R1, R0, #1", 0, 3],
  ["a load that is stored a little later", "LOAD R1, R0, #0 | NOP | STORE R1, R0, #1", 0, 2],
  ["the younger of two loads, stored", "LOAD R1, R0, #2 | LOAD R1, R0, #0 | STORE R1, R0, #1", 0, 3],
  ["a load that is a store's address", "LOAD R1, R0, #0 | STORE R7, R1, #1", 2, 3],
  ["Z", "CMP R0, R0 | BZ #8 | MOVC R1, #1", 1, 3],
  ["X", "BAL #4028 | HALT | JUMP X, #0", 0, 1],
  ["a store, then a load of the same address", "STORE R7, R0, #9 | LOAD R1, R0, #9", 0, 0],
])("%s: %s", async (_, source, withForwarding, without) => {
  const stalls = async (forwarding) =>
    (await runChecked(apex, lines(`${SEVEN_IN_MEMORY} | ${source}`), { settings: { forwarding } })).statistics
      .interlockStalls;
  expect([await stalls(true), await stalls(false)]).toEqual([withForwarding, without]);
});

test("a fault is precise: nothing after it changes a register or memory", async () => {
  const source = "MOVC R1, #5 | LOAD R2, R1, #-6 | STORE R1, R0, #0 | MOVC R3, #3";
  const { ending, registers, memory } = await runChecked(apex, lines(source));
  expect(ending.cause).toBe("bad address -1: data memory is 0 to 3999");
  expect([registers.slice(1, 4), memory]).toEqual([[5, 0, 0], {}]);
});

test("shows the valid bits, and where each operand comes from", async () => {
  const after = stepper(apex, "ADDL R1, R0, #1 | ADD R2, R1, R3");
  expect((await after(2)).tables["invalid-registers"].map(([name]) => name)).toEqual(["R1", "Z"]);
  expect((await after(3)).tables.operands).toEqual([
    ["R1", "ALU2 or Delay"],
    ["R3", "the register file"],
  ]);
});
