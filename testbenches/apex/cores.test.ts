import { describe, expect, test } from "vitest";
import { Dice } from "../../hdl/sim/testing/dice.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { apexClassic } from "../../tools/isa/apex/cores/classic.ts";
import { apex, apexRename, apexScoreboard, apexTomasulo } from "../../tools/isa/apex/cores/index.ts";
import { randomProgram } from "../../tools/isa/apex/testing/random-program.ts";
import { example, lines, runModel } from "../../tools/isa/apex/testing/runs.ts";
import { runChecked } from "../../tools/run/testing/lockstep.ts";

/** Mostly scarce resources, where stalls and hand-overs happen. */
function randomSettings({ parameters }, dice) {
  const pick = ({ allowed }) =>
    "min" in allowed
      ? Math.min(allowed.max, allowed.min + dice.pick([0, 0, 1, 2, dice.below(11)]))
      : dice.pick(allowed);
  const { dataWords, branchOffsets, threads, ...own } = parameters;
  return Object.fromEntries(Object.entries(own).map(([name, parameter]) => [name, pick(parameter)]));
}

describe.each([apex, apexClassic, apexScoreboard, apexTomasulo, apexRename])("$name", (core) => {
  test("runs the sum of squares to its known end", async () => {
    const { instructions, registers, otherRegisters, memory } = await runChecked(core, example("squares"));
    expect(instructions).toBe(55);
    expect([1, 3, 4, 5, 6].map((n) => registers[n])).toEqual([0, 91, 124, 1, 91]);
    expect(otherRegisters.X).toBe(4024);
    expect(memory).toEqual({ 100: 36, 104: 61, 108: 77, 112: 86, 116: 90, 120: 91 });
  });

  test("its stage trace follows every instruction, with several iterations in flight", async () => {
    const source =
      "MOVC R9, #4 | loop: LOAD R1, R1, #0 | ADD R2, R1, R9 | MOVC R1, #0 | SUBL R9, R9, #1 | BNZ loop";
    const program = core.isa.assemble(lines(source), {});
    const settings = core === apex ? {} : { loadLatency: 20 };
    const retired = (await runChecked(core, program, { settings, trace: true })).trace.filter(
      ({ outcome }) => outcome === "retired",
    );
    expect(retired.map(({ pc }) => pc)).toEqual(runModel(program).path);
    for (const { stages } of retired) expect([stages[0].stage, stages.at(-1).stage]).toEqual(["F", "WB"]);
  });

  test("runs the instructions that courses add, in a larger memory", async () => {
    const source = `MOVC R1, #3 | MOVC R2, #4050 | again: STOREP R1, R2, #0 | SUBL R1, R1, #1 | CML R1, #0 | BP again
      LOADP R3, R2, #-12 | MOVC R4, #-2147483648 | CMP R4, R3 | BNN #8 | JALP R5, #8 | HALT | MOVC R6, #7 | RET R5`;
    const result = await runChecked(core, lines(source), { settings: { dataWords: 4096 } });
    expect(result.registers.slice(1, 7)).toEqual([0, 4066, 3, -(2 ** 31), 4044, 7]);
    expect(result.otherRegisters).toMatchObject({ Z: 0, P: 0, N: 1 });
    expect(result.memory).toEqual({ 4050: 3, 4054: 2, 4058: 1 });
  });

  test("reports the oldest of several faults, though it is found last", async () => {
    const source = "LOAD R1, R0, #0 | LOAD R1, R1, #0 | DIV R2, R0, R1 | STORE R0, R0, #4000 | JUMP R0, #2";
    const { ending, instructions, exitCode } = await runChecked(core, lines(source));
    expect(ending).toMatchObject({ kind: "fault", cause: "division by zero", source: { line: 3 } });
    expect([instructions, exitCode]).toEqual([2, 1]);
  });

  test("agrees with the model on random programs, across its parameters", {
    timeout: trials(30_000),
  }, async () => {
    const dice = new Dice(520);
    const count = trials(core === apex ? 8 : 4);
    let exits = 0;
    for (let seed = 0; seed < count; seed++) {
      const settings = seed === 0 ? {} : randomSettings(core, dice);
      const source = randomProgram(seed, { float: core !== apex, faults: seed % 4 === 3, length: 80 });
      if ((await runChecked(core, source, { settings })).ending.kind === "exit") exits++;
    }
    expect(exits).toBeGreaterThanOrEqual(Math.floor((count * 3) / 4));
  });
});
