import {
  always,
  bundle,
  mux,
  posedge,
  type RegOf,
  regArray,
  type Signal,
  when,
} from "../../../../hdl/index.ts";
import { BranchKind, indexIn } from "../buses.ts";
import { Destination, Flags, ReorderBuffer } from "./reorder-buffer.ts";

const Entry = bundle({
  ...Flags.fields,
  ...Destination.fields,
  pc: 32,
  target: 32,
  annuls: 1,
  kind: BranchKind,
});

/** Every entry has room for everything, though only a branch needs a target. */
export class MonolithicRob extends ReorderBuffer {
  entries = regArray(this.params.robSize, Entry, { init: 0 });

  override build(): void {
    super.build();
    const { head, tail, resolution } = this;
    const at = (position: Signal<8>): RegOf<typeof Entry> =>
      this.entries.at(indexIn(this.entries.length, position));
    this.branch_room.assign(1);
    this.branch_head.assign(0);
    this.branch_tail.assign(0);
    for (const [i, { flags, destination }] of this.oldest.entries()) {
      flags.assign(at(head.add(i)));
      destination.assign(at(head.add(i)));
    }
    const branch = at(
      this.oldest.reduceRight<Signal<8>>(
        (later, { flags }, i) => mux(flags.branch, head.add(i), later),
        head,
      ),
    );
    this.outcome.assign({ ...branch, taken: branch.decision });

    always(posedge(this.clk), () => {
      for (const { valid, position } of this.issued) when(valid, () => at(position).issued.next(1));
      for (const { valid, position } of this.executed) when(valid, () => at(position).executed.next(1));
      when(resolution.valid, () => {
        const entry = at(resolution.position);
        entry.decision.next(resolution.outcome.taken);
        entry.non_speculative.next(this.settles);
        entry.target.next(resolution.outcome.target);
        entry.annuls.next(resolution.outcome.annuls);
        entry.kind.next(resolution.outcome.kind);
      });
      for (const [i, entering] of this.entering.entries()) {
        const blank = { issued: 0, executed: 0, decision: 0, target: 0, annuls: 0, kind: 0 };
        when(entering.valid, () =>
          at(tail.add(i)).next({
            ...entering,
            ...blank,
            dispatched: 1,
            non_speculative: entering.branch.not(),
          }),
        );
      }
    });
  }
}
