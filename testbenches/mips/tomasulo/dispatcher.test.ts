import { expect } from "vitest";
import { Target, Unit } from "../../../modules/mips/control.ts";
import { Cause } from "../../../modules/mips/core.ts";
import { InstType } from "../../../modules/mips/tomasulo/buses.ts";
import { Dispatcher, Stall } from "../../../modules/mips/tomasulo/dispatcher.ts";
import { benchesOf } from "./testing/clocked.ts";

const bench = benchesOf(() => new Dispatcher({ delaySlots: false }));

bench(
  "takes an operand from the register file, the ROB or the CDB, or else passes its tag",
  async (dut, tb) => {
    dut.rs.committed.value = 1;
    dut.rs.data_spec.value = 2;
    dut.cdb.value = { tag: 7, data: 3 };
    for (const [token, speculative, published, expected] of [
      [0b0_00111, 0, 1, { data_valid: 1, data: 1 }],
      [0b1_00111, 1, 0, { data_valid: 1, data: 2 }],
      [0b1_00111, 0, 1, { data_valid: 1, data: 3 }],
      [0b1_00111, 0, 0, { data_valid: 0, tag: 7 }],
      [0b1_00110, 0, 1, { data_valid: 0, tag: 6 }],
    ]) {
      dut.rs.token.value = token;
      dut.rs.data_valid.value = speculative;
      dut.cdb.valid.value = published;
      expect(dut.dispatch.rs.value).toMatchObject(expected);
      await tb.step();
    }
  },
);

bench("gives the reorder buffer a type, and for a branch its target", async (dut, tb) => {
  dut.held_valid.value = 1;
  dut.held.value = { pc: 0x100, target: 0x200 };
  for (const [unit, target, inst_type, pc] of [
    [Unit.Load, Target.Relative, 0b00, 0x100],
    [Unit.Branch, Target.Relative, 0b01, 0x200],
    [Unit.Store, Target.Relative, 0b10, 0x100],
    [Unit.Branch, Target.Absolute, InstType.NoQueue, 0x100],
  ]) {
    dut.held.value = { unit, branch: { target } };
    expect(dut.entry.value).toMatchObject({ valid: 1, inst_type, pc });
    await tb.step();
  }
});

bench("says why it stalls", async (dut, tb) => {
  expect(dut.stall.value).toBe(Stall.Empty);
  dut.held_valid.value = 1;
  dut.issueque.integer_full.value = 1;
  expect(dut.stall.value).toBe(Stall.IntegerFull);
  dut.held.cause.value = Cause.Syscall;
  await tb.step();
  expect(dut.stall.value).toBe(Stall.SystemCall);
  dut.flush.value = 1;
  await tb.step();
  dut.flush.value = 0;
  dut.tags_empty.value = 1;
  expect(dut.stall.value).toBe(Stall.NoTag);
});
