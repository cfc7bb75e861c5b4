import {
  always,
  cat,
  input,
  Module,
  output,
  posedge,
  regArray,
  type Shape,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { indexField, log2 } from "../../common/address-fields.ts";
import { TagStore } from "./memory/tag-store.ts";

export interface AssociativeBtbParams<Entry extends Shape> {
  readonly sets: number;
  /** The entries in each set: two or more. */
  readonly ways: number;
  readonly lookupPorts: number;
  readonly entry: Entry;
}

/** A `BranchTargetBuffer` of several ways. A new branch replaces the one of its set that was updated longest ago. */
export class AssociativeBtb<Entry extends Shape> extends Module<AssociativeBtbParams<Entry>> {
  clk = input(1);
  lookup = times(this.params.lookupPorts, () => ({
    pc: input(32),
    hit: output(1),
    entry: output(this.params.entry),
  }));
  update = { valid: input(1), pc: input(32), entry: input(this.params.entry) };

  tags = new TagStore({
    sets: this.params.sets,
    ways: this.params.ways,
    block: 4,
    ports: this.params.lookupPorts,
  });
  entries = regArray(this.params.sets * this.params.ways, this.params.entry, { init: 0 });

  build(): void {
    const { update, tags, entries } = this;
    const place = (pc: Signal<32>, way: Signal): Signal =>
      cat(indexField(pc, 2, log2(this.params.sets, "a BTB's sets")), way);
    for (const [i, { pc, hit, entry }] of this.lookup.entries()) {
      const found = tags.lookup[i];
      found.address.assign(pc);
      found.use.assign(0);
      hit.assign(found.hit);
      entry.assign(entries.at(place(pc, found.way)));
    }

    tags.fill.valid.assign(update.valid);
    tags.fill.address.assign(update.pc);
    always(posedge(this.clk), () => {
      when(update.valid, () => entries.at(place(update.pc, tags.fill.way)).next(update.entry));
    });
  }
}
