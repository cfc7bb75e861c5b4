import {
  always,
  anyOf,
  bundle,
  indexBits,
  input,
  Module,
  mux,
  named,
  output,
  posedge,
  prioritySelect,
  type Reg,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { Arrival, OPERANDS } from "../buses.ts";
import { TAG_BITS } from "../dynamic/buses.ts";
import { PhysicalWrite } from "./buses.ts";

/** An operand of the dispatched instruction that must wait in `slot` for physical register `tag`. */
const Waiter = bundle({ valid: 1, tag: TAG_BITS, slot: TAG_BITS });

export interface WaitMatrixParams {
  readonly registers: number;
  readonly slots: number;
  readonly writePorts: number;
}

/** The W matrix: for each physical register, a vector of the slots that wait for it. It replaces tag comparators. */
export class WaitMatrix extends Module<WaitMatrixParams> {
  clk = input(1);
  rst = input(1);
  waiters = times(OPERANDS.length, () => input(Waiter));
  writes = times(this.params.writePorts, () => input(PhysicalWrite));
  forward = times(this.params.slots, () => output(Arrival));

  w = regArray(this.params.registers, this.params.slots, { reset: 0 });

  build(): void {
    const { waiters, writes } = this;
    const { registers, slots } = this.params;
    const row = (tag: Signal<typeof TAG_BITS>): Reg => this.w.at(tag.truncate(indexBits(registers)));

    const woken = named(
      "woken",
      writes.map(({ valid, tag }) => mux(valid, row(tag), 0)),
    );
    for (const [slot, port] of this.forward.entries()) {
      const hits = woken.map((vector) => vector.bit(slot));
      port.valid.assign(anyOf(...hits));
      const values = writes.map(({ data }, i) => ({ when: hits[i], value: data }));
      port.data.assign(prioritySelect(values, 0));
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const { valid, tag } of writes) when(valid, () => row(tag).next(0));
      for (const { valid, tag } of waiters) {
        // Two operands may wait for the same register, and the row must get the bits of both.
        const bits = waiters.map((other) =>
          other.valid.and(other.tag.eq(tag)).zeroExtend(slots).shl(other.slot),
        );
        when(valid, () => row(tag).next(bits.reduce((vector, bit) => vector.or(bit), row(tag))));
      }
    });
  }
}
