import { expect } from "vitest";
import { IssueQueue } from "../../../modules/mips/tomasulo/issue-queue.ts";
import { LoadStoreQueue } from "../../../modules/mips/tomasulo/load-store-queue.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";

const bench = benchesOf(() => new IssueQueue({ depth: 4, control: 8, hasOld: true }));
const loadStoreBench = benchesOf(() => new LoadStoreQueue({ depth: 4 }));
const has = (data) => ({ data_valid: 1, data });
const awaits = (tag) => ({ data_valid: 0, tag });

function enter(dut, tb, tag, { rs = has(0), rt = has(0), old = has(0), control = 0 } = {}) {
  dut.dispatch.rd_tag.value = tag;
  dut.dispatch.rs.value = rs;
  dut.dispatch.rt.value = rt;
  if (dut.dispatch_old) dut.dispatch_old.value = old;
  dut.control.value = control;
  return pulse(tb, dut.enable);
}

function publish(dut, tb, tag, data = 0, hi = 0) {
  dut.cdb.value = { tag, data, hi };
  return pulse(tb, dut.cdb.valid);
}

async function drain(dut, tb) {
  const tags = [];
  while (dut.issue.valid.value) {
    tags.push(dut.issue.tag.value);
    await pulse(tb, dut.issue.ready);
  }
  return tags;
}

bench("captures each operand from the CDB, once", async (dut, tb) => {
  await enter(dut, tb, 9, { rs: awaits(1), rt: awaits(2), old: awaits(3), control: 77 });
  for (const tag of [1, 2, 3]) {
    expect(dut.issue.valid.value).toBe(0);
    await publish(dut, tb, tag, 10 * tag, tag);
  }
  await publish(dut, tb, 1, 999);
  const { valid, tag, rs, rt, old, control } = dut.issue;
  expect([valid, tag, rs, rt, old, control].map(({ value }) => value)).toEqual([
    1,
    9,
    10,
    20,
    0x3_0000_001en,
    77,
  ]);
});

bench("issues in the cycle in which the last operand is on the CDB", async (dut, tb) => {
  await enter(dut, tb, 9, { rs: awaits(1) });
  dut.cdb.value = { tag: 1, data: 5 };
  expect(dut.issue.valid.value).toBe(0);
  dut.cdb.valid.value = 1;
  expect([dut.issue.valid.value, dut.issue.rs.value]).toEqual([1, 5]);
});

bench("issues the oldest ready entry, whichever slot it is in", async (dut, tb) => {
  await enter(dut, tb, 10);
  await enter(dut, tb, 11, { rt: awaits(1) });
  await enter(dut, tb, 12);
  expect(await drain(dut, tb)).toEqual([10, 12]);
  await enter(dut, tb, 13);
  await enter(dut, tb, 14);
  await publish(dut, tb, 1);
  expect(await drain(dut, tb)).toEqual([11, 13, 14]);
});

bench("takes nothing while it is full", async (dut, tb) => {
  for (const tag of [1, 2, 3, 4, 5]) {
    expect(dut.full.value).toBe(tag === 5 ? 1 : 0);
    await enter(dut, tb, tag);
  }
  expect(await drain(dut, tb)).toEqual([1, 2, 3, 4]);
});

bench("a flush drops every entry, and what it waited for", async (dut, tb) => {
  await enter(dut, tb, 1, { rs: awaits(7) });
  await enter(dut, tb, 2);
  await pulse(tb, dut.flush);
  await enter(dut, tb, 3);
  expect(await drain(dut, tb)).toEqual([3]);
});

for (const [first, second, passes] of [
  ["load", "load", true],
  ["load", "store", false],
  ["store", "load", false],
  ["store", "store", false],
]) {
  loadStoreBench(`a ${second} ${passes ? "passes" : "stays behind"} a ${first}`, async (dut, tb) => {
    await enter(dut, tb, 1, { rs: awaits(7), control: { opcode: first === "store" } });
    await enter(dut, tb, 2, { control: { opcode: second === "store" } });
    expect(await drain(dut, tb)).toEqual(passes ? [2] : []);
    await publish(dut, tb, 7);
    expect(await drain(dut, tb)).toEqual(passes ? [1] : [1, 2]);
  });
}
