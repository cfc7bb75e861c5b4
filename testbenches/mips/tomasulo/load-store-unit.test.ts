import { expect } from "vitest";
import { Access } from "../../../modules/mips/control.ts";
import { Cause } from "../../../modules/mips/core.ts";
import { COMPACT_MAP } from "../../../modules/mips/memory-map.ts";
import { LoadStoreUnit } from "../../../modules/mips/tomasulo/load-store-unit.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";
import { execute } from "./testing/issue.ts";

const bench = benchesOf(() => new LoadStoreUnit({ map: COMPACT_MAP }));
const store = (access, rs, rt) => ({ opcode: 1, access, rs, rt });

bench("a load sees the youngest older store to each of its bytes", async (dut, tb) => {
  dut.dmem.word.value = 0xaabb_ccdd;
  // The first round leaves the buffer's pointers where the second must wrap them.
  for (let round = 0; round < 2; round++) {
    await execute(dut, tb, store(Access.Half, 0x100, 0x1122));
    await execute(dut, tb, store(Access.Byte, 0x101, 0x33));
    await execute(dut, tb, store(Access.Word, 0x104, 0x5555_5555));
    expect(await execute(dut, tb, { rs: 0x108, imm_ld_st: -8 })).toMatchObject({
      data: 0xaabb_3322,
      cycles: 1,
    });
    for (let stores = 0; stores < 2; stores++) await pulse(tb, dut.retire_store_ready);
    expect(await execute(dut, tb, { rs: 0x100 })).toMatchObject({ data: 0xaabb_ccdd });
    await pulse(tb, dut.retire_store_ready);
  }
});

bench("a store changes memory only on retire_store_ready", async (dut, tb) => {
  await execute(dut, tb, store(Access.Byte, 0x102, 0x77));
  expect(dut.dmem.store.mask.value).toBe(0);
  dut.retire_store_ready.value = 1;
  expect(dut.dmem.store.value).toEqual({ mask: 0b0100, address: 0x102, data: 0x77_0000 });
});

bench("a fifth store waits for room, and a flush drops all four", async (dut, tb) => {
  for (let stores = 0; stores < 4; stores++) await execute(dut, tb, store(Access.Word, 0x100, 1));
  expect(dut.issue.ready.value).toBe(0);
  await pulse(tb, dut.flush);
  expect(await execute(dut, tb, { rs: 0x100 })).toMatchObject({ data: 0 });
});

bench("a bad address goes to the reorder buffer as the result", async (dut, tb) => {
  expect(await execute(dut, tb, { rs: 0x102 })).toMatchObject({ cause: Cause.MisalignedLoad, data: 0x102 });
  const outside = await execute(dut, tb, store(Access.Word, 0x9_0000, 1));
  expect(outside).toMatchObject({ cause: Cause.BadStore, data: 0x9_0000 });
});
