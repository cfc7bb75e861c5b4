import { describe, expect, test } from "vitest";
import { trials } from "../../hdl/testing/trials.ts";
import { risc16 } from "../../tools/isa/risc16/cores/index.ts";
import { decode, ROWS } from "../../tools/isa/risc16/table.ts";
import { randomProgram } from "../../tools/isa/risc16/testing/random-program.ts";
import { runSession } from "../../tools/run/run.ts";
import { Session, WHOLE_RUN } from "../../tools/run/session.ts";
import { runChecked } from "../../tools/run/testing/lockstep.ts";

const example = (name) => risc16.isa.load(`testbenches/programs/risc16/${name}.asm`, {});
const wordAt = (machine, address) =>
  ((machine.readMemory(address + 1) << 24) >> 16) | machine.readMemory(address);

/** The states of each instruction. Each takes one cycle. */
const PATHS = {
  "AND ADD SUB ADDI ANDI": "IF ID EXE WB",
  "LW LBu LBs": "IF ID EXE MEM WB",
  SW: "IF ID EXE MEM",
  "BGT BGTZ BLT BLTZ BEQ BEQZ BNE BNEZ": "IF ID EXE",
  "JMP RET": "IF ID",
  CALL: "IF ID WB",
  Sv: "IF ID MEM",
};
const pathOf = (name) => Object.entries(PATHS).find(([names]) => names.split(" ").includes(name))?.[1];

test("random programs match the model, and each instruction takes its states and no more cycles", async () => {
  const [seen, endings] = [new Set(), new Set()];
  for (let seed = 1; seed <= trials(12); seed++) {
    const program = risc16.isa.assemble(randomProgram(seed), {});
    const text = risc16.isa.instructions(program);
    const { trace, cycles, instructions, ending } = await runChecked(risc16, program, { trace: true });
    const names = trace.map(({ pc }) => decode(text[pc / 2].word, pc).row.name);
    const paths = trace.map(({ stages }) => stages.map(({ stage }) => stage));
    expect(paths.map((path) => path.join(" "))).toEqual(names.map(pathOf));
    expect([cycles, instructions]).toEqual([paths.flat().length, trace.length]);
    for (const name of names) seen.add(name);
    endings.add(ending.cause.replace(/ \d.*/, ""));
  }
  expect([seen.size, ROWS.length]).toEqual([21, 21]);
  expect(endings).toEqual(new Set(["end of the program", "jump to itself", "jump to bad address"]));
});

describe("the tour", () => {
  test("computes, stores and loads the known values", async () => {
    const session = new Session(risc16, example("tour"), { lockstep: true });
    const { machine } = session;
    const after = async (instructions) => {
      await session.advance(100, { until: () => machine.instructions() === instructions });
      return machine.registers().map((value) => (value << 16) >> 16);
    };
    expect(await after(6)).toEqual([0, 13, 4, 17, -9, 4, 0, 0]);
    expect(await after(10)).toEqual([0, -9, 4, 17, -9, 4, 0, 247]);
    expect(wordAt(machine, 4)).toBe(-9);
    expect((await after(18))[7]).toBe(46);
    expect([wordAt(machine, 4), session.cycles, session.ending]).toEqual([30, 65, undefined]);
  });

  test("takes the known path", async () => {
    const { result } = await runSession(risc16, example("tour"), { maxCycles: 65, trace: WHOLE_RUN });
    expect(result.trace?.slice(10).map(({ pc }) => pc)).toEqual([20, 24, 28, 26, 40, 44, 48, 46]);
  });
});

test("the examples give their answers", async () => {
  expect((await runChecked(risc16, example("fibonacci"))).registers[1]).toBe(144);
  expect((await runChecked(risc16, example("multiply"))).registers[3]).toBe(123 * -45);
  const { machine } = await runChecked(risc16, example("sort"));
  const sorted = [-32768, -7, 0, 5, 18, 18, 62, 77, 93, 32767];
  expect(sorted.map((_, i) => wordAt(machine, 2 + 2 * i))).toEqual(sorted);
});

test("comparisons are signed where the difference overflows", async () => {
  const { registers } = await runChecked(
    risc16,
    `.data\n.word 32767, -32768\n.text\nLW R1, 0\nLW R2, 2
     BGT R1, R2, 4\nADDI R3, R0, 1\nBLT R2, R1, 4\nADDI R4, R0, 1
     BGT R2, R1, 4\nADDI R5, R0, 1\nBNE R1, R2, 4\nADDI R6, R0, 1\nBLTZ R2, 4\nADDI R7, R0, 1`,
  );
  expect(registers.slice(3)).toEqual([0, 0, 1, 0, 0]);
});

test("ANDI extends with zeros, Sv with the sign, R0 stays 0, and a word may wrap around the memory", async () => {
  const { registers, memory } = await runChecked(
    risc16,
    "ADDI R1, R0, -1\nANDI R2, R1, 31\nADDI R0, R0, 5\nSv R1, -256\nLW R3, -1",
  );
  expect(registers.slice(0, 4)).toEqual([0, -1, 31, -256]);
  expect(memory).toEqual({ 0: 255 });
});

test("a jump keeps the top three bits of the PC", async () => {
  const source = ".data\n.word far\n.text\nLW R7, 0\nRET\n.text 0xa000\nfar: CALL on\nNOP\non: HALT";
  expect(await runChecked(risc16, source)).toMatchObject({ instructions: 4, ending: { pc: 0xa004 } });
});
