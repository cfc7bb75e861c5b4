import { expect } from "vitest";
import { testbench } from "../../../hdl/index.ts";
import { ArchitecturalRegisters } from "../../../modules/mips/tomasulo/architectural-registers.ts";

testbench(
  "takes what retires, except into register 0",
  () => new ArchitecturalRegisters(),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    for (const retiring of [
      { valid: 1, rd_reg: 5, data: 55 },
      { valid: 0, rd_reg: 5, data: 66, writes_hi: 1, writes_lo: 1 },
      { valid: 1, rd_reg: 0, data: 2, hi: 1, writes_hi: 1, writes_lo: 1 },
      { valid: 1, rd_reg: 0, data: 9, hi: 3, writes_hi: 1, writes_lo: 0 },
    ]) {
      dut.retire.value = retiring;
      await tb.step();
    }
    dut.rs.reg.value = 5;
    dut.old.reg.value = 5;
    expect([dut.rs.committed.value, dut.rt.committed.value, dut.old.committed.value]).toEqual([55, 0, 55n]);
    dut.old.hilo.value = 1;
    expect(dut.old.committed.value).toBe(0x3_0000_0002n);
  },
);
