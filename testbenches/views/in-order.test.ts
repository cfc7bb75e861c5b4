import { COMPACT_MAP } from "../../modules/mips/memory-map.ts";
import { Pipeline } from "../../modules/mips/pipeline/pipeline.ts";
import { PipelineBare } from "../../modules/mips/pipeline-bare/pipeline-bare.ts";
import { SingleCycle } from "../../modules/mips/single-cycle/single-cycle.ts";
import { curatedView } from "./curated.ts";

const common = { map: COMPACT_MAP, delaySlots: false };

curatedView(
  "single-cycle",
  () => new SingleCycle(common),
  ({ clk, counter, control, registers, alu, data, retire, trap }) => ({
    Fetch: [clk, counter.pc, control.instruction, counter.taken, counter.target],
    Control: [control.controls],
    Registers: [registers.rs, registers.rs_data, registers.rt, registers.rt_data, registers.hi, registers.lo],
    ALU: [alu.control.op, alu.a, alu.b, alu.result, alu.zero],
    Memory: [data.address, data.word, data.store.mask, data.store.data],
    "Write back": [retire[0].dest, retire[0].data, trap.cause],
  }),
);

function stages({ if_id, id_ex, execute, ex_mem, access, mem_wb }) {
  return {
    ID: [if_id.bubble, if_id.pc, if_id.instruction],
    EX: [id_ex.bubble, id_ex.pc, id_ex.control.alu.op, execute.alu.a, execute.alu.b, execute.out.result],
    MEM: [
      ex_mem.bubble,
      ex_mem.pc,
      access.request.valid,
      access.request.address,
      access.request.mask,
      access.request.data,
    ],
    WB: [mem_wb.bubble, mem_wb.pc, mem_wb.dest, mem_wb.data, mem_wb.cause],
  };
}

curatedView(
  "pipeline",
  () => new Pipeline({ ...common, forwarding: true, memory: "split", latency: 0 }),
  (dut) => ({
    IF: [dut.clk, dut.fetch.pc, dut.fetch.request.valid, dut.fetch.response.ready],
    ...stages(dut),
    Hazards: [dut.stall, dut.hazards.cause, dut.fetch.flush, dut.access.waiting],
    Forwarding: ["ForwardA", "ForwardB", "ForwardBranchA", "ForwardBranchB"].map(
      (name) => dut.forwarding[name],
    ),
  }),
);

curatedView(
  "pipeline-bare",
  () => new PipelineBare(common),
  (dut) => ({
    IF: [dut.clk, dut.pc, dut.branch],
    ...stages(dut),
    Hazards: [dut.monitor.id.stale, dut.shadow.left],
  }),
);
