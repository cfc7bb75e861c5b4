/** The signals that GTKWave first shows of `tomasulo`, of its Dispatch Unit and of its reorder buffer. */
import type { Signal, View as Waves } from "../../../../hdl/index.ts";
import type { DispatchUnit } from "../../../../modules/mips/tomasulo/dispatch-unit.ts";
import type { ReorderBuffer } from "../../../../modules/mips/tomasulo/reorder-buffer.ts";
import type { Tomasulo } from "../../../../modules/mips/tomasulo/tomasulo.ts";

function buses({ cdb, retire }: DispatchUnit | ReorderBuffer): Waves {
  const { valid, rd_tag, rd_reg, data, store_ready, branch, branch_taken, pc } = retire;
  return {
    CDB: [cdb.valid, cdb.tag, cdb.data, cdb.branch, cdb.branch_taken],
    "Retire bus": [valid, rd_tag, rd_reg, data, store_ready, branch, branch_taken, pc],
  };
}

function fetch({ ifetch, dispatch_ren, dispatch_jmp_br, dispatch_jmp_br_addr }: DispatchUnit): Signal[] {
  return [
    ifetch.empty_flag,
    ifetch.instruction,
    ifetch.pc_plus_four,
    dispatch_ren,
    dispatch_jmp_br,
    dispatch_jmp_br_addr,
  ];
}

function enables({ dispatch_en, issueque }: DispatchUnit): Signal[] {
  return [
    dispatch_en.integer,
    issueque.integer_full,
    dispatch_en.ld_st,
    issueque.full_ld_st,
    dispatch_en.mul,
    issueque.mul_full,
    dispatch_en.div,
    issueque.div_full,
  ];
}

function operands({ dispatch }: DispatchUnit): Signal[] {
  return [dispatch.rs, dispatch.rt].flatMap(({ data_valid, data, tag }) => [data_valid, data, tag]);
}

export function dispatchUnitWaves(du: DispatchUnit): Waves {
  const { dispatch, tag_fifo, rob } = du;
  return {
    Clock: [du.clk, du.rst],
    IFQ: fetch(du),
    Queues: [du.stall, ...enables(du)],
    Dispatch: [dispatch.rd_tag, dispatch.opcode, dispatch.shfamt, dispatch.imm_ld_st, ...operands(du)],
    ...buses(du),
    Renaming: [tag_fifo.rp, tag_fifo.wp, rob.rs.token, rob.rt.token, rob.status_table.wen_rst],
  };
}

export function reorderBufferWaves(rob: ReorderBuffer): Waves {
  const { dispatch, order_queue, status_table } = rob;
  return {
    Clock: [rob.clk, rob.rst],
    Dispatch: [rob.new_entry, dispatch.inst_type, dispatch.rd_tag, dispatch.rd_reg, dispatch.pc],
    "Look-up": [rob.rs, rob.rt].flatMap((port) => [
      port.reg_ren,
      port.reg,
      port.token,
      port.data_valid,
      port.data_spec,
    ]),
    ...buses(rob),
    Inside: [order_queue.rd_ptr, order_queue.wr_ptr, status_table.valid, status_table.wen_rst],
  };
}

export function tomasuloWaves({ clk, du, queue, unit, trap }: Tomasulo): Waves {
  return {
    Clock: [clk],
    IFQ: fetch(du),
    Dispatch: [du.decode.held.pc, du.stall, du.dispatch.rd_tag, ...enables(du)],
    ...buses(du),
    Operands: operands(du),
    Issue: Object.values(queue).flatMap(({ issue }) => [issue.valid, issue.tag]),
    Memory: [unit.ld_st.dmem.store, unit.ld_st.store_buffer.count],
    Host: [trap.cause],
  };
}
