import { expect, onTestFinished, test, vi } from "vitest";
import {
  always,
  assert,
  contract,
  input,
  Module,
  output,
  outputReg,
  posedge,
  Simulation,
} from "../../index.ts";
import { runTestbench } from "../testbench.ts";
import { Adder } from "../testing/designs.ts";
import { Source, stream } from "./testing/stream.ts";

class Misfit extends Module {
  ready = output(1);
  vaild = output(1);
  DATA = output(4);

  build() {
    for (const port of [this.ready, this.vaild, this.DATA]) port.assign(0);
  }
}

class Wrapper extends Module<{ impatient?: boolean }> {
  clk = input(1);
  rst = input(1);
  ready = input(1);
  source = new Source(this.params);

  build() {
    for (const port of ["clk", "rst", "ready"]) this.source[port].assign(this[port]);
  }
}

test("lists every problem with a module's ports", () => {
  expect(stream.checkPorts(new Source()).verdict).toBe("pass");
  expect(String(stream.checkPorts(new Misfit())).split("\n")).toEqual([
    "stream on Misfit",
    "  ready is an output, but must be an input",
    '  valid is missing (an output of 1 bit); did you mean "vaild"? Then map valid=vaild',
    "  data has 4 bits, but must have 8",
    "FAIL: 3 port problems, so no rule was checked",
  ]);
  const flipped = stream.checkPorts(new Source(), { flipped: true });
  expect(flipped.portProblems.map(({ problem }) => problem)).toEqual(["direction", "direction", "direction"]);
});

test("the stimulus passes a good design and catches a bad one, alike for one seed", async () => {
  expect(await stream.check(new Source(), { cycles: 600 })).toMatchObject({
    verdict: "pass",
    cycles: 600,
    clock: "clk",
    reset: "rst",
  });
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => stream.check(new Source({ impatient: true }), { seed, cycles: 50 })),
  );
  expect(first.rules.map(({ violations }) => violations > 0)).toEqual([true, true]);
  expect(again.violations).toEqual(first.violations);
  expect(other.violations).not.toEqual(first.violations);
});

test("a stimulus reacts to outputs, also of a design without a clock", async () => {
  const sums: number[] = [];
  const fibonacci = contract({
    name: "fibonacci",
    inputs: { a: 4, b: 4 },
    outputs: { sum: 4 },
    *stimulus({ peek }) {
      sums.push(peek({ a: 0, b: 1 }).sum);
      for (let now = yield {}; now.sum < 8; sums.push(now.sum)) now = yield { a: now.b, b: now.sum };
    },
  });
  await fibonacci.check(new Adder());
  expect(sums).toEqual([1, 2, 3, 5, 8]);
});

test("finds a clock and an active-low reset by their wiring, and reports the design's own assertions", async () => {
  class Odd extends Module {
    tick = input(1);
    go = input(1);
    count = outputReg(4, { reset: 3 });

    build() {
      always(posedge(this.tick), { asyncReset: this.go.not() }, () => {
        this.count.next(this.count.add(1));
        assert(this.count.ne(9), "nine");
      });
    }
  }
  const counting = contract({
    name: "counting",
    outputs: { count: 4 },
    rules: ({ rule }) => rule("from 3").always((now) => now.count >= 3),
    *stimulus() {
      for (;;) yield {};
    },
  });
  expect(await counting.check(new Odd())).toMatchObject({
    clock: "tick",
    reset: "!go",
    cycles: 7,
    violations: [{ rule: "the design's own assertions", message: expect.stringContaining("nine") }],
  });
});

test("a contract may list the clock and the reset, and its stimulus can then reset the design", async () => {
  const fromZero = contract({
    name: "from zero",
    inputs: { clk: 1, rst: 1, ready: 1 },
    outputs: { data: 8 },
    rules: ({ rule }) => rule("stays small").always((now) => now.data < 5),
    *stimulus() {
      for (let cycle = 1; ; cycle++) yield { ready: 1, rst: cycle % 5 === 0 };
    },
  });
  expect(await fromZero.check(new Source(), { cycles: 50 })).toMatchObject({ verdict: "pass", cycles: 40 });
});

test("without a stimulus, good ports are not a pass", async () => {
  const passive = contract({
    name: "passive",
    outputs: { valid: 1 },
    rules: ({ rule }) => rule("r").always(() => true),
  });
  expect(await passive.check(new Source())).toMatchObject({ verdict: "incomplete", unexercised: ["r"] });
});

test("a stimulus that sets what it cannot is named as the fault", async () => {
  const pushy = contract({
    name: "pushy",
    inputs: { ready: 1 },
    *stimulus() {
      yield { ready: 2 };
    },
  });
  await expect(pushy.check(new Source())).rejects.toThrow(/contract pushy, stimulus at .*cannot set ready/);
});

test.each([{}, { x: true }])("a watch on a child fails the testbench at its end (%j)", async (options) => {
  const run = (impatient) =>
    runTestbench(
      "watch",
      () => new Wrapper({ impatient }),
      async ({ dut, tb }) => {
        stream.watch(tb, dut.source);
        tb.clock(dut.clk);
        dut.ready.value = 0;
        await tb.reset(dut.rst);
        await tb.step(4);
      },
      { vcd: false, ...options },
    );
  await run(false);
  await expect(run(true)).rejects.toThrow(
    /35 ns \(cycle 4\): an offer holds: data changed from 0 to 1.*FAIL: 2 violations/s,
  );
});

test("a watch is heard when something else fails first, and warns if it saw nothing", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const run = (rst) =>
    runTestbench(
      "watch",
      () => new Wrapper({ impatient: true }),
      async ({ dut, tb }) => {
        stream.watch(tb, dut.source);
        tb.clock(dut.clk);
        dut.rst.value = rst;
        await tb.step(4);
        tb.expect(dut.rst, 1);
      },
      { vcd: false },
    );
  await expect(run(0)).rejects.toThrow(/expected 1.*Also: .*an offer holds/s);
  expect(warn).not.toHaveBeenCalled();
  await run(1);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("no rule of the contract"));
});

test("a watch on a bare simulation gives a report", () => {
  const dut = new Source();
  const simulation = new Simulation(dut);
  const watch = stream.watch(simulation, dut);
  simulation.clock(dut.clk);
  dut.ready.value = 1;
  simulation.step(10);
  expect(watch.report()).toMatchObject({
    verdict: "incomplete",
    cycles: 10,
    unexercised: ["an offer holds"],
  });
  expect(() => stream.watch(simulation, dut, { map: { data: "payload" } })).toThrow(
    "payload (for data) is missing",
  );
});
