import { expect, test, vi } from "vitest";
import { always, input, Module, negedge, output, posedge, reg } from "../index.ts";
import { bench, failure } from "./testing/benches.ts";
import { Counter, Sampler } from "./testing/designs.ts";

class TwoClocks extends Module {
  fast = input(1);
  slow = input(1);
  a = reg(8, { init: 0 });
  b = reg(8, { init: 0 });
  falls = reg(8, { init: 0 });
  build() {
    always(posedge(this.fast), () => this.a.next(this.a.add(1)));
    always(negedge(this.fast), () => this.falls.next(this.falls.add(1)));
    always(posedge(this.slow), () => this.b.next(this.a));
  }
}

test("a process wakes after the edge, and the next edge samples what it writes", () =>
  bench(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.posedge(dut.clk);
    dut.enable.value = 1;
    expect([tb.time, dut.count.value]).toEqual([5, 0]);
    await tb.negedge(dut.clk);
    expect([tb.time, dut.clk.value, dut.count.value]).toEqual([10, 0, 0]);
    await tb.posedge(dut.clk);
    expect([tb.time, dut.clk.value, dut.count.value]).toEqual([15, 1, 1]);
    expect(await tb.sample(posedge(dut.clk), () => dut.count.value)).toBe(1);
    expect([tb.time, dut.count.value]).toEqual([25, 2]);
    await tb.delay(10);
    expect([tb.time, tb.cycle, dut.count.value]).toEqual([35, 4, 3]);
    await tb.delay(1006);
    expect([dut.clk.value, dut.count.value]).toEqual([0, 103]);
  }));

test("times are converted to the timescale, exactly", async () => {
  await bench(
    Counter,
    async ({ dut, tb }) => {
      tb.clock(dut.clk, { period: "0.3ns", offset: 1 });
      await tb.step();
      expect(tb.time).toBe(16);
      await tb.delay("1.1 us");
      expect(tb.time).toBe(110_016);
    },
    { timescale: "10ps" },
  );
  expect(await failure(Counter, ({ tb }) => tb.delay("2.5ns"))).toContain("choose a finer timescale");
  expect(await failure(Counter, ({ tb }) => tb.delay(-1))).toContain("from 0 up, not -1");
  expect(await failure(Counter, () => {}, { timescale: "1ns/1ps" })).toContain("give the precision alone");
});

test("clocks that rise together sample the same values", () =>
  bench(TwoClocks, async ({ dut, tb }) => {
    tb.clock(dut.fast, { period: 10 });
    tb.clock(dut.slow, { period: 30 });
    await tb.posedge(dut.slow);
    expect([tb.time, dut.a.value, dut.b.value, dut.falls.value]).toEqual([15, 2, 1, 1]);
    await tb.posedge(dut.slow);
    expect([tb.time, dut.a.value, dut.b.value, dut.falls.value]).toEqual([45, 5, 4, 4]);
  }));

test("a derived clock can be awaited and sampled on", () =>
  bench(Sampler, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.posedge(dut.slow.clk);
    expect([tb.time, dut.slow.count.value]).toEqual([5, 1]);
    expect(await tb.sample(posedge(dut.half), () => dut.slow.count.value)).toBe(1);
    expect([tb.time, dut.slow.count.value]).toEqual([25, 2]);
    await tb.negedge(dut.half);
    expect(tb.time).toBe(35);
  }));

test("a process can be the clock", () =>
  bench(Counter, async ({ dut, tb }) => {
    tb.always(async () => {
      await tb.delay(3);
      dut.clk.value = !dut.clk.value;
    });
    dut.enable.value = 1;
    await tb.posedge(dut.clk);
    expect(await tb.sample(posedge(dut.clk), () => dut.count.value)).toBe(1);
    expect([tb.time, dut.count.value]).toEqual([9, 2]);
  }));

test.each([
  ["a signal", ({ dut, tb }) => tb.wait(dut.full)],
  ["an expression", ({ dut, tb }) => tb.wait(dut.count.eq(255))],
  ["a function", ({ dut, tb }) => tb.wait(() => dut.count.value === 255)],
  ["an edge", ({ dut, tb }) => tb.posedge(dut.full)],
  ["a change", ({ dut, tb }) => tb.change(dut.rst, dut.full)],
])("a wait for %s ends in the cycle that brings it about", (_, wait) =>
  bench(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    dut.enable.value = 1;
    await wait({ dut, tb });
    await tb.wait(dut.full);
    expect([tb.time, tb.cycle]).toEqual([2545, 255]);
  }),
);

test("steps and waits on a signal run many cycles in each call to the engine", () =>
  bench(Counter, async ({ dut, tb }) => {
    const run = vi.spyOn(tb.simulation.engine, "run");
    tb.clock(dut.clk);
    tb.fork(async () => {
      await tb.step(100_000);
      dut.enable.value = 1;
    });
    await tb.wait(dut.full);
    expect(tb.cycle).toBe(100_255);
    expect(run.mock.calls.length).toBeLessThan(500);
  }));

test("a long wait still sees a pulse that comes while the clock is low", () => {
  class Gated extends Counter {
    pulse = output(1);
    build() {
      super.build();
      this.pulse.assign(this.full.and(this.clk.not()));
    }
  }
  return bench(Gated, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    dut.enable.value = 1;
    await tb.wait(dut.pulse);
    expect(tb.time).toBe(2550);
  });
});

test("force overrides a driver until release", () =>
  bench(Sampler, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    tb.force(dut.counter.enable, 0);
    tb.force(dut.slow.count, 100);
    await tb.step(4);
    expect([dut.counter.count.value, dut.slow.count.value]).toEqual([0, 100]);
    tb.release(dut.counter.enable);
    tb.release(dut.slow.count);
    await tb.step(4);
    expect([dut.counter.count.value, dut.slow.count.value]).toEqual([4, 102]);
  }));

test("a forced clock has no edges", () =>
  bench(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    dut.enable.value = 1;
    tb.fork(async () => {
      tb.force(dut.clk, 0);
      await tb.delay(32);
      tb.release(dut.clk);
    });
    await tb.posedge(dut.clk);
    expect([tb.time, dut.count.value]).toEqual([35, 1]);
  }));
