import {
  always,
  anyOf,
  assert,
  constant,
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
import { presetOf } from "./presets.ts";

/** Two ALUs, the load/store unit, the multiplier, the divider, and the second memory port if there is one. */
export function resultBuses(params: SuperscalarParams): number {
  return presetOf(params).loadPort ? 6 : 5;
}

const OPERANDS = ["rs", "rt", "old"] as const;

/**
 * Knows which operands of each issue queue entry are still to come.
 *
 * Design: an operand waits if its register has not been announced by the time of dispatch. Each announced tag is
 * broadcast in the next cycle, and compared with the tag of every waiting operand.
 *
 * Assumption: a unit announces its destination no more than a cycle before the value is written. So a dependent
 * instruction can issue in the next cycle, and read the value in the one after.
 */
export class WakeUp extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);
  tail = input(POSITION);
  dispatch = times(this.params.width, () => ({ valid: input(1), renamed: input(Renamed) }));
  /** The physical register that each result bus is about to write; 0 for none. */
  announce = times(resultBuses(this.params), () => input(TAG));
  /** For each operand, one bit for each issue queue entry that still waits for it. */
  missing = {
    rs: output(this.params.robSize),
    rt: output(this.params.robSize),
    old: output(this.params.robSize),
  };

  /** For each physical register, whether it has been announced. */
  announced = regArray(physicalRegisters(this.params), 1, { reset: 1 });
  broadcast = times(resultBuses(this.params), () => reg(TAG, { reset: 0 }));
  waiting = times(OPERANDS.length, () => reg(this.params.robSize, { reset: 0 }));
  tags = times(OPERANDS.length, () => regArray(this.params.robSize, TAG, { init: 0 }));

  build(): void {
    this.#compareTags();
    always(posedge(this.clk), { reset: this.rst }, () => {
      // Dispatch comes second, so that a register that is allocated again counts as not announced.
      this.#announce();
      this.#dispatch();
    });
  }

  #announcedAt(tag: Signal<8>): Reg<1> {
    return this.announced.at(indexIn(this.announced.length, tag));
  }

  #dispatch(): void {
    const { dispatch } = this;
    when(dispatch[0].valid, () => {
      const entering = this.#atTail(dispatch.map(({ valid }) => valid));
      for (const [k, operand] of OPERANDS.entries()) {
        const waits = dispatch.map(({ valid, renamed }, lane) =>
          valid.and(this.#mustWait(renamed[operand], lane)),
        );
        this.waiting[k].next(this.missing[operand].and(entering.not()).or(this.#atTail(waits)));
      }
    });
    for (const [lane, { valid, renamed }] of dispatch.entries()) {
      when(valid, () => {
        assert(dispatch[0].valid, "a lane is dispatched without the first");
        const entry = indexIn(this.params.robSize, this.tail.add(lane));
        for (const [k, operand] of OPERANDS.entries()) this.tags[k].at(entry).next(renamed[operand]);
        when(renamed.dest.any(), () => this.#announcedAt(renamed.dest).next(0));
      });
    }
  }

  /** The register has not been announced, or an earlier lane of the same group has just been given it. */
  #mustWait(tag: Signal<8>, lane: number): Signal<1> {
    const fromThisGroup = this.dispatch
      .slice(0, lane)
      .map(({ renamed }) => renamed.dest.eq(tag).and(tag.any()));
    return anyOf(this.#announcedAt(tag).not(), ...fromThisGroup);
  }

  /** One bit for each lane, moved to the entries at the tail. */
  #atTail(lanes: readonly Signal<1>[]): Signal {
    const { robSize } = this.params;
    const moved = fromBits(lanes)
      .zeroExtend(robSize + lanes.length)
      .shl(indexIn(robSize, this.tail));
    const wrapped = moved.shr(robSize).truncate(robSize);
    return moved.truncate(robSize).or(wrapped);
  }

  #announce(): void {
    for (const [bus, tag] of this.announce.entries()) {
      this.broadcast[bus].next(tag);
      this.#announcedAt(tag).next(1);
    }
    for (const [k, operand] of OPERANDS.entries()) this.waiting[k].next(this.missing[operand]);
  }

  /** One comparator for each entry, operand and result bus. */
  #compareTags(): void {
    for (const [k, operand] of OPERANDS.entries()) {
      let woken: Signal = constant(this.params.robSize, 0);
      for (const tag of this.broadcast) {
        const matches = fromBits(this.tags[k].map((wanted) => wanted.eq(tag)));
        woken = woken.or(mux(tag.any(), matches, 0));
      }
      this.missing[operand].assign(this.waiting[k].and(woken.not()));
    }
  }
}
