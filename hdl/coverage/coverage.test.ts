import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { runTestbench } from "../bench/testbench.ts";
import { Simulation } from "../index.ts";
import { Dice } from "../sim/testing/dice.ts";
import { RandomDesign } from "../sim/testing/random-design.ts";
import { scratch } from "../testing/scratch.ts";
import { trials } from "../testing/trials.ts";
import { Clamp, Domains, Door } from "./fixtures/designs.ts";
import { gatherCoverage } from "./index.ts";

const source = readFileSync(join(import.meta.dirname, "fixtures/designs.ts"), "utf8").split("\n");
const lineOf = (text) => source.findIndex((line) => line.includes(text)) + 1;

/** The hits of each point, by its line and label. */
async function hitsOf(run) {
  const stop = gatherCoverage();
  await Promise.resolve()
    .then(run)
    .catch((error) => Promise.reject(stop() && error));
  const points = [...stop().byFile().values()].flat();
  return Object.fromEntries(points.map(({ line, label, hits }) => [`${line} ${label}`, hits]));
}

/** Shut for 2 cycles after the reset, opening for 1, and open for 3 and at the end. */
async function openOnce({ dut, tb }) {
  tb.clock(dut.clk);
  await tb.reset(dut.rst);
  await tb.step();
  dut.button.value = 1;
  await tb.step();
  dut.button.value = 0;
  await tb.step(4);
  tb.expect(dut.open, 1);
}

test("counts branches, states, transitions, cover points and toggles", async () => {
  const [state, block, cases] = ["stateMachine([", "always(", "state.on("].map(lineOf);
  expect(await hitsOf(() => runTestbench("door", () => new Door(), openOnce, { vcd: false }))).toEqual({
    [`${block} reset`]: 1,
    [`${block} out of reset`]: 6,
    [`${cases} case Shut`]: 2,
    [`${cases} case Opening`]: 1,
    [`${cases} case Open`]: 3,
    [`${lineOf("Shut: ()")} when`]: 1,
    [`${lineOf("Shut: ()")} no branch`]: 1,
    [`${lineOf('when(button, () => state.goto("Shut"))')} when`]: 0,
    [`${lineOf('when(button, () => state.goto("Shut"))')} no branch`]: 3,
    [`${lineOf('cover(state.is("Open")')} it is open`]: 3,
    [`${lineOf('cover(state.is("Opening")')} it is pressed on the way`]: 0,
    [`${state} state: Shut`]: 2,
    [`${state} state: Opening`]: 1,
    [`${state} state: Open`]: 4,
    [`${state} state: Shut → Opening`]: 1,
    [`${state} state: Opening → Open`]: 1,
    [`${state} state: Open → Shut`]: 0,
    [`${state} state`]: "3",
    [`${lineOf("rst =")} rst`]: "1",
    [`${lineOf("button =")} button`]: "1",
    [`${lineOf("open =")} open`]: "1",
    [`${lineOf("age = ")} age`]: "7",
  });
});

test("without a clock, it counts each set of inputs that is read or held, and none on the way to one", async () => {
  const body = async ({ dut, tb }) => {
    dut.x.value = 200;
    dut.limit.value = 250;
    tb.expect(dut.y, 200);
    dut.x.value = 0;
    await tb.delay(5);
  };
  const hits = await hitsOf(() => runTestbench("clamp", () => new Clamp(), body, { vcd: false }));
  const line = lineOf("when(x.gt");
  expect([hits[`${line} when`], hits[`${line} otherwise`], hits[`${lineOf("x = input")} x`]]).toEqual([
    0,
    2,
    "c8",
  ]);
});

test("the option prints a summary, and writes lcov", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  vi.stubEnv("POSEDGE_COVERAGE_FOLDER", "");
  onTestFinished(() => vi.unstubAllEnvs());
  const path = scratch();
  await runTestbench("door", () => new Door(), openOnce, {
    vcd: path("door.vcd"),
    coverage: path("door.info"),
  });
  const [[summary]] = log.mock.calls;
  expect(summary).toMatch(/designs\.ts +8\/9 +3\/3 +2\/3 +1\/2 +8\/13\n/);
  expect(summary).toMatch(
    new RegExp(`designs.ts:${lineOf("stateMachine([")}:\\d+: never made: state: Open → Shut`),
  );
  expect(summary).toContain("never toggled: age[7:3]");
  const lcov = readFileSync(path("door.info"), "utf8");
  expect(lcov).toMatch(
    /^TN:\nSF:.*designs\.ts\n(BRDA:\d+,\d+,\d+,\d+\n){22}BRF:22\nBRH:18\n(DA:\d+,\d+\n)+LF:\d+\nLH:\d+\nend_of_record\n$/,
  );
  expect(lcov).toContain(`DA:${lineOf("state.on(")},6\n`);
});

test("falling edges and further clocks count, in one long wait as in many short ones", async () => {
  // The slow clock's edges all come when `ticks` is 0 or 1, so only the fast one sees it at 3.
  const run = (waits) =>
    hitsOf(() =>
      runTestbench(
        "domains",
        () => new Domains(),
        async ({ dut, tb }) => {
          tb.clock(dut.slow, { period: 80 });
          tb.clock(dut.fast, { period: 10 });
          for (let i = 0; i < waits; i++) await tb.delay(3200 / waits);
        },
        { vcd: false },
      ),
    );
  const hits = await run(1);
  expect(hits).toMatchObject({
    [`${lineOf("a second fall")} a second fall`]: 10,
    [`${lineOf("a fourth tick")} a fourth tick`]: 80,
    [`${lineOf("third.assign(1)")} when`]: 80,
  });
  expect(await run(640)).toEqual(hits);
});

test("another engine is refused", () => {
  expect(() => new Simulation(new Door(), { coverage: true, engine: "interpreter" })).toThrow(
    "by the compiled engine",
  );
});

test("counting changes nothing that a design does", async () => {
  const outputs = (seed, coverage) => {
    const dut = new RandomDesign({ seed, clocking: seed % 2 === 1 });
    const simulation = new Simulation(dut, { coverage });
    const dice = new Dice(seed);
    simulation.clock(dut.clk);
    return Array.from({ length: 8 }, () => {
      dut.rst.value = dice.chance(0.1);
      for (const port of dut.inputs) port.value = dice.value(port.width);
      const before = dut.outputs[0].value;
      dut.inputs[0].value = 0;
      simulation.step(dice.pick([1, 3]));
      return [before, ...dut.outputs.map(({ value }) => value)];
    });
  };
  const hits = await hitsOf(() => {
    for (let seed = 0; seed < trials(4); seed++)
      expect(outputs(seed, undefined)).toEqual(outputs(seed, false));
  });
  expect(Object.values(hits).filter((each) => each > 0).length).toBeGreaterThan(8);
});

test("the reporter adds up the files of a vitest run", () => {
  const root = resolve(import.meta.dirname, "../..");
  const url = (file) => JSON.stringify(pathToFileURL(join(root, file)).href);
  const file = (x) => `
    import { test } from "vitest";
    import { Simulation } from ${url("hdl/index.ts")};
    import { Clamp } from ${url("hdl/coverage/fixtures/designs.ts")};
    test("is never closed", () => {
      const dut = new Clamp();
      new Simulation(dut);
      for (const x of [${x}, ${x}, 0]) { dut.x.value = x; dut.y.value; }
    });`;
  const path = scratch({ "a.test.ts": file(0), "b.test.ts": file(3) });
  symlinkSync(join(root, "node_modules"), path("node_modules"), "junction");
  const args = [
    join(root, "node_modules/vitest/vitest.mjs"),
    "run",
    "--maxWorkers=1",
    `--reporter=${join(root, "hdl/coverage/reporter.ts")}`,
  ];
  const { stdout, status } = spawnSync(process.execPath, args, { cwd: path("."), encoding: "utf8" });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/designs\.ts +2\/2 +2\/24\n/)]);
  const branches = new RegExp(`BRDA:${lineOf("when(x.gt")},\\d+,0,2\\nBRDA:\\d+,\\d+,1,4\\n`);
  expect(readFileSync(path("coverage/posedge/lcov.info"), "utf8")).toMatch(branches);
});
