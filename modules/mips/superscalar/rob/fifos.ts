/** The FIFOs of a distributed ROB. They have no pointers of their own: all share the ROB's head and tail. */
import {
  always,
  input,
  Module,
  output,
  posedge,
  type RegOf,
  regArray,
  type Shape,
  type Signal,
  times,
  type WireOf,
  when,
} from "../../../../hdl/index.ts";
import { indexIn, POSITION, Slot, type SuperscalarParams } from "../buses.ts";
import { Destination } from "./reorder-buffer.ts";

type Size = Pick<SuperscalarParams, "width" | "robSize">;

abstract class SharedPointerFifo<Entry extends Shape> extends Module<Size & { readonly entry: Entry }> {
  clk = input(1);
  head = input(POSITION);
  tail = input(POSITION);
  push = times(this.params.width, () => ({ valid: input(1), entry: input(this.params.entry) }));
  oldest = times(this.params.width, () => output(this.params.entry));

  entries = regArray(this.params.robSize, this.params.entry, { init: 0 });

  build(): void {
    always(posedge(this.clk), () => {
      for (const [i, { valid, entry }] of this.push.entries())
        when(valid, () => this.at(this.tail.add(i)).next(entry));
      this.writeBack();
    });
    for (const [i, oldest] of this.oldest.entries()) oldest.assign(this.at(this.head.add(i)));
  }

  protected at(position: Signal<8>): RegOf<Entry> {
    return this.entries.at(indexIn(this.params.robSize, position));
  }

  /** Changes to entries that are already there. */
  protected writeBack(): void {}
}

/** One bit for each instruction, given at dispatch and perhaps set later. */
export class FlagFifo extends SharedPointerFifo<1> {
  set: WireOf<typeof Slot>[];

  constructor(size: Size, setPorts = 0) {
    super({ width: size.width, robSize: size.robSize, entry: 1 });
    this.set = times(setPorts, () => input(Slot));
  }

  protected override writeBack(): void {
    for (const { valid, position } of this.set) when(valid, () => this.at(position).next(1));
  }
}

/** For each instruction, the physical register that its commit frees. */
export class OldDestinationFifo extends SharedPointerFifo<typeof Destination> {
  constructor({ width, robSize }: Size) {
    super({ width, robSize, entry: Destination });
  }
}
