import { expect } from "vitest";
import { TagFifo } from "../../../modules/mips/tomasulo/tag-fifo.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";

const bench = benchesOf(() => new TagFifo());
const ALL = Array.from({ length: 32 }, (_, tag) => tag);

async function takeAll(dut, tb) {
  const tags = [];
  while (!dut.tags_empty.value) {
    tags.push(dut.free_tag.value);
    await pulse(tb, dut.dispatching);
  }
  return tags;
}

bench("starts full, and hands out 0 to 31", async (dut, tb) => {
  expect([dut.rp.value, dut.wp.value]).toEqual([0b000000, 0b100000]);
  expect(await takeAll(dut, tb)).toEqual(ALL);
});

bench("hands out retired tags again, in the order of their return", async (dut, tb) => {
  await takeAll(dut, tb);
  for (const tag of [9, 3, 30]) {
    dut.retire_rd_tag.value = tag;
    await pulse(tb, dut.retire_valid);
  }
  expect(await takeAll(dut, tb)).toEqual([9, 3, 30]);
});

bench("is full again after a flush", async (dut, tb) => {
  await takeAll(dut, tb);
  dut.retire_rd_tag.value = 7;
  await pulse(tb, dut.retire_valid);
  await pulse(tb, dut.flush);
  expect(await takeAll(dut, tb)).toEqual(ALL);
});
