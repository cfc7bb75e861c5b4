import {
  always,
  input,
  Module,
  memory,
  output,
  posedge,
  regArray,
  type Shape,
  type Signal,
  times,
  when,
} from "../../hdl/index.ts";
import { indexField, log2 } from "./address-fields.ts";

/** The size of a `BranchTargetBuffer`, its ports, and what it remembers of a branch. */
export interface BranchTargetBufferParams<Entry extends Shape> {
  /** How many branches it can hold: a power of two. */
  readonly entries: number;
  readonly lookupPorts: number;
  /** What is remembered of a branch: 32 for its target alone, or a bundle. */
  readonly entry: Entry;
}

/** A direct-mapped table of branches. The tag is the whole address, so a hit is never for another instruction. */
export class BranchTargetBuffer<Entry extends Shape> extends Module<BranchTargetBufferParams<Entry>> {
  clk = input(1);
  lookup = times(this.params.lookupPorts, () => ({
    pc: input(32),
    hit: output(1),
    entry: output(this.params.entry),
  }));
  update = { valid: input(1), pc: input(32), entry: input(this.params.entry) };

  valid = memory(this.params.entries, 1, { init: 0 });
  tags = memory(this.params.entries, 32, { init: 0 });
  entries = regArray(this.params.entries, this.params.entry, { init: 0 });

  build(): void {
    const { update, valid, tags, entries } = this;
    const index = (pc: Signal<32>): Signal => indexField(pc, 2, log2(this.params.entries, "a BTB's size"));
    for (const { pc, hit, entry } of this.lookup) {
      hit.assign(valid.read(index(pc)).and(tags.read(index(pc)).eq(pc)));
      entry.assign(entries.at(index(pc)));
    }

    always(posedge(this.clk), () => {
      when(update.valid, () => {
        valid.write(index(update.pc), 1);
        tags.write(index(update.pc), update.pc);
        entries.at(index(update.pc)).next(update.entry);
      });
    });
  }
}
