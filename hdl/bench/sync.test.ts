import { expect, test } from "vitest";
import { bench, failure } from "./testing/benches.ts";
import { Counter } from "./testing/designs.ts";

test("a queue keeps the order of its items, and a full one holds the producer back", () =>
  bench(Counter, async ({ tb }) => {
    const [queue, log] = [tb.queue(2), []];
    const produce = async () => {
      for (const item of [1, undefined, 3, 4]) {
        await queue.put(item);
        log.push(`put ${item} at ${tb.time}`);
      }
    };
    const consume = async () => {
      for (let n = 0; n < 4; n++) {
        await tb.delay(10);
        log.push(`got ${await queue.get()}`);
      }
    };
    await tb.join(produce, consume);
    expect(log.join()).toBe(
      "put 1 at 0,put undefined at 0,got 1,put 3 at 10,got undefined,put 4 at 20,got 3,got 4",
    );
    expect(queue.size).toBe(0);
  }));

test("items go to processes in the order in which they asked, but not to a cancelled one", () =>
  bench(Counter, async ({ tb }) => {
    const queue = tb.queue();
    const [first, cancelled, second] = [1, 2, 3].map(() => tb.fork(() => queue.get()));
    await tb.delay(1);
    cancelled.cancel();
    for (const item of "abc") queue.put(item);
    expect(await queue.get()).toBe("c");
    expect(await tb.join(first, second)).toEqual(["a", "b"]);
  }));

test("an event wakes all who wait, even if it is cleared at once, and stays set otherwise", () =>
  bench(Counter, async ({ tb }) => {
    const event = tb.event();
    const twice = async () => {
      await event.wait();
      const first = tb.time;
      await event.wait();
      return [first, tb.time];
    };
    const tasks = [tb.fork(twice), tb.fork(twice)];
    await tb.delay(3);
    event.set();
    event.clear();
    await tb.delay(4);
    event.set();
    await event.wait();
    expect([String(await tb.join(...tasks)), event.isSet]).toEqual(["3,7,3,7", true]);
  }));

test("a lock goes round in turn, and is free after a throw or a cancel", () =>
  bench(Counter, async ({ tb }) => {
    const [lock, log] = [tb.lock(), []];
    const user = (name) => async () => {
      for (let n = 0; n < 2; n++) log.push(await lock.hold(() => tb.delay(5).then(() => name + tb.time)));
    };
    await tb.join(user("a"), user("b"));
    expect(log).toEqual(["a5", "b10", "a15", "b20"]);
    await expect(lock.hold(() => Promise.reject(new Error("boom")))).rejects.toThrow("boom");
    const hog = tb.fork(() => lock.hold(() => tb.delay(1000)));
    tb.fork(() => tb.delay(2).then(() => hog.cancel()));
    await tb.delay(1);
    expect([lock.isHeld, await lock.hold(() => tb.time), lock.isHeld]).toEqual([true, 22, false]);
  }));

test.each([
  [/sync.test.ts:\d+:\d+: waiting for an item from a queue/, async (tb) => await tb.queue().get()],
  [/waiting for an event to be set/, (tb) => tb.event().wait()],
  [/waiting for a lock/, (tb, lock = tb.lock()) => lock.hold(() => lock.hold(() => {}))],
  [/put\(\) on a full queue was begun and not awaited/, (tb, q = tb.queue(1)) => [q.put(1), q.put(2)]],
  [/capacity of a queue is a whole number from 1 up, not 0/, (tb) => tb.queue(0)],
])("reports %s", async (message, body) => {
  const run = failure(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await body(tb);
  });
  expect(await run).toMatch(message);
});
