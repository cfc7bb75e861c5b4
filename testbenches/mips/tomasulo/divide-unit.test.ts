import { expect } from "vitest";
import { DivideUnit } from "../../../modules/mips/tomasulo/divide-unit.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";
import { execute, issue } from "./testing/issue.ts";

const bench = benchesOf(() => new DivideUnit());

bench("gives the quotient for LO and the remainder for HI", async (dut, tb) => {
  const signed = await execute(dut, tb, { tag: 3, rs: -7, rt: 2, signed: 1 });
  expect(signed).toMatchObject({ tag: 3, data: -3 >>> 0, hi: -1 >>> 0, cycles: 33 });
  expect(await execute(dut, tb, { rs: -7, rt: 2 })).toMatchObject({ data: 0x7fff_fffc, hi: 1 });
});

bench("a flush drops the division in flight", async (dut, tb) => {
  await issue(dut, tb, { tag: 3, rs: 100, rt: 7 });
  await tb.step(10);
  expect(dut.issue.ready.value).toBe(0);
  await pulse(tb, dut.flush);
  expect(await execute(dut, tb, { tag: 4, rs: 9, rt: 2 })).toMatchObject({ tag: 4, data: 4, hi: 1 });
});

bench("a division by zero waits for the old HI:LO, and gives it back", async (dut, tb) => {
  dut.issue_old_missing.value = 1;
  expect(await execute(dut, tb, { rs: 9, rt: 2 })).toMatchObject({ data: 4, hi: 1 });
  dut.issue.rt.value = 0;
  expect(dut.issue.ready.value).toBe(0);
  dut.issue_old_missing.value = 0;
  expect(await execute(dut, tb, { rs: 9, rt: 0, old: (5n << 32n) + 6n })).toMatchObject({ data: 6, hi: 5 });
});
