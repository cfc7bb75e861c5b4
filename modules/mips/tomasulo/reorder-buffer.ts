import {
  allOf,
  always,
  anyOf,
  cat,
  input,
  Module,
  mux,
  output,
  pack,
  posedge,
  reg,
  type Signal,
  wire,
} from "../../../hdl/index.ts";
import { Cause, isFault } from "../cause.ts";
import { Oldest, Verdict } from "../coprocessor/buses.ts";
import { Cdb, InstType, NewEntry, RetireBus, Token } from "./buses.ts";
import { OrderQueue } from "./order-queue.ts";
import { RegisterStatusTable } from "./register-status-table.ts";
import { TemporaryRegisterFile } from "./temporary-register-file.ts";

/**
 * Retires instructions in dispatch order, and holds their results until then.
 *
 *   rs_reg ──→ RST ── tag ──→ temporary register file ──→ rs_data_spec
 *   dispatch → order queue ── head tag ──↗     ↑ CDB  ╰─→ retire bus
 *
 * Design: entries are stored by tag in the temporary register file. The order queue keeps their order, and the
 * register status table (RST) says which of them holds a register's newest value. In each cycle one instruction
 * can enter, one can complete and one can retire. Look-ups are combinational, and do not see that cycle's writes.
 *
 * Assumptions: a tag is not dispatched again while it is in flight. A mispredicted branch flushes everything when
 * it retires; without a predictor, that is a taken one. A fault stays at the head, and never retires, unless there
 * are coprocessors: they may carry the instruction out, or flush it and enter the handler.
 */
export class ReorderBuffer extends Module<{ readonly coprocessors?: boolean; readonly predictor?: boolean }> {
  clk = input(1);
  rst = input(1);
  // Look-ups: is the register renamed, and is the result here yet? `old` is for the value that an instruction may
  // keep or add to: that of HI:LO, or of a conditional move's destination.
  rs = { reg: input(5), reg_ren: input(1), token: output(6), data_spec: output(32), data_valid: output(1) };
  rt = { reg: input(5), reg_ren: input(1), token: output(6), data_spec: output(32), data_valid: output(1) };
  old = { reg: input(5), reg_ren: input(1), token: output(6), data_spec: output(64), data_valid: output(1) };
  old_hilo = input(1);
  dispatch = input(NewEntry);
  cdb = input(Cdb);
  retire = output(RetireBus);
  /** The coming edge drops all that does not retire: after a mispredicted branch, or for the coprocessors. */
  flush = output(1);
  /** @internal With coprocessors, they see the head once it is complete, and decide what becomes of it. */
  coprocessor = this.params.coprocessors ? { oldest: output(Oldest), verdict: input(Verdict) } : undefined;
  /** @internal With a predictor: the head was predicted taken, and it retires having gone the other way. */
  prediction = this.params.predictor ? { taken: input(1), wrong: output(1) } : undefined;

  new_entry = wire(1);
  new_rd_reg = wire(5);
  new_hilo = wire(1);
  last_offer = reg(Token, { reset: 0 });

  order_queue = new OrderQueue();
  status_table = new RegisterStatusTable();
  temporary_file = new TemporaryRegisterFile();

  constructor(params: { readonly coprocessors?: boolean; readonly predictor?: boolean } = {}) {
    super(params);
  }

  build(): void {
    this.#lookUpOperands();
    this.#dispatch();
    this.#writeBack();
    this.#retire();
  }

  /** Register → RST → tag → temporary register file → result. */
  #lookUpOperands(): void {
    const { status_table, temporary_file, rs, rt, old } = this;
    status_table.rs_reg.assign(rs.reg);
    status_table.rt_reg.assign(rt.reg);
    status_table.old_reg.assign(old.reg);
    status_table.old_hilo.assign(this.old_hilo);

    for (const operand of ["rs", "rt", "old"] as const) {
      const port = this[operand];
      const token = status_table[operand];
      temporary_file[operand].tag.assign(token.tag);
      port.token.assign(pack(Token, { valid: token.valid.and(port.reg_ren), tag: token.tag }));
      port.data_valid.assign(allOf(port.reg_ren, token.valid, temporary_file[operand].entry.spec_valid));
    }
    rs.data_spec.assign(temporary_file.rs.entry.spec_data);
    rt.data_spec.assign(temporary_file.rt.entry.spec_data);
    old.data_spec.assign(cat(temporary_file.old.entry.spec_hi, temporary_file.old.entry.spec_data));
  }

  /** A new instruction enters all three structures on one edge. */
  #dispatch(): void {
    const { dispatch, new_entry, new_rd_reg, new_hilo, order_queue, status_table, temporary_file } = this;
    const writesRd = dispatch.inst_type.eq(InstType.Register).or(dispatch.also_writes);
    new_entry.assign(dispatch.valid.or(this.#newTagArrives()));
    new_rd_reg.assign(mux(writesRd, dispatch.rd_reg, 0));
    new_hilo.assign(dispatch.writes_hi.or(dispatch.writes_lo));

    order_queue.new_entry.assign(new_entry);
    order_queue.dispatch_rd_tag.assign(dispatch.rd_tag);

    status_table.new_entry.assign(new_entry);
    status_table.new_rd_reg.assign(new_rd_reg);
    status_table.new_hilo.assign(new_hilo);
    status_table.dispatch_rd_tag.assign(dispatch.rd_tag);

    temporary_file.new_entry.assign(new_entry);
    temporary_file.new_rd_reg.assign(new_rd_reg);
    temporary_file.dispatch.assign(dispatch);
  }

  /**
   * The specified ports have no write enable: an entry is made when a new tag arrives. So, for a user who leaves
   * `dispatch_valid` at 0, a tag is new unless it was there in the last cycle or the port is idle.
   */
  #newTagArrives(): Signal<1> {
    const { rd_tag, rd_reg, pc, inst_type } = this.dispatch;
    const { last_offer } = this;
    const allZeros = anyOf(rd_tag.any(), rd_reg.any(), pc.any(), inst_type.any()).not();
    const offered = inst_type.eq(InstType.NoQueue).or(allZeros).not();
    always(posedge(this.clk), { reset: this.rst }, () => last_offer.next({ valid: offered, tag: rd_tag }));
    return offered.and(last_offer.valid.and(last_offer.tag.eq(rd_tag)).not());
  }

  #writeBack(): void {
    this.temporary_file.cdb.assign(this.cdb);
  }

  /** The oldest instruction leaves once its result is here. */
  #retire(): void {
    const { order_queue, status_table, temporary_file, retire, flush, coprocessor } = this;
    temporary_file.head.tag.assign(order_queue.head_tag);
    const head = temporary_file.head.entry;
    const complete = allOf(order_queue.empty.not(), head.valid, head.spec_valid);
    const jumpsToItself = head.branch_taken.and(head.pc.eq(head.inst_pc));
    coprocessor?.oldest.assign({
      valid: complete,
      pc: head.inst_pc,
      cause: mux(jumpsToItself, Cause.SelfJump, head.cause),
      address: head.spec_data,
    });

    const verdict = coprocessor?.verdict;
    retire.assign({
      valid: verdict?.retires ?? complete.and(isFault(head.cause).not()),
      rd_tag: order_queue.head_tag,
      rd_reg: verdict ? mux(verdict.claimed, verdict.dest, head.rd_reg) : head.rd_reg,
      data: verdict ? mux(verdict.claimed, verdict.data, head.spec_data) : head.spec_data,
      pc: head.pc,
      branch: retire.valid.and(head.inst_type.eq(InstType.Branch)),
      branch_taken: retire.branch.and(head.branch_taken),
      store_ready: retire.valid.and(head.inst_type.eq(InstType.Store)),
      inst_pc: head.inst_pc,
      hi: head.spec_hi,
      writes_hi: head.writes_hi,
      writes_lo: head.writes_lo,
      cause: mux(complete, head.cause, Cause.None),
    });
    order_queue.retire_valid.assign(retire.valid);
    temporary_file.retire_valid.assign(retire.valid);
    status_table.retire_valid.assign(retire.valid);
    status_table.retire_rd_tag.assign(retire.rd_tag);

    const { prediction } = this;
    prediction?.wrong.assign(retire.branch.and(retire.branch_taken.ne(prediction.taken)));
    flush.assign((prediction?.wrong ?? retire.branch_taken).or(verdict?.restart.valid ?? 0));
    order_queue.flush.assign(flush);
    status_table.flush.assign(flush);
    temporary_file.flush.assign(flush);
  }
}
