import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { WaitStates } from "../../modules/common/wait-states.ts";

testbench(
  "each access waits, a burst does not, and a withdrawn one starts over",
  () => new WaitStates({ latency: 2 }),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.reset(dut.rst);
    const valid = "11111111110111";
    const burst = "00000011000000";
    const ready = "00100111000001";
    for (let cycle = 0; cycle < valid.length; cycle++) {
      dut.valid.value = Number(valid[cycle]);
      dut.burst.value = Number(burst[cycle]);
      expect(dut.ready.value, `cycle ${cycle}`).toBe(Number(ready[cycle]));
      await tb.step();
    }
  },
);
