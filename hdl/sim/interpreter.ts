/** The reference evaluator: slow, and plain enough to be read as the definition of the two phases and of X. */
import { publicValue } from "../netlist/bits.ts";
import type {
  Assertion,
  Expr,
  Fill,
  If,
  Memory,
  Net,
  Netlist,
  Print,
  Process,
  Statement,
  Switch,
  Write,
} from "../netlist/types.ts";
import { operandsOf } from "../netlist/walk.ts";
import { innerResets } from "./edges.ts";
import type { Engine, FourState, RunResult, Stored } from "./engine.ts";
import {
  couldBe,
  evaluateLogic,
  firstUnknown,
  fromBits,
  knownPart,
  type Logic,
  type LogicState,
  oneOf,
  possibilities,
  toBits,
  type Unknown,
} from "./logic.ts";
import { storedIn, unresetRegister, unwrittenWord } from "./unknowns.ts";

/** A memory write, an assertion or a print that was reached. With a `doubt`, an X hides whether it was. */
interface Reached {
  readonly action: Write | Fill | Assertion | Print;
  readonly doubt: Unknown | undefined;
}

export class Interpreter implements Engine {
  readonly x: FourState | undefined;
  #netlist: Netlist;
  readonly #nets = new Map<Net, Logic>();
  readonly #words = new Map<Memory, Logic[]>();
  readonly #forced = new Set<Net>();
  /** Values of expressions in the present state; none while the logic has to settle. */
  #settled: Map<Expr, Logic> | undefined;

  readonly #state: LogicState = {
    net: (net) => this.#nets.get(net) ?? net.initial ?? 0n,
    word: (memory, address) =>
      this.#wordsOf(memory)[address] ??
      (memory.given?.[address] === false ? undefined : memory.initial.at(address)) ??
      (this.x ? unwrittenWord(memory, address) : 0n),
  };

  /** With `x`, state that has no initial value starts unknown instead of at 0. */
  constructor(netlist: Netlist, { x = false }: { readonly x?: boolean } = {}) {
    this.#netlist = netlist;
    for (const memory of netlist.memories) this.#words.set(memory, []);
    if (!x) return;
    for (const net of netlist.nets) {
      if ((net.storage === "reg" || net.latch) && net.initial === undefined)
        this.#nets.set(net, unresetRegister(net));
    }
    this.x = {
      net: (net) => this.#settledValue(net),
      word: this.#state.word,
      setWord: (memory, address, value) => this.setWord(memory, address, value),
    };
  }

  get(net: Net): Stored {
    return publicValue(knownPart(this.#settledValue(net)), net.width);
  }

  set(net: Net, value: Stored): void {
    this.#nets.set(net, BigInt(value));
    this.#settled = undefined;
  }

  getWord(memory: Memory, address: number): Stored {
    return publicValue(knownPart(this.#state.word(memory, address)), memory.width);
  }

  setWord(memory: Memory, address: number, value: Stored | Logic): void {
    this.#wordsOf(memory)[address] = typeof value === "number" ? BigInt(value) : value;
    this.#settled = undefined;
  }

  setForced(net: Net, forced: boolean): void {
    if (forced) this.#forced.add(net);
    else this.#forced.delete(net);
    this.#settled = undefined;
  }

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    // A design with resets of its own gets one cycle at a time, which is the plainest way to miss no change in them.
    const most = cycles > 1 && innerResets(this.#netlist, this.#forced)?.length ? 1 : cycles;
    for (let done = 1; ; done++) {
      const outcome = this.#edge(processes);
      if (outcome.failed || outcome.printed || done >= most || until.some((net) => this.get(net)))
        return { cycles: done, ...outcome };
    }
  }

  replaceLogic(netlist: Netlist): void {
    this.#netlist = netlist;
    this.#settled = undefined;
  }

  #wordsOf(memory: Memory): Logic[] {
    return this.#words.get(memory) as Logic[];
  }

  #evaluate(expr: Expr): Logic {
    return evaluateLogic(expr, this.#state, this.#settled);
  }

  #settledValue(net: Net): Logic {
    if (this.#netlist.drivers.has(net)) this.settle();
    return this.#state.net(net);
  }

  /** Phase one: each wire in turn, after all that it reads. */
  settle(): void {
    if (this.#settled) return;
    this.#settled = new Map();
    for (const [net, statements] of this.#netlist.drivers) {
      const value = this.#execute(statements, new Map(), []).get(net);
      if (value !== undefined && !this.#forced.has(net)) this.#nets.set(net, value);
    }
  }

  /** Phase two: sample everything, and only then latch it. */
  #edge(processes: readonly Process[]): Omit<RunResult, "cycles"> {
    this.settle();
    const reached: Reached[] = [];
    const assigned = processes.flatMap(({ body }) => [...this.#execute(body, new Map(), reached)]);
    const failed = reached
      .flatMap(({ action, doubt }) =>
        action.kind === "assert" && action.role !== "cover" && !doubt ? [action] : [],
      )
      .find(({ condition }) => this.#evaluate(condition) !== 1n);
    const unknown = failed && firstUnknown(this.#evaluate(failed.condition));
    const writes = reached.map(({ action, doubt }) =>
      "target" in action ? this.#sample(action, doubt) : undefined,
    );
    const printed = reached.flatMap(({ action, doubt }) =>
      action.kind === "print" && !doubt
        ? [{ statement: action, values: operandsOf(action).map((value) => this.#evaluate(value)) }]
        : [],
    );

    for (const [net, value] of assigned) if (!this.#forced.has(net)) this.#nets.set(net, value);
    for (const write of writes) write?.();
    this.#settled = undefined;
    return { failed, ...(unknown && { unknown }), ...(printed.length > 0 && { printed }) };
  }

  /** Follows the conditions through `body`, and adds what it assigns to `assigned`. The last assignment wins. */
  #execute(
    body: readonly Statement[],
    assigned: Map<Net, Logic>,
    reached: Reached[],
    doubt?: Unknown,
  ): Map<Net, Logic> {
    for (const statement of body) {
      if (statement.kind === "assign") {
        const { target, value } = statement;
        assigned.set(
          target,
          target.storage === "reg" ? storedIn(target, this.#evaluate(value)) : this.#evaluate(value),
        );
      } else if (statement.kind === "if" || statement.kind === "switch") {
        this.#branch(statement, assigned, reached, doubt);
      } else {
        reached.push({ action: statement, doubt });
      }
    }
    return assigned;
  }

  /** Under an X, every branch that might be taken is, and only what they agree on stays known. */
  #branch(statement: If | Switch, assigned: Map<Net, Logic>, reached: Reached[], outer?: Unknown): void {
    const { bodies, doubt } =
      statement.kind === "if" ? this.#possibleIf(statement) : this.#possibleCases(statement);
    if (!doubt || bodies.length === 1) {
      this.#execute(bodies[0], assigned, reached, outer);
      return;
    }
    const outcomes = bodies.map((body) => this.#execute(body, new Map(assigned), reached, doubt));
    for (const net of new Set(outcomes.flatMap((outcome) => [...outcome.keys()]))) {
      const held = net.storage === "reg" || net.latch ? this.#state.net(net) : undefined;
      const options = outcomes
        .map((outcome) => outcome.get(net) ?? held)
        .filter((value) => value !== undefined);
      const merged = oneOf(options, net.width, doubt);
      assigned.set(net, held === undefined ? merged : storedIn(net, merged));
    }
  }

  #possibleIf({ branches, otherwise }: If): { bodies: Statement[][]; doubt?: Unknown } {
    const bodies: Statement[][] = [];
    let doubt: Unknown | undefined;
    for (const { condition, body } of branches) {
      const holds = this.#evaluate(condition);
      if (holds !== 0n) bodies.push(body);
      if (holds === 1n) return { bodies, doubt };
      doubt ??= firstUnknown(holds);
    }
    return { bodies: [...bodies, otherwise], doubt };
  }

  #possibleCases({ subject, branches, otherwise }: Switch): { bodies: Statement[][]; doubt?: Unknown } {
    const value = this.#evaluate(subject);
    const matches = branches.map(({ values }) => values.filter((candidate) => couldBe(value, candidate)));
    const bodies = branches.filter((_, i) => matches[i].length > 0).map(({ body }) => body);
    if (matches.flat().length < possibilities(value)) bodies.push(otherwise);
    return { bodies, doubt: firstUnknown(value) };
  }

  /** Reads a write's address and data now, and returns what stores them. */
  #sample(action: Write | Fill, doubt: Unknown | undefined): () => void {
    const { target } = action;
    const value = this.#evaluate(action.value);
    const [address, low] =
      action.kind === "write" ? [this.#evaluate(action.address), action.low] : [undefined, 0];
    const unsure = doubt ?? firstUnknown(address);
    const store = (at: number): void => {
      const old = this.#state.word(target, at);
      const { width } = action.value;
      const word =
        width === target.width
          ? value
          : fromBits(toBits(old, target.width).toSpliced(low, width, ...toBits(value, width)));
      this.#wordsOf(target)[at] = storedIn(target, unsure ? oneOf([old, word], target.width, unsure) : word);
    };
    return () => {
      if (typeof address === "bigint") {
        if (address < target.depth) store(Number(address));
        return;
      }
      for (let at = 0; at < target.depth; at++) if (!address || couldBe(address, BigInt(at))) store(at);
    };
  }
}
