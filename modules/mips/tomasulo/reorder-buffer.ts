import {
  allOf,
  always,
  anyOf,
  cat,
  connect,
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
import { Cause, isFault } from "../core.ts";
import { Cdb, InstType, NewEntry, RetireBus, Token } from "./buses.ts";
import { OrderQueue } from "./order-queue.ts";
import { RegisterStatusTable } from "./register-status-table.ts";
import { TemporaryRegisterFile } from "./temporary-register-file.ts";

/**
 * Retires instructions in dispatch order, and holds their results until then.
 *
 *   rs_reg ──→ RST ── tag ──→ temporary register file ──→ rs_data_spec
 *   dispatch → order queue ── head tag ──↗     ↑ CDB  ╰─→ retire bus
 */
export class ReorderBuffer extends Module {
  clk = input(1);
  rst = input(1);
  // Look-ups: is the register renamed, and is the result here yet? The third is added.
  rs = { reg: input(5), reg_ren: input(1), token: output(6), data_spec: output(32), data_valid: output(1) };
  rt = { reg: input(5), reg_ren: input(1), token: output(6), data_spec: output(32), data_valid: output(1) };
  old = { reg: input(5), reg_ren: input(1), token: output(6), data_spec: output(64), data_valid: output(1) };
  old_hilo = input(1);
  dispatch = input(NewEntry);
  cdb = input(Cdb);
  retire = output(RetireBus);
  /** A mispredicted branch is retiring: the coming edge drops everything younger. */
  flush = output(1);

  new_entry = wire(1);
  new_rd_reg = wire(5);
  new_hilo = wire(1);
  last_offer = reg(Token, { reset: 0 });

  order_queue = new OrderQueue();
  status_table = new RegisterStatusTable();
  temporary_file = new TemporaryRegisterFile();

  build(): void {
    const { dispatch } = this;
    connect(this.order_queue, this.status_table, this.temporary_file);

    const writesRd = dispatch.inst_type.eq(InstType.Register).or(dispatch.also_writes);
    this.new_entry.assign(dispatch.valid.or(this.#newTagArrives()));
    this.new_rd_reg.assign(mux(writesRd, dispatch.rd_reg, 0));
    this.new_hilo.assign(dispatch.writes_hi.or(dispatch.writes_lo));

    this.#lookUpOperands();
    this.#retireHead();
  }

  /**
   * The specification has no write enable: an entry is made when a new tag arrives. So, for a user who leaves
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

  #lookUpOperands(): void {
    for (const name of ["rs", "rt", "old"] as const) {
      const port = this[name];
      const token = this.status_table[name];
      const { entry } = this.temporary_file[name];
      port.token.assign(pack(Token, { valid: token.valid.and(port.reg_ren), tag: token.tag }));
      port.data_valid.assign(allOf(port.reg_ren, token.valid, entry.spec_valid));
      if (name === "old") this.old.data_spec.assign(cat(entry.spec_hi, entry.spec_data));
      else this[name].data_spec.assign(entry.spec_data);
    }
  }

  #retireHead(): void {
    const { order_queue, retire } = this;
    const head = this.temporary_file.head.entry;
    const complete = allOf(order_queue.empty.not(), head.valid, head.spec_valid);
    retire.assign({
      ...head,
      valid: complete.and(isFault(head.cause).not()),
      rd_tag: order_queue.head_tag,
      data: head.spec_data,
      hi: head.spec_hi,
      branch: retire.valid.and(head.inst_type.eq(InstType.Branch)),
      branch_taken: retire.branch.and(head.branch_taken),
      store_ready: retire.valid.and(head.inst_type.eq(InstType.Store)),
      cause: mux(complete, head.cause, Cause.None),
    });
    // Branches are predicted not taken.
    this.flush.assign(retire.branch_taken);
  }
}
