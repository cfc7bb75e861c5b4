import {
  always,
  assert,
  bundle,
  input,
  Module,
  output,
  posedge,
  regArray,
  when,
} from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Cdb, InstType, NewEntry, TAGS } from "./buses.ts";

export const RobEntry = bundle({
  rd_reg: 5,
  pc: 32,
  inst_type: InstType,
  valid: 1,
  spec_data: 32,
  spec_valid: 1,
  // Not in the specification.
  branch_taken: 1,
  inst_pc: 32,
  spec_hi: 32,
  writes_hi: 1,
  writes_lo: 1,
  cause: Cause,
});

/**
 * What is known of each instruction in flight, by tag.
 *
 * Design: dispatch fills an entry and makes it `valid`, the CDB brings its result and makes it `spec_valid`, and
 * retirement frees it. A flush frees them all.
 *
 * Assumption: a tag may be dispatched again in the cycle in which it retires, and no sooner.
 */
export class TemporaryRegisterFile extends Module {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  new_entry = input(1);
  new_rd_reg = input(5);
  dispatch = input(NewEntry);
  cdb = input(Cdb);
  retire_valid = input(1);

  // Read ports: one for each operand, and one for the oldest instruction.
  rs = { tag: input(5), entry: output(RobEntry) };
  rt = { tag: input(5), entry: output(RobEntry) };
  old = { tag: input(5), entry: output(RobEntry) };
  head = { tag: input(5), entry: output(RobEntry) };

  entries = regArray(TAGS, RobEntry, { init: 0 });

  build(): void {
    const { entries } = this;
    for (const port of [this.rs, this.rt, this.old, this.head]) port.entry.assign(entries.at(port.tag));

    always(posedge(this.clk), () => {
      when(this.rst.or(this.flush), () => entries.every.valid.next(0)).otherwise(() => {
        // Against the flow of instructions, since the last write wins and a new entry must.
        this.#retire();
        this.#writeBack();
        this.#dispatch();
      });
    });
  }

  #dispatch(): void {
    const { dispatch } = this;
    when(this.new_entry, () => {
      const entry = this.entries.at(dispatch.rd_tag);
      const leaving = this.retire_valid.and(this.head.tag.eq(dispatch.rd_tag));
      assert(entry.valid.not().or(leaving), "a tag is dispatched while it is in flight");
      entry.next({
        rd_reg: this.new_rd_reg,
        pc: dispatch.pc,
        inst_type: dispatch.inst_type,
        valid: 1,
        // No queue will send a result for a jump or a system call, so it is complete from the start.
        spec_data: dispatch.link,
        spec_valid: dispatch.inst_type.eq(InstType.NoQueue),
        branch_taken: 0,
        inst_pc: dispatch.inst_pc,
        spec_hi: 0,
        writes_hi: dispatch.writes_hi,
        writes_lo: dispatch.writes_lo,
        cause: dispatch.cause,
      });
    });
  }

  #writeBack(): void {
    const { cdb } = this;
    when(cdb.valid, () => {
      const entry = this.entries.at(cdb.tag);
      entry.spec_data.next(cdb.data);
      entry.spec_hi.next(cdb.hi);
      entry.spec_valid.next(1);
      entry.branch_taken.next(cdb.branch.and(cdb.branch_taken));
      entry.cause.next(cdb.cause);
    });
  }

  #retire(): void {
    when(this.retire_valid, () => {
      const entry = this.entries.at(this.head.tag);
      assert(entry.valid, "an instruction retires that is not in flight");
      entry.valid.next(0);
    });
  }
}
