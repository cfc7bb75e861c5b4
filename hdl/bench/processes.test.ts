import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { bench, failure } from "./testing/benches.ts";
import { Counter } from "./testing/designs.ts";

const after =
  (tb, delay, log = []) =>
  async () => {
    await tb.delay(delay);
    log.push(tb.time);
    return delay;
  };

test("join waits for all, joinAny for the first, and fork for none", () =>
  bench(Counter, async ({ tb }) => {
    const log = [];
    expect(await tb.join(after(tb, 7, log), after(tb, 3, log))).toEqual([7, 3]);
    expect(await tb.joinAny(after(tb, 20, log), after(tb, 10, log))).toBe(1);
    const task = tb.fork(after(tb, 100, log));
    expect([tb.time, task.done]).toEqual([17, false]);
    await tb.join(task);
    expect(log).toEqual([3, 7, 17, 27, 117]);
  }));

test("processes that wake together run in the order in which they began to wait", () =>
  bench(Counter, async ({ dut, tb }) => {
    const log = [];
    tb.clock(dut.clk);
    for (const name of "ab") {
      tb.always(async () => {
        await tb.posedge(dut.clk);
        await Promise.resolve();
        log.push(`${name}${tb.cycle}`);
      });
    }
    await tb.delay(20);
    expect(log).toEqual(["a1", "b1", "a2", "b2"]);
  }));

test("cancel stops a process and those that it started", () =>
  bench(Counter, async ({ tb }) => {
    const log = [];
    const parent = tb.fork(() => void tb.always(after(tb, 4, log)));
    tb.fork(after(tb, 11, log));
    await tb.delay(9);
    parent.cancel();
    await tb.delay(20);
    expect(log).toEqual([4, 8, 11]);
  }));

test("wait ends only while its condition holds", () =>
  bench(Counter, async ({ tb }) => {
    let tokens = 0;
    const take = async () => {
      await tb.wait(() => tokens > 0);
      tokens--;
      return tb.time;
    };
    tb.always(async () => {
      await tb.delay(10);
      tokens++;
    });
    expect(await tb.join(take, take)).toEqual([10, 20]);
  }));

test("plain promises and file reads take no simulated time", () =>
  bench(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    tb.always(() => tb.step());
    await Promise.all([after(tb, 7)(), after(tb, 3)()]);
    await readFile(new URL(import.meta.url));
    expect(tb.time).toBe(7);
    await new Promise((resolve) => tb.fork(() => tb.delay(5).then(resolve)));
    expect(tb.time).toBe(12);
  }));

test("finish ends the testbench from any process", async () => {
  const log = [];
  await bench(Counter, async ({ tb }) => {
    tb.fork(async () => {
      await tb.delay(25);
      await tb.finish();
      log.push("after finish");
    });
    for (;;) await after(tb, 10, log)();
  });
  expect(log).toEqual([10, 20]);
});

test("an error in any process fails the testbench", async () => {
  const message = await failure(Counter, async ({ dut, tb }) => {
    tb.fork(() => tb.delay(3).then(() => tb.expect(dut.count, 1)));
    await tb.delay(10);
  });
  expect(message).toContain("Counter.count is 0, expected 1\n\nAt 3 ns");
});

test("a wait that nothing can end says what and where", async () => {
  const line = Number(/test\.ts:(\d+)/.exec(new Error().stack)[1]);
  const message = await failure(Counter, async ({ dut, tb }) => {
    await tb.posedge(dut.clk);
  });
  expect(message).toContain("is tb.clock() missing?");
  expect(message).toMatch(
    new RegExp(`processes.test.ts:${line + 2}:\\d+: waiting for a rising edge of Counter.clk`),
  );
});

test("with a clock running, the limit on cycles ends a wait or a loop", async () => {
  const waiting = await failure(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.wait(dut.full);
  });
  expect(waiting).toMatch(/within 1000000 cycles.*maxCycles.*\n.*test.ts:.*waiting for Counter.full to be 1/);
  const looping = await failure(
    Counter,
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      tb.fork(() => tb.wait(() => dut.count.value > 3));
      while (!dut.full.value) await tb.step();
    },
    { maxCycles: 50 },
  );
  expect(looping).toMatch(
    /test.ts:.*the next clock cycle\n.*dut.count.value > 3 to return true\n\nAt 495 ns, cycle 50/,
  );
  const unclocked = await failure(
    Counter,
    async ({ tb }) => {
      for (;;) await tb.delay(1);
    },
    { maxCycles: 50 },
  );
  expect(unclocked).toContain("within 50 time steps");
});

test("the default limit makes room for a long step", () =>
  bench(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.step(3_000_000);
    await tb.step();
    expect(tb.cycle).toBe(3_000_001);
  }));

test.each([
  [
    "in a loop",
    ({ dut, tb }) => {
      while (!dut.full.value) tb.step();
    },
  ],
  ["in always", ({ tb }) => tb.join(tb.always(async () => {}))],
  ["at the end", ({ tb }) => void tb.step()],
  ["on the last call of a task", ({ tb }) => void (async () => await tb.step(3))()],
  [
    "before a check",
    ({ dut, tb }) => {
      tb.reset(dut.rst);
      tb.expect(dut.rst, 0);
    },
  ],
])("a missing await %s is reported", async (_, body) => {
  const message = await failure(Counter, ({ dut, tb }) => {
    tb.clock(dut.clk);
    return body({ dut, tb });
  });
  expect(message).toContain("is an await missing");
});

test("one seed gives the same values, and a failure names it", async () => {
  const draw = (seed) =>
    failure(
      Counter,
      ({ tb: { random } }) => {
        throw new Error([random.bits(32), random.bits(70), random.int(-5, 5), random.pick([1, 2, 3])].join());
      },
      { seed },
    );
  // The first output of MT19937 from its reference seed.
  expect(await draw(5489)).toMatch(/^3499211612,[\s\S]*Seed: 5489/);
  expect(await draw(7)).toBe(await draw(7));
  await bench(Counter, ({ tb: { random } }) => {
    const seen = (draw) => [...new Set(Array.from({ length: 200 }, draw))].sort();
    expect(seen(() => random.bits(2))).toEqual([0, 1, 2, 3]);
    expect(seen(() => random.int(-1, 1))).toEqual([-1, 0, 1]);
    expect([seen(() => random.chance(0)), seen(() => random.chance(1))]).toEqual([[false], [true]]);
  });
});
