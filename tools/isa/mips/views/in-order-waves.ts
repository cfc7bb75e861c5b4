/** The signals that GTKWave first shows of each in-order core. */
import type { View as Waves } from "../../../../hdl/index.ts";
import type { Pipeline } from "../../../../modules/mips/pipeline/pipeline.ts";
import type { PipelineBare } from "../../../../modules/mips/pipeline-bare/pipeline-bare.ts";
import type { SingleCycle } from "../../../../modules/mips/single-cycle/single-cycle.ts";

export function singleCycleWaves(dut: SingleCycle): Waves {
  const { clk, counter, control, registers, alu, data, retire, trap } = dut;
  return {
    Fetch: [clk, counter.pc, control.instruction, counter.taken, counter.target],
    Control: [control.controls],
    Registers: [registers.rs, registers.rs_data, registers.rt, registers.rt_data, registers.hi, registers.lo],
    ALU: [alu.control.op, alu.a, alu.b, alu.result, alu.zero],
    Memory: [data.address, data.word, data.store.mask, data.store.data],
    "Write back": [retire[0].dest, retire[0].data, trap.cause],
  };
}

function stages({ if_id, id_ex, execute, ex_mem, access, mem_wb }: Pipeline | PipelineBare): Waves {
  const { request } = access;
  return {
    ID: [if_id.bubble, if_id.pc, if_id.instruction],
    EX: [id_ex.bubble, id_ex.pc, id_ex.control.alu.op, execute.alu.a, execute.alu.b, execute.out.result],
    MEM: [ex_mem.bubble, ex_mem.pc, request.valid, request.address, request.mask, request.data],
    WB: [mem_wb.bubble, mem_wb.pc, mem_wb.dest, mem_wb.data, mem_wb.cause],
  };
}

export function pipelineWaves(dut: Pipeline): Waves {
  const { fetch, forwarding } = dut;
  return {
    IF: [dut.clk, fetch.pc, fetch.request.valid, fetch.response.ready],
    ...stages(dut),
    Hazards: [dut.stall, dut.hazards.cause, fetch.flush, dut.access.waiting],
    ...(forwarding && {
      Forwarding: [
        forwarding.ForwardA,
        forwarding.ForwardB,
        forwarding.ForwardBranchA,
        forwarding.ForwardBranchB,
      ],
    }),
  };
}

export function pipelineBareWaves(dut: PipelineBare): Waves {
  return {
    IF: [dut.clk, dut.pc, dut.branch],
    ...stages(dut),
    Hazards: [dut.monitor.id.stale, dut.shadow.left],
  };
}
