import { expect } from "vitest";
import { RegisterStatusTable } from "../../../modules/mips/tomasulo/register-status-table.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";

const bench = benchesOf(() => new RegisterStatusTable());

function rename(dut, tb, register, tag) {
  dut.new_rd_reg.value = register === "hilo" ? 0 : register;
  dut.new_hilo.value = register === "hilo";
  dut.dispatch_rd_tag.value = tag;
  return pulse(tb, dut.new_entry);
}

function tagOf(dut, register) {
  dut.old_hilo.value = register === "hilo";
  if (register !== "hilo") dut.old_reg.value = register;
  return dut.old.valid.value ? dut.old.tag.value : undefined;
}

bench("the read ports give each register's youngest tag", async (dut, tb) => {
  await rename(dut, tb, 3, 10);
  await rename(dut, tb, 31, 0);
  await rename(dut, tb, 3, 11);
  dut.rs_reg.value = 3;
  dut.rt_reg.value = 31;
  expect([dut.rs.value, dut.rt.value]).toEqual([
    { valid: 1, tag: 11 },
    { valid: 1, tag: 0 },
  ]);
  expect([tagOf(dut, 4), tagOf(dut, "hilo")]).toEqual([undefined, undefined]);
});

bench("register 0 is never renamed", async (dut, tb) => {
  await rename(dut, tb, 0, 5);
  expect(tagOf(dut, 0)).toBeUndefined();
});

bench("wen_rst is one-hot for the valid token that holds the retiring tag", async (dut, tb) => {
  // The other 30 registers hold tag 0 too, but not valid.
  await rename(dut, tb, 6, 0);
  await rename(dut, tb, 7, 1);
  expect(dut.wen_rst.value).toBe(0);
  dut.retire_valid.value = 1;
  expect(dut.wen_rst.value).toBe(1 << 6);
  await tb.step();
  expect([tagOf(dut, 6), tagOf(dut, 7)]).toEqual([undefined, 1]);
});

for (const register of [5, "hilo"]) {
  bench(`an older writer of ${register} leaves a younger token alone`, async (dut, tb) => {
    await rename(dut, tb, register, 1);
    await rename(dut, tb, register, 2);
    for (const [retiring, left] of [
      [1, 2],
      [2, undefined],
    ]) {
      dut.retire_rd_tag.value = retiring;
      await pulse(tb, dut.retire_valid);
      expect(tagOf(dut, register)).toBe(left);
    }
  });

  bench(`a write of ${register} beats a clear in the same cycle`, async (dut, tb) => {
    await rename(dut, tb, register, 1);
    dut.retire_rd_tag.value = 1;
    dut.retire_valid.value = 1;
    await rename(dut, tb, register, 2);
    expect(tagOf(dut, register)).toBe(2);
  });

  bench(`a flush clears the token of ${register}`, async (dut, tb) => {
    await rename(dut, tb, register, 1);
    await pulse(tb, dut.flush);
    expect(tagOf(dut, register)).toBeUndefined();
  });
}
