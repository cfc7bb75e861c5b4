import {
  always,
  assert,
  constant,
  fromBits,
  indexBits,
  input,
  Module,
  output,
  posedge,
  reg,
  regArray,
  type Shape,
  type Signal,
  type SignalOf,
  type Wire,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Cdb, sourceOf } from "./buses.ts";
import { OperandColumn } from "./operand-column.ts";

export interface IssueQueueParams<Control extends Shape> {
  readonly depth: number;
  /** What an entry holds besides its operands and its tag. */
  readonly control: Control;
  /** Whether its unit takes a third operand, `old`: HI:LO, or a conditional move's destination. */
  readonly hasOld: boolean;
  /** Issue does not wait for that operand. `issue.old_missing` lets the unit refuse an instruction that needs it. */
  readonly oldIsOptional?: boolean;
}

/**
 * Holds instructions until their operands have come, and issues the oldest ready one.
 *
 *   dispatch ──→ lowest free slot ──→ wake-up ──→ select the oldest ──→ issue
 *                                        ↑ CDB
 *
 * Design: entries never move, so an age matrix keeps their order. Each operand is a column of its own, which
 * watches the CDB. An instruction can issue in the cycle in which its last operand is on the CDB.
 *
 * Assumptions: dispatch keeps `enable` and the instruction steady while the queue is `full`. A result that is on
 * the CDB in the cycle of dispatch comes as data, not as a tag.
 */
export class IssueQueue<Control extends Shape> extends Module<IssueQueueParams<Control>> {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  enable = input(1);
  full = output(1);
  dispatch = { rs: input(sourceOf(32)), rt: input(sourceOf(32)), rd_tag: input(5) };
  dispatch_old = this.params.hasOld ? input(sourceOf(64)) : undefined;
  control = input(this.params.control);
  cdb = input(Cdb);
  /** An instruction leaves on an edge at which both `valid` and `ready` are high. */
  issue = {
    valid: output(1),
    ready: input(1),
    tag: output(5),
    rs: output(32),
    rt: output(32),
    old: this.params.hasOld ? output(64) : undefined,
    old_missing: this.params.oldIsOptional ? output(1) : undefined,
    control: output(this.params.control),
  };

  /** One bit for each slot that holds an instruction. */
  busy = reg(this.params.depth, { reset: 0 });
  /** The age matrix: for each slot, the slots that were filled before it. */
  older = regArray(this.params.depth, this.params.depth, { init: 0 });
  rd_tags = regArray(this.params.depth, 5);
  controls = regArray(this.params.depth, this.params.control);
  rs = new OperandColumn({ depth: this.params.depth, width: 32 });
  rt = new OperandColumn({ depth: this.params.depth, width: 32 });
  old = this.params.hasOld ? new OperandColumn({ depth: this.params.depth, width: 64 }) : undefined;

  write = wire(1);
  write_slot = wire(indexBits(this.params.depth));
  ready = wire(this.params.depth);
  issue_slot = wire(indexBits(this.params.depth));

  build(): void {
    const { issue, busy, older, write, write_slot, ready, issue_slot } = this;
    const oneHot = (slot: Signal): Signal => constant(this.params.depth, 1).shl(slot);

    // Dispatch.
    this.full.assign(busy.all());
    write.assign(this.enable.and(this.full.not()));
    write_slot.assign(busy.not().lowestOne());

    // Wake-up.
    const { old, dispatch_old } = this;
    const lacksRs = this.#attachColumn(this.rs, this.dispatch.rs, issue.rs);
    const lacksRt = this.#attachColumn(this.rt, this.dispatch.rt, issue.rt);
    const lacksOld =
      old && dispatch_old && issue.old
        ? this.#attachColumn(old, dispatch_old, issue.old)
        : constant(busy.width, 0);
    const missing = lacksRs.or(lacksRt).or(this.params.oldIsOptional ? 0 : lacksOld);
    ready.assign(this.allowed(busy.and(missing.not())));

    // Select: the ready slot that has no ready slot before it.
    const oldestReady = ready.and(fromBits(older.map((before) => before.and(ready).eq(0))));
    issue_slot.assign(oldestReady.lowestOne());
    issue.valid.assign(ready.any());
    issue.tag.assign(this.rd_tags.at(issue_slot));
    issue.old_missing?.assign(lacksOld.bit(issue_slot));
    issue.control.assign(this.controls.at(issue_slot));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      const issuing = issue.valid.and(issue.ready);
      when(issue.valid, () => assert(oldestReady.countOnes().eq(1), "the age matrix has no single oldest"));
      when(issuing, () => busy.bit(issue_slot).next(0));
      when(write, () => {
        assert(busy.bit(write_slot).not(), "an instruction is dispatched into a busy slot");
        busy.bit(write_slot).next(1);
        for (const before of older) before.next(before.and(oneHot(write_slot).not()));
        older.at(write_slot).next(busy);
        this.rd_tags.at(write_slot).next(this.dispatch.rd_tag);
        this.controls.at(write_slot).next(this.control);
      });
    });
  }

  /** Of the slots that have their operands, those that may issue. */
  protected allowed(slots: Signal): Signal {
    return slots;
  }

  /** Wires one operand from dispatch, through its column, to the unit. Returns the slots that lack it. */
  #attachColumn(
    column: OperandColumn,
    source: SignalOf<ReturnType<typeof sourceOf<number>>>,
    operand: Wire,
  ): Signal {
    column.flush.assign(this.flush);
    column.write.assign(this.write);
    column.write_slot.assign(this.write_slot);
    column.source.assign(source);
    column.cdb.assign(this.cdb);
    column.issue_slot.assign(this.issue_slot);
    operand.assign(column.operand);
    return column.missing;
  }
}
