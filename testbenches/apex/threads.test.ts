import { describe, expect, test } from "vitest";
import { trials } from "../../hdl/testing/trials.ts";
import { THREAD_STRIDE } from "../../tools/assembler/program.ts";
import { apexClassic } from "../../tools/isa/apex/cores/classic.ts";
import { apexTomasulo } from "../../tools/isa/apex/cores/index.ts";
import { assembleFor } from "../../tools/isa/apex/load.ts";
import { randomProgram } from "../../tools/isa/apex/testing/random-program.ts";
import { example, lines } from "../../tools/isa/apex/testing/runs.ts";
import { Session } from "../../tools/run/session.ts";
import { runChecked } from "../../tools/run/testing/lockstep.ts";

function run(core, sources, given, trace = false) {
  const settings = { threads: sources.length, ...given };
  const program = assembleFor(
    sources.map((text) => ({ text: lines(text) })),
    settings,
    {},
  );
  return runChecked(core, program, { settings, trace });
}

const threadOf = ({ pc }) => Math.floor(pc / THREAD_STRIDE);
const entered = ({ stages }, name) => stages.find(({ stage }) => stage === name)?.cycle;

describe.each([
  ["rotation", apexClassic, { branchPenalty: 2, writeBack: "in-order" }],
  ["switching on a stall", apexClassic, { threadPolicy: "on-stall", loadLatency: 4 }],
  ["simultaneous threads", apexTomasulo, { integerStations: 3, loadStations: 2 }],
])("%s", (_, core, settings) => {
  test("each random program ends as it would alone, though another faults", {
    timeout: trials(30_000),
  }, async () => {
    for (let seed = 0; seed < trials(1); seed++) {
      const sources = Array.from({ length: 2 + (seed % 4) }, (_, t) =>
        randomProgram(10 * seed + t, { float: true, length: 40 }),
      );
      const { ending, statistics } = await run(core, [...sources, "MOVC R1, #1 | DIV R1, R1, R0"], settings);
      expect(ending).toMatchObject({
        cause: `in thread ${sources.length}, division by zero`,
        source: { line: 2 },
      });
      expect(statistics.thread1Instructions).toBeGreaterThan(100);
    }
  });
});

test("under rotation, four threads hide every stall, and a unit never holds two instructions of one", async () => {
  const settings = { pipelinedMultiplier: true, branchPenalty: 2 };
  const alone = await run(apexClassic, [example("dot-product")], settings);
  const { cycles, ipc, statistics, otherRegisters, trace } = await run(
    apexClassic,
    Array(4).fill(example("dot-product")),
    settings,
    true,
  );
  expect([alone.statistics.interlockStalls > 0, statistics.interlockStalls, otherRegisters["T3.R5"]]).toEqual(
    [true, 0, 408],
  );
  expect(ipc).toBeGreaterThan(0.97);
  expect(cycles).toBeGreaterThan(alone.cycles);
  const starts = trace
    .filter(({ outcome }) => outcome === "retired")
    .map((traced) => [threadOf(traced), entered(traced, "EX")]);
  expect(starts).toHaveLength(4 * alone.instructions);
  expect(starts.filter(([thread, cycle]) => (cycle - 3) % 4 !== thread)).toEqual([]);
});

test("a thread keeps the pipeline until it stalls", async () => {
  const source = "MOVC R1, #1 | MUL R2, R1, R1 | ADDL R3, R2, #1";
  const { trace } = await run(apexClassic, [source, "NOP | NOP | NOP"], { threadPolicy: "on-stall" }, true);
  const order = trace.toSorted((a, b) => entered(a, "EX") - entered(b, "EX"));
  expect(order.map((traced) => `${threadOf(traced)}@${entered(traced, "EX")}`).join(" ")).toBe(
    "0@3 0@4 1@5 1@6 1@7 0@8",
  );
});

test("simultaneous threads issue in the same cycle, and finish sooner than one after the other", async () => {
  const sources = [example("dot-product"), example("square-root")];
  const [first, second] = [await run(apexTomasulo, [sources[0]]), await run(apexTomasulo, [sources[1]])];
  const { cycles, trace, memory } = await run(apexTomasulo, sources, {}, true);
  expect(cycles).toBeLessThan(0.8 * (first.cycles + second.cycles));
  expect(memory).toEqual({ ...first.memory, [THREAD_STRIDE]: second.memory[0] });
  const issues = (thread) =>
    trace.filter((traced) => threadOf(traced) === thread).flatMap((traced) => entered(traced, "I") ?? []);
  expect(issues(0).filter((cycle) => issues(1).includes(cycle))).not.toEqual([]);
});

test("lockstep names the thread that goes wrong", async () => {
  const settings = { threads: 2 };
  const program = apexClassic.isa.assemble("LOAD R1, R0, #7", settings);
  const session = new Session(apexClassic, program, { settings, lockstep: true });
  session.machine.dut.thread[1].memory.words.load([1], 7);
  await session.advance(20);
  expect(session.ending).toMatchObject({
    kind: "mismatch",
    pc: THREAD_STRIDE + 4000,
    cause: expect.stringContaining("in thread 1"),
  });
});
