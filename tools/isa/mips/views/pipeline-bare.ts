import type { PipelineBare } from "../../../../modules/mips/pipeline-bare/pipeline-bare.ts";
import { hex } from "../../../assembler/hex.ts";
import type { View, Warning } from "../../../run/core.ts";
import { mips } from "../instruction-set.ts";
import { FIVE_STAGES, occupants, pipelineRegisters } from "./five-stages.ts";
import { pipelineBareWaves } from "./in-order-waves.ts";

const HINT = "--schedule pads the program so that it runs correctly";

function warnings({ monitor }: PipelineBare): Warning[] {
  const [stale, overrun] = [monitor.stale_read.value, monitor.overrun.value];
  const found: Warning[] = [];
  if (stale.valid) {
    const register = mips.registerNames[stale.register];
    const message = `first stale read: ${register} is read before the instruction at ${hex(stale.writer_pc)} has written it`;
    found.push({ pc: stale.pc, message });
  }
  if (overrun.valid) {
    const message = `first overrun: this executes although the branch at ${hex(overrun.branch_pc)} is taken`;
    found.push({ pc: overrun.pc, message });
  }
  return found.map(({ pc, message }, n) => ({
    pc,
    message: n === found.length - 1 ? `${message}\n${HINT}` : message,
  }));
}

export function pipelineBareView(dut: PipelineBare): View {
  return {
    stages: FIVE_STAGES,
    waves: pipelineBareWaves(dut),
    occupants: () => occupants(dut, { pc: dut.pc.value }),
    tables: () => [pipelineRegisters(dut)],
    warnings: () => warnings(dut),
  };
}
