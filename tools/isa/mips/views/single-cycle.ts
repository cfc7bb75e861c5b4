import type { SingleCycle } from "../../../../modules/mips/single-cycle/single-cycle.ts";
import { hex } from "../../../assembler/hex.ts";
import type { View } from "../../../run/core.ts";
import { singleCycleWaves } from "./in-order-waves.ts";

export function singleCycleView(dut: SingleCycle): View {
  return {
    stages: [{ name: "EX" }],
    waves: singleCycleWaves(dut),
    occupants: () =>
      dut.memory.fetch[0].fault.value
        ? []
        : [{ pc: dut.counter.pc.value, stage: "EX", flushed: dut.report?.exception.value === 1 }],
    tables() {
      const { controls } = dut.control;
      const signals = Object.entries(controls);
      const { a, b, result, zero } = dut.alu;
      return [
        {
          name: "control",
          columns: signals.map(([name]) => name),
          rows: [signals.map(([, signal]) => signal.value.toString(2).padStart(signal.width, "0"))],
        },
        {
          name: "alu",
          columns: ["a", "b", "result", "zero"],
          rows: [[hex(a.value), hex(b.value), hex(result.value), zero.value]],
        },
      ];
    },
  };
}
