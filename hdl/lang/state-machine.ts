import { indexBits } from "../netlist/bits.ts";
import type { EnumMembers } from "../netlist/types.ts";
import { switchOn } from "./control.ts";
import { reg } from "./declare.ts";
import { Reg } from "./driven.ts";
import { describe } from "./operand.ts";
import { fail, report } from "./recorder.ts";
import { enumeration } from "./shape.ts";
import type { Signal } from "./signal.ts";

/** A register that holds one of some named states. */
export class StateMachine<State extends string> extends Reg {
  readonly #states: readonly State[];
  readonly #codes: EnumMembers;

  /** @internal */
  constructor(states: readonly State[]) {
    if (states.length === 0) fail("bad value", "a state machine needs at least one state");
    const codes = enumeration(indexBits(states.length), states);
    super(reg(codes, { reset: 0 }).expr);
    this.#states = states;
    this.#codes = codes;
  }

  /** In a testbench: the name of the present state. */
  get current(): State {
    return this.#states[Number(this.value)];
  }

  /** Whether it is in one of these states. */
  is(...states: readonly State[]): Signal<1> {
    return this.isOneOf(...states.map((state) => this.#code(state)));
  }

  /** Enters `state` on the clock edge. */
  goto(state: State): void {
    this.next(this.#code(state));
  }

  /** What happens in each state, in a clocked or a combinational block. */
  on(bodies: { readonly [S in State]?: () => void }): void {
    const cases = switchOn(this);
    for (const [state, body] of Object.entries<(() => void) | undefined>(bodies)) {
      if (body) cases.is(this.#code(state), body);
    }
  }

  #code(state: string): number {
    if (Object.hasOwn(this.#codes, state)) return this.#codes[state];
    report(
      "bad value",
      () => `${describe(this.expr)} has no state ${state}; it has ${this.#states.join(", ")}`,
    );
    return 0;
  }
}

/** Declares a state machine, which resets to its first state. */
export function stateMachine<const State extends string>(states: readonly State[]): StateMachine<State> {
  return new StateMachine(states);
}
