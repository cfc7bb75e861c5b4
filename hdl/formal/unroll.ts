/** A model's cycles, one after another, as terms. */
import type { Action, Expr, Memory, Net } from "../netlist/types.ts";
import { postorder } from "../netlist/walk.ts";
import type { Model } from "./model.ts";
import { type Contents, lacksValue, MemoryTerms } from "./smt/contents.ts";
import { encodeOperation } from "./smt/operators.ts";
import { type Term, Terms } from "./smt/terms.ts";

/** The contents of each register and memory. A register's are a single term. */
type State = Map<Net | Memory, Contents>;

/** One cycle, as it is just before its clock edge. */
export class Cycle {
  /** The addresses at which each memory is read. */
  readonly reads = new Map<Memory, Set<Term>>();
  readonly #values = new Map<Expr, Term>();

  constructor(
    private readonly model: Model,
    private readonly terms: Terms,
    readonly state: State,
    /** The values of those inputs that are not chosen anew in this cycle. */
    fixed: (input: Net) => Term | undefined,
  ) {
    for (const input of model.inputs) this.#values.set(input, fixed(input) ?? terms.variable(input.width));
    for (const { levels, actions } of model.resets) {
      const active = terms.or(
        levels.map(({ net, high }) => {
          const [level] = state.get(net) ?? [this.valueOf(net)];
          return high ? level : terms.not(level);
        }),
      );
      for (const action of actions) this.#perform(action, active, state);
    }
    for (const register of model.registers.keys())
      this.#values.set(register, (state.get(register) as Contents)[0]);
    for (const [wire, value] of model.wires) this.#values.set(wire, this.valueOf(value));
  }

  valueOf(root: Expr): Term {
    const values = this.#values;
    postorder(
      [root],
      (expr) => values.has(expr),
      (expr) =>
        values.set(
          expr,
          this.#encode(
            expr,
            expr.args.map((arg) => values.get(arg) as Term),
          ),
        ),
    );
    return values.get(root) as Term;
  }

  next(): Cycle {
    const { model, terms } = this;
    const state = new Map(this.state);
    for (const [register, value] of model.registers) state.set(register, [this.valueOf(value)]);
    for (const writes of model.memories.values())
      for (const { action, guard } of writes) this.#perform(action, this.valueOf(guard), state);
    for (const [holder, parts] of state)
      state.set(
        holder,
        parts.map((part) => terms.named(part)),
      );
    return new Cycle(model, terms, state, (input) => {
      if (input.free === "anyconst") return this.valueOf(input);
      return input.free === "initstate" ? terms.false : undefined;
    });
  }

  #encode(expr: Expr, args: readonly Term[]): Term {
    const { terms } = this;
    switch (expr.op) {
      case "net":
        throw new Error(`${expr.name} is not part of the model`);
      case "const":
        return terms.constant(expr.width, expr.value);
      case "slice":
        return terms.slice(args[0], expr.low, expr.width);
      case "read": {
        const { memory } = expr;
        this.reads.set(memory, (this.reads.get(memory) ?? new Set()).add(args[0]));
        return new MemoryTerms(terms, memory).read(this.state.get(memory) as Contents, args[0]);
      }
      default:
        return encodeOperation(terms, expr, args);
    }
  }

  #perform(action: Action, enable: Term, state: State): void {
    const old = "target" in action && state.get(action.target);
    if (!old) return;
    const { terms } = this;
    const value = this.valueOf(action.value);
    if (action.kind === "write") {
      const memory = new MemoryTerms(terms, action.target);
      state.set(action.target, memory.written(old, enable, this.valueOf(action.address), action.low, value));
      return;
    }
    const whole = action.kind === "fill" ? new MemoryTerms(terms, action.target).filled(value) : [value];
    state.set(
      action.target,
      whole.map((part, i) => terms.mux(enable, part, old[i])),
    );
  }
}

/** Where the first cycle's state comes from. */
export interface Start {
  /** What state without an initial value holds at power-on. Without this, it starts in any state at all. */
  readonly powerOn?: "any" | "zero";
  /** Registers and memories that start as another does, where neither has an initial value. */
  readonly twins?: ReadonlyMap<Net | Memory, Net | Memory>;
}

export class Unrolling {
  readonly terms = new Terms();
  /** Holds if all that may start with any value starts at 0. */
  readonly startsAtZero: Term;
  readonly #cycles: Cycle[];

  constructor(
    readonly model: Model,
    { powerOn, twins }: Start,
  ) {
    const { terms } = this;
    const unknowns = new Map<Net | Memory, Contents>();
    const zeros: Term[] = [];
    const unknown = (holder: Net | Memory): Contents => {
      const zero = terms.constant(holder.width, 0n);
      const memory = "depth" in holder ? new MemoryTerms(terms, holder) : undefined;
      const parts = unknowns.get(holder) ?? memory?.unknown() ?? [terms.variable(holder.width)];
      unknowns.set(holder, parts);
      for (const [i, part] of (memory?.filled(zero) ?? [zero]).entries())
        zeros.push(terms.equal(parts[i], part));
      return parts;
    };
    const first = (holder: Net | Memory): Contents => {
      if (!powerOn) return unknown(holder);
      const rest =
        powerOn === "any" && lacksValue(holder) ? unknown(twins?.get(holder) ?? holder) : undefined;
      if ("depth" in holder) return new MemoryTerms(terms, holder).atPowerOn(rest);
      return rest ?? [terms.constant(holder.width, holder.initial ?? 0n)];
    };
    const holders = [...model.registers.keys(), ...model.memories.keys()];
    const state = new Map(holders.map((holder) => [holder, first(holder)]));
    this.#cycles = [
      new Cycle(model, terms, state, ({ free }) =>
        powerOn && free === "initstate" ? terms.true : undefined,
      ),
    ];
    this.startsAtZero = terms.and(zeros);
  }

  /** Gives a cycle, counted from 0, and makes it if need be. */
  cycle(index: number): Cycle {
    const cycles = this.#cycles;
    while (cycles.length <= index) cycles.push(cycles[cycles.length - 1].next());
    return cycles[index];
  }
}
