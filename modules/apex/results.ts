/** An instruction may have a second result besides that for its destination: the flags, or a stepped base. */
import { anyOf, type Bundle, cat, mux, type Operand, type Signal, type SignalOf } from "../../hdl/index.ts";
import type { EFFECTS, OUTCOME } from "./buses.ts";
import { Z } from "./encoding.ts";

export type Effects = Pick<SignalOf<Bundle<typeof EFFECTS>>, keyof typeof EFFECTS>;
type Outcome = Effects & Pick<SignalOf<Bundle<typeof OUTCOME>>, keyof typeof OUTCOME>;

export function hasSecond({ sets_zero, steps }: Effects): Signal<1> {
  return sets_zero.or(steps);
}

export function hasResult(effects: Effects): Signal<1> {
  return effects.writes.or(hasSecond(effects));
}

export function secondRegister({ steps, base }: Effects): Signal<6> {
  return mux(steps, base, Z);
}

export function secondValue({ steps, stepped, negative, positive, zero }: Outcome): Signal<32> {
  return mux(steps, stepped, cat(negative, positive, zero).zeroExtend(32));
}

/** Whether an instruction writes `register`. */
export function writesTo(effects: Effects, register: Operand<6>): Signal<1> {
  const { writes, dest } = effects;
  return anyOf(writes.and(dest.eq(register)), hasSecond(effects).and(secondRegister(effects).eq(register)));
}

/** What a reader of `register` takes from an instruction that writes it. */
export function valueFor(result: Outcome, register: Operand<6>): Signal<32> {
  return mux(secondRegister(result).eq(register), secondValue(result), result.data);
}

/** A register as a program sees it, with each flag apart. `stored` says where a core keeps its registers. */
export function architectural(number: number, stored: (number: number) => Signal<32>): Signal<32> {
  return number < Z
    ? stored(number)
    : stored(Z)
        .bit(number - Z)
        .zeroExtend(32);
}
