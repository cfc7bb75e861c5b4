import {
  always,
  assert,
  bundle,
  posedge,
  prioritySelect,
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

/**
 * The usual reorder buffer: one array, in which every entry has room for everything.
 *
 * Only a branch needs its PC and target, so most of those bits go unused. In return any number of entries can be
 * branches, and there is no Branch-ROB to fill up.
 */
export class MonolithicRob extends ReorderBuffer {
  entries = regArray(this.params.robSize, Entry, { init: 0 });

  override build(): void {
    super.build();
    this.branch_room.assign(1);
    this.branch_head.assign(0);
    this.branch_tail.assign(0);
    always(posedge(this.clk), () => {
      this.#dispatch();
      this.#writeBack();
    });
    this.#commit();
  }

  #at(position: Signal<8>): RegOf<typeof Entry> {
    return this.entries.at(indexIn(this.entries.length, position));
  }

  #dispatch(): void {
    for (const [i, { valid, pc, branch, memory, dest, old_dest }] of this.entering.entries()) {
      when(valid, () =>
        this.#at(this.tail.add(i)).next({
          dispatched: 1,
          issued: 0,
          executed: 0,
          branch,
          decision: 0,
          non_speculative: branch.not(),
          memory,
          dest,
          old_dest,
          pc,
          target: 0,
          annuls: 0,
          kind: 0,
        }),
      );
    }
  }

  #writeBack(): void {
    const { resolution } = this;
    for (const { valid, position } of this.issued) when(valid, () => this.#at(position).issued.next(1));
    for (const { valid, position } of this.executed) when(valid, () => this.#at(position).executed.next(1));
    when(resolution.valid, () => {
      const entry = this.#at(resolution.position);
      assert(entry.branch.or(this.rst), "an instruction is resolved that is not a branch");
      entry.decision.next(resolution.outcome.taken);
      entry.non_speculative.next(this.pathIsRight);
      entry.target.next(resolution.outcome.target);
      entry.annuls.next(resolution.outcome.annuls);
      entry.kind.next(resolution.outcome.kind);
    });
  }

  /** Shows the oldest entries, and the outcome of the first branch among them. */
  #commit(): void {
    const { head } = this;
    for (const [i, { flags, destination }] of this.oldest.entries()) {
      const { dispatched, issued, executed, branch, decision, non_speculative, memory, dest, old_dest } =
        this.#at(head.add(i));
      flags.assign({ dispatched, issued, executed, branch, decision, non_speculative, memory });
      destination.assign({ dest, old_dest });
    }
    const branches = this.oldest.map(({ flags }, i) => ({ when: flags.branch, value: head.add(i) }));
    const { pc, decision, target, annuls, kind } = this.#at(prioritySelect(branches, head));
    this.outcome.assign({ pc, taken: decision, target, annuls, kind });
  }
}
