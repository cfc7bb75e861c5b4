/** The bundles that all the APEX machines have in common. */
import { bundle, enumeration, type Signal } from "../../hdl/index.ts";
import { Op, Unit } from "./encoding.ts";
import { THREAD_BITS } from "./threads.ts";

export const Fault = enumeration(2, ["None", "BadAddress", "BadTarget", "DivideByZero"]);

/**
 * What an instruction will change: register `dest` if it `writes`. Its second result, if it has one, is the flags
 * if it `sets_zero`, or register `base` if it `steps`.
 */
export const EFFECTS = { writes: 1, dest: 6, sets_zero: 1, steps: 1, base: 6 } as const;

/** The new values: `data` for `dest`, the three flags, and `stepped` for `base`. */
export const OUTCOME = { data: 32, zero: 1, positive: 1, negative: 1, stepped: 32 } as const;

const Source = bundle({ used: 1, reg: 6 });

/** The operands of an instruction: two for the arithmetic or the address, and the value of a store. */
export const OPERANDS = ["a", "b", "c"] as const;

/** The instruction in the decode stage. An operand that is not a register is `literal`. */
export const Decoded = bundle({
  op: Op,
  unit: Unit,
  a: Source,
  b: Source,
  c: Source,
  literal: 32,
  ...EFFECTS,
  branches: 1,
});

/** What every instruction carries to its end. Its `id` counts those that its thread dispatched before it. */
export const Ticket = bundle({ thread: THREAD_BITS, id: 32, pc: 32, op: Op, ...EFFECTS });

/** An instruction with its operands, on its way into an execution unit. */
export const Operation = bundle({ valid: 1, ...Ticket.fields, a: 32, b: 32, c: 32 });

/** An instruction as it completes. `address` is that of the data, or for a branch of the next instruction. */
export const Completion = bundle({
  valid: 1,
  ...Ticket.fields,
  ...OUTCOME,
  stores: 1,
  branches: 1,
  address: 32,
  fault: Fault,
});

/** The rest of a `Completion`, for an instruction that computes nothing. */
export const NO_EFFECT = {
  data: 0,
  zero: 0,
  positive: 0,
  negative: 0,
  stepped: 0,
  stores: 0,
  branches: 0,
  address: 0,
  fault: Fault.None,
} as const;

/** A value for the pc or for an operand, in the cycle in which it arrives. */
export const Arrival = bundle({ valid: 1, data: 32 });

/** Program order, which holds across a wrap of the ids. */
export function isOlder(id: Signal<32>, other: Signal<32>): Signal<1> {
  return id.sub(other).bit(31);
}
