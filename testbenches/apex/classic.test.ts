import { expect, test } from "vitest";
import { assembleApex } from "../../tools/isa/apex/assembler/assemble.ts";
import { apexClassic } from "../../tools/isa/apex/cores/classic.ts";
import { example, examplePath, lines, stepper } from "../../tools/isa/apex/testing/runs.ts";
import { resolveSettings } from "../../tools/run/parameters.ts";
import { runChecked } from "../../tools/run/testing/lockstep.ts";

const run = (source, settings) => runChecked(apexClassic, source, { settings, trace: true });

/** The cycles from one pass of the last loop's branch to the next, after the first. */
function iterationLengths({ trace }) {
  const retired = trace.filter(({ outcome }) => outcome === "retired");
  const times = (pc) => retired.filter((traced) => traced.pc === pc).map(({ lastCycle }) => lastCycle);
  const cycles = times(retired.findLast(({ pc }) => times(pc).length > 1).pc);
  return new Set(cycles.slice(2).map((cycle, i) => cycle - cycles[i + 1]));
}

test.each([
  [{}, 12],
  [{ writeBack: "in-order" }, 13],
  [{ pipelinedMultiplier: true }, 11],
  [{ mulLatency: 1 }, 9],
])("two multiplications among additions, with %j, take %i cycles", async (settings, cycles) => {
  expect((await run(example("multiplies"), settings)).cycles).toBe(cycles);
});

test("the dot product takes 11 cycles an iteration, and 7 when its loop is pipelined", async () => {
  const settings = resolveSettings(apexClassic, { mulLatency: 4 });
  const pipelined = apexClassic.schedule(examplePath("dot-product"), settings, {
    pipelineLoops: true,
    latencies: {},
  });
  expect(iterationLengths(await run(example("dot-product"), settings))).toEqual(new Set([11]));
  expect(iterationLengths(await run(pipelined, settings))).toEqual(new Set([7]));
});

test.each([0, 1, 2])(
  "a taken branch costs %i cycles, and one that falls through none",
  async (branchPenalty) => {
    const { cycles, registers } = await run(lines("BZ #8 | BNZ #8 | MOVC R1, #1 | MOVC R2, #2"), {
      branchPenalty,
    });
    expect([cycles, registers[1]]).toEqual([7 + branchPenalty, 0]);
  },
);

test.each([
  [true, 1],
  [false, 4],
])("with forwarding %s, a load and two dependent additions stall %i cycles", async (forwarding, stalls) => {
  const { statistics } = await run(lines("LOAD R1, R0, #0 | ADDL R2, R1, #1 | ADDL R3, R2, #1"), {
    forwarding,
  });
  expect(statistics.interlockStalls).toBe(stalls);
});

test("a fault is precise, though results have overtaken each other", async () => {
  const source = "MOVC R2, #3 | MUL R1, R2, R2 | MOVC R1, #5 | LOAD R1, R0, #-1 | MOVC R3, #1";
  const { ending, registers } = await run(assembleApex(lines(source)), { mulLatency: 9 });
  expect([ending.kind, ending.pc, ...registers.slice(1, 4)]).toEqual(["fault", 4012, 5, 3, 0]);
});

test("the tables show the units and the registers that wait for them", async () => {
  const { tables } = await stepper(apexClassic, example("multiplies"))(7);
  expect(tables.units.slice(0, 2)).toEqual([
    ["integer", "1 of 1", { pc: 4012 }],
    ["multiply", "2 of 3", { pc: 4008 }],
  ]);
  expect(tables["invalid-registers"].map(([name, , { pc }]) => `${name} ${pc}`)).toEqual([
    "R4 4004",
    "R7 4008",
    "R10 4012",
    "Z 4012",
  ]);
});
