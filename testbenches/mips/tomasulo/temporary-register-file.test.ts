import { expect } from "vitest";
import { InstType } from "../../../modules/mips/tomasulo/buses.ts";
import { TemporaryRegisterFile } from "../../../modules/mips/tomasulo/temporary-register-file.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";

const bench = benchesOf(() => new TemporaryRegisterFile());

bench("dispatch makes an entry, the CDB fills it, and retirement frees it", async (dut, tb) => {
  for (const port of [dut.rs, dut.rt, dut.old, dut.head]) port.tag.value = 9;
  for (const data of [42, 43]) {
    dut.dispatch.value = { rd_tag: 9, pc: 0x100, inst_type: InstType.Register };
    dut.new_rd_reg.value = 4;
    await pulse(tb, dut.new_entry);
    expect(dut.rs.entry.value).toMatchObject({ rd_reg: 4, pc: 0x100, inst_type: 0, valid: 1, spec_valid: 0 });
    dut.cdb.value = { tag: 9, data };
    await pulse(tb, dut.cdb.valid);
    expect(dut.rt.entry.value).toMatchObject({ valid: 1, spec_valid: 1, spec_data: data });
    await pulse(tb, dut.retire_valid);
    expect(dut.old.entry.valid.value).toBe(0);
  }
});

bench("an instruction that enters no queue is complete at once, and a flush drops it", async (dut, tb) => {
  dut.dispatch.value = { rd_tag: 0, inst_type: InstType.NoQueue, link: 0x104 };
  await pulse(tb, dut.new_entry);
  expect(dut.head.entry.value).toMatchObject({ valid: 1, spec_valid: 1, spec_data: 0x104 });
  await pulse(tb, dut.flush);
  expect(dut.head.entry.valid.value).toBe(0);
});
