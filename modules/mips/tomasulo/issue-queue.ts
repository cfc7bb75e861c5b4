import {
  always,
  assert,
  connect,
  constant,
  fromBits,
  indexBits,
  input,
  Module,
  mux,
  output,
  posedge,
  reg,
  regArray,
  type Shape,
  type Signal,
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
  /** Whether its unit takes the third operand. */
  readonly hasOld: boolean;
}

/** Holds instructions until their operands have come, and issues the oldest ready one. Entries never move. */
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
    control: output(this.params.control),
  };

  /** One bit for each slot. */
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
    const only = (slot: Signal): Signal => constant(this.params.depth, 1).shl(slot);
    this.full.assign(busy.all());
    write.assign(this.enable.and(this.full.not()));
    write_slot.assign(busy.not().lowestOne());

    const missing = this.#connectColumns();
    ready.assign(mux(busy.any(), this.allowed(busy.and(missing.not())), 0));
    const oldestReady = ready.and(fromBits(older.map((before) => before.and(ready).eq(0))));
    issue_slot.assign(oldestReady.lowestOne());
    issue.valid.assign(ready.any());
    issue.tag.assign(this.rd_tags.at(issue_slot));
    issue.control.assign(this.controls.at(issue_slot));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      const issuing = mux(issue.valid, issue.ready, 0);
      const staying = mux(issuing, busy.and(only(issue_slot).not()), busy);
      busy.next(staying);
      when(issue.valid, () => assert(oldestReady.countOnes().eq(1), "the age matrix has no single oldest"));
      when(write, () => {
        busy.next(staying.or(only(write_slot)));
        for (const before of older) before.next(before.and(only(write_slot).not()));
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

  /** Returns the slots that lack an operand. */
  #connectColumns(): Signal {
    const sources = { ...this.dispatch, old: this.dispatch_old };
    const missing = (["rs", "rt", "old"] as const).flatMap((name): Signal[] => {
      const [column, source] = [this[name], sources[name]];
      const operand: Wire | undefined = this.issue[name];
      if (!column || !source || !operand) return [];
      connect(column);
      column.source.assign(source);
      operand.assign(column.operand);
      return [column.missing];
    });
    return missing.reduce((either, slots) => either.or(slots));
  }
}
