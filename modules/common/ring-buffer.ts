import { always, assert, posedge, type Reg, type RegArray, type Signal, when } from "../../hdl/index.ts";
/** The registers of a ring buffer. The number of slots is a power of two. */
export interface RingRegisters<W extends number> {
  readonly slots: RegArray<Reg<W>>;
  /** Both pointers have one bit more than an index. They are equal when it is empty, and differ in that bit when full. */
  readonly readPointer: Reg;
  readonly writePointer: Reg;
}

export interface RingInputs<W extends number> {
  readonly clk: Signal<1>;
  /** Gives the registers their reset values. */
  readonly reset: Signal<1>;
  readonly push: Signal<1>;
  readonly data: Signal<W>;
  readonly pop: Signal<1>;
}

/**
 * The logic of a ring buffer. The calling module declares the registers, so their reset values decide whether it
 * starts empty or full. `name` is for the assertions.
 */
export function ringBuffer<W extends number>(
  name: string,
  { slots, readPointer, writePointer }: RingRegisters<W>,
  { clk, reset, push, data, pop }: RingInputs<W>,
): { head: Signal<W>; empty: Signal<1> } {
  const slotAt = (pointer: Signal): Reg<W> => slots.at(pointer.truncate(pointer.width - 1));
  const empty = readPointer.eq(writePointer);
  const full = writePointer.sub(readPointer).eq(slots.length);

  always(posedge(clk), { reset }, () => {
    when(push, () => {
      assert(full.not(), `a push to the full ${name}`);
      slotAt(writePointer).next(data);
      writePointer.next(writePointer.add(1));
    });
    when(pop, () => {
      assert(empty.not(), `a pop from the empty ${name}`);
      readPointer.next(readPointer.add(1));
    });
  });
  return { head: slotAt(readPointer), empty };
}
