import { expect } from "vitest";
import { testbench } from "../../../hdl/index.ts";
import { Condition } from "../../../modules/mips/control.ts";
import { ProgramCounter } from "../../../modules/mips/single-cycle/program-counter.ts";

for (const [name, delaySlots, Zero, likely, expected] of [
  ["a taken branch goes to its target", false, 1, 0, [0x12c, 0x130]],
  ["a branch that is not taken goes on", false, 0, 1, [0x104, 0x108]],
  ["a delay slot comes before the target", true, 1, 0, [0x104, 0x12c]],
  ["a likely branch that is not taken skips its slot", true, 0, 1, [0x108, 0x10c]],
] as const) {
  testbench(
    name,
    () => new ProgramCounter({ delaySlots }),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      dut.boot_pc.value = 0x100;
      await tb.reset(dut.rst);
      dut.Branch.value = 1;
      dut.Zero.value = Zero;
      dut.branch.value = { condition: Condition.Eq, likely };
      dut.immediate.value = 10;
      for (const pc of expected) {
        await tb.step();
        expect(dut.pc.value).toBe(pc);
        dut.Branch.value = 0;
        dut.branch.value = 0;
      }
    },
  );
}
