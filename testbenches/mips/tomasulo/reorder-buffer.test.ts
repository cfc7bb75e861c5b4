/** Only the specified ports are driven here, except to signal a fault. */
import { expect } from "vitest";
import { Cause } from "../../../modules/mips/core.ts";
import { ReorderBuffer } from "../../../modules/mips/tomasulo/reorder-buffer.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";

const bench = benchesOf(() => new ReorderBuffer());
const [REGISTER, BRANCH, STORE, UNUSED] = [0b00, 0b01, 0b10, 0b11];

async function dispatch(dut, tb, rd_tag, inst_type, rd_reg = 0, pc = 0x100) {
  dut.dispatch.value = { rd_tag, inst_type, rd_reg, pc };
  await tb.step();
  dut.dispatch.inst_type.value = UNUSED;
}

function publish(dut, tb, result) {
  dut.cdb.value = { data: 0, branch: 0, branch_taken: 0, ...result };
  return pulse(tb, dut.cdb.valid);
}

for (const name of ["rs", "rt"]) {
  bench(`${name} is pending, then speculative, then in the register file`, async (dut, tb) => {
    const port = dut[name];
    port.reg.value = 3;
    port.reg_ren.value = 1;
    await dispatch(dut, tb, 7, REGISTER, 3);
    expect([port.token.value, port.data_valid.value]).toEqual([0b1_00111, 0]);
    // The CDB does not clear the token: the retire bus does.
    await publish(dut, tb, { tag: 7, data: 42 });
    expect([port.token.value, port.data_valid.value, port.data_spec.value]).toEqual([0b1_00111, 1, 42]);
    await tb.step();
    expect([port.token.value >> 5, port.data_valid.value]).toEqual([0, 0]);
  });
}

bench("results that come in reverse retire in order, one a cycle", async (dut, tb) => {
  const tags = [4, 20, 9];
  for (const tag of tags) await dispatch(dut, tb, tag, REGISTER, tag + 1);
  for (const tag of tags.toReversed()) {
    expect(dut.retire.valid.value).toBe(0);
    await publish(dut, tb, { tag, data: 100 + tag });
  }
  for (const tag of tags) {
    expect(dut.retire.value).toMatchObject({ valid: 1, rd_tag: tag, rd_reg: tag + 1, data: 100 + tag });
    await tb.step();
  }
  expect(dut.retire.valid.value).toBe(0);
});

bench("a store and a branch retire as such, and rename nothing", async (dut, tb) => {
  await dispatch(dut, tb, 1, STORE, 5);
  await dispatch(dut, tb, 2, BRANCH, 5);
  dut.rs.reg.value = 5;
  dut.rs.reg_ren.value = 1;
  expect([dut.rs.token.value >> 5, dut.retire.store_ready.value]).toEqual([0, 0]);
  await publish(dut, tb, { tag: 1 });
  expect(dut.retire.value).toMatchObject({ valid: 1, store_ready: 1, branch: 0, rd_reg: 0 });
  await publish(dut, tb, { tag: 2, branch: 1 });
  expect(dut.retire.value).toMatchObject({ valid: 1, store_ready: 0, branch: 1, branch_taken: 0 });
});

bench("a taken branch retires with its target, and drops everything younger", async (dut, tb) => {
  await dispatch(dut, tb, 1, BRANCH, 0, 0x2000);
  await dispatch(dut, tb, 2, REGISTER, 5);
  await publish(dut, tb, { tag: 2 });
  await publish(dut, tb, { tag: 1, branch: 1, branch_taken: 1 });
  expect(dut.retire.value).toMatchObject({ valid: 1, branch: 1, branch_taken: 1, pc: 0x2000 });
  await tb.step();
  dut.rs.reg.value = 5;
  dut.rs.reg_ren.value = 1;
  expect([dut.retire.valid.value, dut.rs.token.value >> 5]).toEqual([0, 0]);
});

bench("a fault shows only once it is the oldest, and then nothing retires", async (dut, tb) => {
  for (const tag of [1, 2, 3]) await dispatch(dut, tb, tag, STORE);
  await publish(dut, tb, { tag: 3 });
  await publish(dut, tb, { tag: 2, cause: Cause.BadStore });
  await publish(dut, tb, { tag: 1, cause: Cause.None });
  expect(dut.retire.value).toMatchObject({ valid: 1, rd_tag: 1, cause: Cause.None });
  for (let cycle = 0; cycle < 3; cycle++) {
    await tb.step();
    expect(dut.retire.value).toMatchObject({ valid: 0, store_ready: 0, rd_tag: 2, cause: Cause.BadStore });
  }
});

const IDLE = { "held as it was": {}, "all zeros": 0, "given type 11": { inst_type: UNUSED } };
for (const [how, idle] of Object.entries(IDLE)) {
  bench(`makes no entry while the dispatch port is ${how}`, async (dut, tb) => {
    await tb.step(2);
    for (const tag of [0, 1]) {
      dut.dispatch.value = { rd_tag: tag, inst_type: REGISTER, rd_reg: 3, pc: 0x100 };
      await tb.step();
      dut.dispatch.value = idle;
      await tb.step(2);
      await publish(dut, tb, { tag });
      expect(dut.retire.value).toMatchObject({ valid: 1, rd_tag: tag, rd_reg: 3 });
      await tb.step(3);
      expect(dut.order_queue.empty.value).toBe(1);
    }
  });
}
