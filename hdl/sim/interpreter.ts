/** The reference evaluator: slow, and plain enough to be read as the definition of the two phases. */
import { allOnes, publicValue } from "../netlist/bits.ts";
import { evaluate, type State } from "../netlist/evaluate.ts";
import type { Action, Assertion, Expr, Memory, Net, Netlist, Process, Statement } from "../netlist/types.ts";
import type { Engine, RunResult, Stored } from "./engine.ts";

export class Interpreter implements Engine {
  readonly #netlist: Netlist;
  readonly #nets = new Map<Net, bigint>();
  readonly #words = new Map<Memory, bigint[]>();
  readonly #forced = new Set<Net>();
  /** Values of expressions in the present state; none while the logic has to settle. */
  #settled: Map<Expr, bigint> | undefined;

  readonly #state: State = {
    net: (net) => this.#nets.get(net) ?? net.initial ?? 0n,
    word: (memory, address) => this.#wordsOf(memory)[address] ?? 0n,
  };

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    for (const memory of netlist.memories) this.#words.set(memory, [...memory.initial]);
  }

  get(net: Net): Stored {
    if (this.#netlist.drivers.has(net)) this.#settle();
    return publicValue(this.#state.net(net), net.width);
  }

  set(net: Net, value: Stored): void {
    this.#nets.set(net, BigInt(value));
    this.#settled = undefined;
  }

  getWord(memory: Memory, address: number): Stored {
    return publicValue(this.#state.word(memory, address), memory.width);
  }

  setWord(memory: Memory, address: number, value: Stored): void {
    this.#wordsOf(memory)[address] = BigInt(value);
    this.#settled = undefined;
  }

  setForced(net: Net, forced: boolean): void {
    if (forced) this.#forced.add(net);
    else this.#forced.delete(net);
    this.#settled = undefined;
  }

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    for (let done = 1; ; done++) {
      const failed = this.#edge(processes);
      if (failed || done >= cycles || until.some((net) => this.get(net))) return { cycles: done, failed };
    }
  }

  #wordsOf(memory: Memory): bigint[] {
    return this.#words.get(memory) as bigint[];
  }

  #valueOf(expr: Expr): bigint {
    return evaluate(expr, this.#state, this.#settled);
  }

  /** Phase one: each wire in turn, after all that it reads. */
  #settle(): void {
    if (this.#settled) return;
    this.#settled = new Map();
    for (const [net, statements] of this.#netlist.drivers) {
      const last = this.#taken(statements).at(-1);
      if (last?.kind === "assign" && !this.#forced.has(net)) this.#nets.set(net, this.#valueOf(last.value));
    }
  }

  /** The actions on the path that the conditions pick. */
  #taken(body: readonly Statement[]): Action[] {
    return body.flatMap((statement) => {
      if (statement.kind !== "if" && statement.kind !== "switch") return [statement];
      const branch =
        statement.kind === "if"
          ? statement.branches.find(({ condition }) => this.#valueOf(condition))
          : statement.branches.find(({ values }) => values.includes(this.#valueOf(statement.subject)));
      return this.#taken(branch?.body ?? statement.otherwise);
    });
  }

  /** Phase two: sample everything, and only then latch it. */
  #edge(processes: readonly Process[]): Assertion | undefined {
    this.#settle();
    const actions = processes.flatMap((process) => this.#taken(process.body));
    const failed = actions
      .filter((action) => action.kind === "assert")
      .find(({ condition }) => !this.#valueOf(condition));
    for (const latch of actions.map((action) => this.#sample(action))) latch?.();
    this.#settled = undefined;
    return failed;
  }

  #sample(action: Action): (() => void) | undefined {
    if (action.kind === "assert") return undefined;
    const value = this.#valueOf(action.value);
    if (action.kind === "assign") {
      return this.#forced.has(action.target) ? undefined : () => this.#nets.set(action.target, value);
    }
    const memory = action.target;
    if (action.kind === "fill") return () => this.#words.set(memory, new Array(memory.depth).fill(value));
    const address = Number(this.#valueOf(action.address));
    if (address >= memory.depth) return undefined;
    const low = BigInt(action.low);
    return () => {
      const kept = this.#state.word(memory, address) & ~(allOnes(action.value.width) << low);
      this.#wordsOf(memory)[address] = kept | (value << low);
    };
  }
}
