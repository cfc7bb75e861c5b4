import { expect, test } from "vitest";
import { elaborate, testbench } from "../../hdl/index.ts";
import { BimodalPredictor } from "../../modules/common/bimodal-predictor.ts";
import { BranchTargetBuffer } from "../../modules/common/branch-target-buffer.ts";

testbench(
  "a counter saturates at both ends, and is shared by addresses a table apart",
  () => new BimodalPredictor({ entries: 16, lookupPorts: 3 }),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    for (const [port, pc] of [0x100, 0x140, 0x104].entries()) dut.lookup[port].pc.value = pc;
    const outcomes = [1, 1, 1, 1, 0, 0, 0, 0, 0, 1, 1];
    const predictions = [1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 1];
    for (const [n, taken] of outcomes.entries()) {
      dut.update.value = { valid: 1, pc: 0x100, taken };
      await tb.step();
      expect(dut.lookup.map((port) => port.taken.value)).toEqual([predictions[n], predictions[n], 0]);
    }
  },
);

testbench(
  "the BTB hits only for the branch that was last stored in an entry",
  () => new BranchTargetBuffer({ entries: 4, lookupPorts: 1, entry: 32 }),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    const [port] = dut.lookup;
    const targetOf = (pc) => {
      port.pc.value = pc;
      return port.hit.value ? port.entry.value : undefined;
    };
    expect(targetOf(0)).toBeUndefined();
    dut.update.valid.value = 1;
    for (const [pc, target] of [
      [0x10, 0xa0],
      [0x14, 0xb0],
      [0x20, 0xc0],
    ]) {
      dut.update.pc.value = pc;
      dut.update.entry.value = target;
      await tb.step();
    }
    expect([0x10, 0x14, 0x20].map(targetOf)).toEqual([undefined, 0xb0, 0xc0]);
  },
);

test("a size that is no power of two is refused", () => {
  expect(() => elaborate(new BimodalPredictor({ entries: 100, lookupPorts: 1 }))).toThrow(
    "must be a power of two, not 100",
  );
});
