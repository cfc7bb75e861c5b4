import { expect } from "vitest";
import { testbench } from "../../../hdl/index.ts";
import { TagFifo } from "../../../modules/mips/tomasulo/tag-fifo.ts";

testbench(
  "hands out the 32 tags in order, and is then empty",
  () => new TagFifo(),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.reset(dut.rst);
    dut.take.value = 1;
    for (let tag = 0; tag < 32; tag++) {
      expect([dut.empty.value, dut.tag.value]).toEqual([0, tag]);
      await tb.posedge(dut.clk);
    }
    expect(dut.empty.value).toBe(1);
  },
);
