import {
  allOf,
  always,
  fromBits,
  input,
  Module,
  mux,
  output,
  posedge,
  type Reg,
  reg,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { indexIn, POSITION, physicalRegisters, Renamed, type SuperscalarParams, TAG } from "./buses.ts";

/** Two ALUs, loads, the multiplier and the divider. */
export const RESULT_BUSES = 5;
const OPERANDS = ["rs", "rt", "old"] as const;

/**
 * Knows which operands of each issue queue entry are still to come. A unit announces its destination a cycle
 * before the value is written, so a dependent instruction issues in the next cycle, and reads it in the one after.
 */
export class WakeUp extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);
  tail = input(POSITION);
  dispatch = times(this.params.width, () => ({ valid: input(1), renamed: input(Renamed) }));
  /** 0 for none. */
  announce = times(RESULT_BUSES, () => input(TAG));
  /** One bit for each entry. */
  missing = {
    rs: output(this.params.robSize),
    rt: output(this.params.robSize),
    old: output(this.params.robSize),
  };

  /** For each physical register, whether it has been announced. */
  announced = regArray(physicalRegisters(this.params), 1, { reset: 1 });
  broadcast = times(RESULT_BUSES, () => reg(TAG, { reset: 0 }));
  waiting = times(OPERANDS.length, () => reg(this.params.robSize, { reset: 0 }));
  tags = times(OPERANDS.length, () => regArray(this.params.robSize, TAG, { init: 0 }));

  build(): void {
    const { dispatch, announced, broadcast } = this;
    const { robSize } = this.params;
    const flagOf = (tag: Signal<8>): Reg<1> => announced.at(indexIn(announced.length, tag));
    const awaited = (tag: Signal<8>, lane: number): Signal<1> =>
      dispatch
        .slice(0, lane)
        .reduce((waits, { renamed }) => waits.or(allOf(renamed.dest.eq(tag), tag.any())), flagOf(tag).not());
    /** One bit for each lane, moved to the entries at the tail. */
    const atTail = (lanes: readonly Signal<1>[]): Signal => {
      const moved = fromBits(lanes)
        .zeroExtend(robSize + lanes.length)
        .shl(indexIn(robSize, this.tail));
      return moved.truncate(robSize).or(moved.shr(robSize).truncate(robSize));
    };

    for (const [k, operand] of OPERANDS.entries()) {
      const matches = broadcast.map((tag) =>
        mux(tag.any(), fromBits(this.tags[k].map((wanted) => wanted.eq(tag))), 0),
      );
      const woken = matches.reduce((either, match) => either.or(match));
      this.missing[operand].assign(mux(this.waiting[k].any(), this.waiting[k].and(woken.not()), 0));
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const [bus, tag] of this.announce.entries()) {
        broadcast[bus].next(tag);
        flagOf(tag).next(1);
      }
      for (const [k, operand] of OPERANDS.entries()) this.waiting[k].next(this.missing[operand]);
      when(dispatch[0].valid, () => {
        const entering = atTail(dispatch.map(({ valid }) => valid));
        for (const [k, operand] of OPERANDS.entries()) {
          const waits = atTail(
            dispatch.map(({ valid, renamed }, lane) => valid.and(awaited(renamed[operand], lane))),
          );
          this.waiting[k].next(this.missing[operand].and(entering.not()).or(waits));
        }
      });
      for (const [lane, { valid, renamed }] of dispatch.entries()) {
        when(valid, () => {
          const entry = indexIn(robSize, this.tail.add(lane));
          for (const [k, operand] of OPERANDS.entries()) this.tags[k].at(entry).next(renamed[operand]);
          when(renamed.dest.any(), () => flagOf(renamed.dest).next(0));
        });
      }
    });
  }
}
