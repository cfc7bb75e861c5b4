/** Z is a register like the others, but an instruction may write it besides its destination. */
import { anyOf, mux, type Operand, type Signal } from "../../hdl/index.ts";
import { Z } from "./encoding.ts";

interface Effects {
  readonly writes: Signal<1>;
  readonly dest: Signal<6>;
  readonly sets_zero: Signal<1>;
}

interface Outcome {
  readonly data: Signal<32>;
  readonly zero: Signal<1>;
}

/** Whether an instruction writes `register`. */
export function writesTo({ writes, dest, sets_zero }: Effects, register: Signal<6>): Signal<1> {
  return anyOf(writes.and(dest.eq(register)), sets_zero.and(register.eq(Z)));
}

/** What a reader takes from a result: the flag if it reads Z, and else the data. */
export function valueFor({ data, zero }: Outcome, readsZ: Operand<1>): Signal<32> {
  return mux(readsZ, zero.zeroExtend(32), data);
}
