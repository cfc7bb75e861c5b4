import { expect } from "vitest";
import { testbench } from "../../../hdl/index.ts";
import { InstType } from "../../../modules/mips/tomasulo/buses.ts";
import { ReorderBuffer } from "../../../modules/mips/tomasulo/reorder-buffer.ts";

testbench(
  "retires an entry once the CDB has filled it",
  () => new ReorderBuffer(),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.reset(dut.rst);
    dut.dispatch_valid.value = 1;
    dut.dispatch.value = { rd_tag: 7, rd_reg: 3, inst_type: InstType.Register };
    await tb.step();
    dut.dispatch_valid.value = 0;
    dut.rs.reg.value = 3;
    dut.rs.reg_ren.value = 1;
    expect([dut.rs.token.value, dut.rs.data_valid.value, dut.retire.valid.value]).toEqual([0b100111, 0, 0]);
    dut.cdb.value = { valid: 1, tag: 7, data: 42 };
    await tb.step();
    expect(dut.retire.value).toMatchObject({ valid: 1, rd_tag: 7, rd_reg: 3, data: 42 });
  },
);
