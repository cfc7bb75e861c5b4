import { describe, expect, test } from "vitest";
import { Dice } from "../../hdl/sim/testing/dice.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { SCHEMES } from "../../modules/apex/precise/params.ts";
import { apexPrecise } from "../../tools/isa/apex/cores/precise.ts";
import { wordOf } from "../../tools/isa/apex/float.ts";
import { ApexModel } from "../../tools/isa/apex/model/model.ts";
import { randomProgram } from "../../tools/isa/apex/testing/random-program.ts";
import { example, lines, runModel, stepper } from "../../tools/isa/apex/testing/runs.ts";
import { resolveSettings } from "../../tools/run/parameters.ts";
import { Session } from "../../tools/run/session.ts";
import { runChecked } from "../../tools/run/testing/lockstep.ts";

const run = (source, settings, trace = false) => runChecked(apexPrecise, lines(source), { settings, trace });

/** Wrong guesses, a call, stores, several writers of one register, and a handler that only counts. */
const INTERRUPTED = `MTS HANDLER, #handler | MOVC R9, #3
  loop: MUL R1, R9, R9 | STOREP R1, R2, #0 | MOVC R1, #7 | LOAD R3, R2, #-4 | SUBL R9, R9, #1 | MOV R4, R3 | BP loop
  BAL last | HALT | last: FADD F1, F1, #1.5 | RET X
  handler: ADDL R27, R27, #1 | RFE`;

describe.each(SCHEMES)("%s", (scheme) => {
  test("gives the model's state at an interrupt in any cycle, and resumes", { timeout: 60_000 }, () => {
    const settings = resolveSettings(apexPrecise, { scheme });
    const program = apexPrecise.isa.assemble(lines(INTERRUPTED), settings);
    const { simulation, machine } = new Session(apexPrecise, program, { settings });
    const { dut } = machine;
    const stateOf = (of) => ({ registers: of.registers(), memory: [0, 4, 8].map((at) => of.readMemory(at)) });

    const interruptIn = (chosen) => {
      dut.memory.words.load(Array(12).fill(0));
      dut.predictor.targets.valid.load(Array(32).fill(0));
      dut.predictor.directions.counters.load(Array(256).fill(1));
      dut.rst.value = 1;
      simulation.step();
      dut.rst.value = 0;
      const model = new ApexModel(program);
      let [cycles, resumedAt] = [0, undefined];
      for (; !dut.halted.value && cycles < 1000; cycles++) {
        dut.interrupt.value = Number(cycles === chosen);
        for (const { pc } of machine.retirements())
          if (model.step().pc !== pc) throw new Error(`${pc} is out of turn`);
        const entry = machine.exception();
        if (entry) {
          expect(stateOf(machine), `cycle ${chosen}`).toEqual(stateOf(model));
          resumedAt = model.step(entry.timing).pc;
          expect(entry.pc).toBe(resumedAt);
        }
        simulation.step();
      }
      return { cycles, resumedAt, ...stateOf(machine) };
    };

    const calm = interruptIn(-1);
    expect(calm.memory).toEqual([9, 4, 1]);
    const places = new Set();
    // A request in the very last cycle comes after the end.
    for (let cycle = 0; cycle < calm.cycles - 1; cycle++) {
      const { registers, memory, resumedAt } = interruptIn(cycle);
      expect({ registers, memory }, `cycle ${cycle}`).toEqual({
        registers: calm.registers.with(27, 1),
        memory: calm.memory,
      });
      places.add(resumedAt);
    }
    expect(places.size).toBeGreaterThanOrEqual(8);
  });

  test("agrees with the model on random programs with faults and interrupts", {
    timeout: trials(30_000),
  }, async () => {
    const dice = new Dice(19 + SCHEMES.indexOf(scheme));
    for (let seed = 0; seed < trials(1); seed++) {
      const ring = () => dice.pick([2, 4, 8, 16]);
      const settings = {
        ...{
          scheme,
          windowSize: 2 * ring(),
          buffers: ring(),
          storeBuffer: ring(),
          checkpointDepth: 1 + dice.below(4),
        },
        ...{ stations: 1 + dice.below(3), mulLatency: 1 + dice.below(9), loadLatency: 1 + dice.below(6) },
        ...{
          predictor: dice.pick(["bimodal", "bimodal", "not-taken"]),
          interruptPeriod: dice.pick([1, 61, 97, 211]),
        },
      };
      const source = randomProgram(dice.below(1e6), { float: true, faults: true, handler: true, length: 80 });
      const { ending, statistics, registers } = await run(source, settings);
      expect([ending.kind, registers[27]]).toEqual(["exit", statistics.exceptions]);
      expect(Math.min(statistics.exceptions, statistics.mispredictions)).toBeGreaterThan(3);
    }
  });

  test("stops at a fault that has no handler, and undoes the three younger writes that finished first", async () => {
    const source =
      "MOVC R2, #1 | DIV R1, R2, R0 | MOVC R2, #7 | ADDL R2, R2, #1 | MOVC R2, #9 | STORE R2, R0, #0";
    const { ending, registers, otherRegisters, memory } = await run(source, { scheme, mulLatency: 12 });
    expect([ending.cause, ending.source.line, registers[2], otherRegisters.P, memory]).toEqual([
      "division by zero",
      2,
      1,
      0,
      {},
    ]);
  });
});

test("recovery grows with the younger instructions in a history buffer, and not with a future file", async () => {
  const time = async (scheme, younger) => {
    const source = `MTS HANDLER, #end | DIV R1, R1, R0 ${"| MOVC R2, #7".repeat(younger)} | end: HALT`;
    return (await run(source, { scheme, mulLatency: 12 })).statistics.recoveryTime;
  };
  expect([await time("history", 1), await time("history", 5)]).toEqual([3, 7]);
  expect([await time("future", 1), await time("future", 5)]).toEqual([2, 2]);
});

test("a pool of rename buffers as large as the window costs no cycle, and a small one does", async () => {
  const cycles = async (settings) => (await run(example("dot-product"), settings)).cycles;
  const rob = await cycles({ scheme: "rob" });
  expect(await cycles({ scheme: "rename-buffers", buffers: 16 })).toBe(rob);
  expect(await cycles({ scheme: "rename-buffers", buffers: 2 })).toBeGreaterThan(rob);
});

test("the slots of the reorder buffer are the physical registers", async () => {
  const source = "ADD R1, R2, R3 | MUL R4, R1, R6 | LOAD R1, R7, #0 | ADD R2, R1, R6";
  const after = stepper(apexPrecise, source);
  expect((await after(3)).tables.stations).toContainEqual([
    "multiply",
    "P33",
    { pc: 4004 },
    "awaits P32",
    "0",
    "-",
  ]);
  const { tables } = await after(5);
  expect(tables.stations).toContainEqual(["integer", "P35", { pc: 4012 }, "awaits P34", "0", "-"]);
  expect(Object.fromEntries(tables["rename-table"])).toEqual({ R1: "P34", R2: "P35", R4: "P33", Z: "P35" });
  expect(tables.window.slice(0, 5).map((row) => row[2])).toEqual([
    "unallocated",
    "executing",
    "executing",
    "waiting",
    "unallocated",
  ]);
});

test("with prediction, two iterations of a loop are in the stations at once", async () => {
  const { trace } = await run(example("dot-product"), {}, true);
  const retired = trace.filter(({ outcome }) => outcome === "retired");
  expect(retired.map(({ pc }) => pc)).toEqual(
    runModel(apexPrecise.isa.assemble(example("dot-product"), {})).path,
  );
  const at = (pc, stage) =>
    retired
      .filter((traced) => traced.pc === pc)
      .map(({ stages }) => stages.find((entry) => entry.stage === stage).cycle);
  const [nextLoad, add] = [at(4044, "D")[5], at(4056, "I")[4]];
  expect(nextLoad).toBeLessThan(add);
});

test("a store to an absent page writes nothing, and runs again; a load on a wrong path does not fault", async () => {
  const source = `MTS HANDLER, #handler | UNMAP #64 | UNMAP #128 | MOVC R1, #5 | MUL R2, R1, R1 | BNZ on | LOAD R3, R0, #128
    on: STORE R2, R0, #70 | HALT
    handler: ADDL R27, R27, #1 | MFS R4, CAUSE | MFS R5, ADDRESS | MAP R5 | LOAD R6, R5, #0 | RFE`;
  const { registers, memory, trace } = await run(source, {}, true);
  expect([registers[27], ...registers.slice(4, 7), memory]).toEqual([1, 4, 70, 0, { 70: 25 }]);
  const wrong = trace.find(({ pc }) => pc === 4024);
  expect([wrong.outcome, wrong.stages.map(({ stage }) => stage)]).toEqual([
    "flushed",
    expect.arrayContaining(["WB"]),
  ]);
});

test("a fault in the handler ends the run, and an interrupt without a handler draws a warning", async () => {
  const { ending } = await run("MTS HANDLER, #again | UNMAP #0 | again: LOAD R1, R0, #3", {});
  expect(ending).toMatchObject({ kind: "fault", cause: "page fault at address 3" });
  const { warnings } = await run(example("squares"), { interruptPeriod: 10 });
  expect(warnings[0].message).toContain("MTS HANDLER");
});

test("denser barriers cost cycles, and lose less work at a fault", async () => {
  const moves = [1, 2, 3, 4, 5, 6].map((n) => `MOVC R${n}, #${n}`).join(" | ");
  const measure = async (barrierSpacing) => {
    const settings = { scheme: "barriers", barrierSpacing };
    const faulted = await run(`MTS HANDLER, #end | ${moves} | DIV R7, R1, R0 | end: HALT`, settings);
    return [(await run(moves, settings)).cycles, faulted.statistics.discardedInstructions];
  };
  const [[denseCycles, denseLoss], [sparseCycles, sparseLoss]] = [await measure(2), await measure(8)];
  expect([denseCycles > sparseCycles, denseLoss < sparseLoss]).toEqual([true, true]);
});

test.each([
  ["pages", "R5", (512 * 513 * 1025) / 6],
  ["divisions", "R5", 32 * (840 + 420 + 280 + 210 + 168 + 140 + 120)],
  ["floats", "F3", wordOf((200 * 201 * 401) / 24 + (200 * 201) / 4)],
])("the workload %s has the result that it promises", (name, register, expected) => {
  const { registers } = runModel(apexPrecise.isa.assemble(example(`precise/${name}`), {}));
  expect(registers[register]).toBe(expected);
});

test.each([
  ["MTS HANDLER, #h | DIV R1, R1, R0 | HALT | h: RFE", /keeps faulting, last at 4004; .*adds 4 to EPC/],
  ["MTS HANDLER, #h | UNMAP #0 | LOAD R1, R0, #3 | HALT | h: RFE", /keeps faulting, last at 4008; .*MAP/],
  ["MTS HANDLER, #h | MOVC R1, #1 | h: RFE", /for lack of a HALT/],
  ["MOVC R1, #1 | RFE", /for lack of a HALT/],
  ["UNMAP #0 | LOAD R1, R0, #3", /MTS HANDLER/],
  ["MTS HANDLER, #h | loop: JUMP loop | h: RFE", /^none$/],
])("names the mistake in %s", async (source, hint) => {
  const program = apexPrecise.isa.assemble(lines(source), resolveSettings(apexPrecise));
  const session = new Session(apexPrecise, program);
  await session.advance(300);
  session.stop("limit", "still running");
  expect(session.ending.hint ?? "none").toMatch(hint);
});
