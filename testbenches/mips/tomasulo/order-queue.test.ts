import { expect } from "vitest";
import { OrderQueue } from "../../../modules/mips/tomasulo/order-queue.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";

const bench = benchesOf(() => new OrderQueue());

bench("gives back up to 32 tags in dispatch order, round and round", async (dut, tb) => {
  for (const count of [5, 32, 32]) {
    const tags = Array.from({ length: count }, (_, i) => (7 * i + count) % 32);
    for (const tag of tags) {
      dut.dispatch_rd_tag.value = tag;
      await pulse(tb, dut.new_entry);
    }
    for (const tag of tags) {
      expect([dut.empty.value, dut.head_tag.value]).toEqual([0, tag]);
      await pulse(tb, dut.retire_valid);
    }
    expect(dut.empty.value).toBe(1);
  }
});

bench("a flush empties it, also of a tag that arrives in that cycle", async (dut, tb) => {
  dut.new_entry.value = 1;
  await tb.step(3);
  await pulse(tb, dut.flush);
  expect(dut.empty.value).toBe(1);
});
