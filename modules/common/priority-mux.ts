import { mux, type Signal } from "../../hdl/index.ts";

/** One input of a priority multiplexer: a signal or a bundle, and the condition that asks for it. */
export interface Choice<Value> {
  readonly when: Signal<1>;
  readonly value: Value;
}

/**
 * A priority multiplexer: the value of the first choice whose condition holds, or `otherwise` if none does.
 * It is a chain of two-way multiplexers, with the first choice nearest the output.
 */
export function priorityMux<Value extends object>(
  choices: readonly Choice<Value>[],
  otherwise: Value,
): Value {
  // `mux` takes signals and bundles alike, by overloads that one type parameter cannot choose between.
  const twoWay = mux as unknown as (condition: Signal<1>, ifTrue: Value, ifFalse: Value) => Value;
  let chosen = otherwise;
  for (const { when, value } of [...choices].reverse()) chosen = twoWay(when, value, chosen);
  return chosen;
}
