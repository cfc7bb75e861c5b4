/** Carries X in compiled code, with the interpreter's values. */
import { allOnes } from "../../../netlist/bits.ts";
import type { Assertion, Fill, Memory, Net, Netlist, Process, Write } from "../../../netlist/types.ts";
import { actionsOf, operandsOf } from "../../../netlist/walk.ts";
import type { CycleEngine, FourState, Printed, RunResult, Stored } from "../../engine.ts";
import type { Interpreter } from "../../interpreter.ts";
import { type Bit, knownPart, type Logic, toBits, type Unknown } from "../../logic.ts";
import { CompiledEngine } from "../engine.ts";
import { BoundsDesign, type Reported } from "./design.ts";
import { Tracer } from "./tracer.ts";

/** Marking memories as unwritten touches all of them, while the interpreter keeps only the words that are written. */
const MAX_MEMORY_BITS = 2 ** 30;

export function compilesWithX({ memories, processes, scopes }: Netlist): boolean {
  // Each report stands for one place in the design.
  const reported = [...processes, ...scopes.flatMap(({ blocks }) => blocks)]
    .flatMap(({ body }) => actionsOf(body))
    .filter(({ kind }) => kind !== "assign");
  if (new Set(reported).size < reported.length) return false;
  return memories.reduce((bits, { width, depth }) => bits + Math.max(8, width) * depth, 0) <= MAX_MEMORY_BITS;
}

const settle = (twin: Interpreter): void => twin.settle();

export class CompiledXEngine implements CycleEngine {
  readonly x: FourState;
  readonly #netlist: Netlist;
  readonly #design: BoundsDesign;
  readonly #engine: CompiledEngine;
  readonly #tracer: Tracer;
  readonly #hasLatches: boolean;

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    this.#design = new BoundsDesign(netlist);
    this.#tracer = new Tracer(netlist);
    this.#hasLatches = netlist.nets.some((net) => net.latch);
    const engine = new CompiledEngine(this.#design.netlist);
    this.#engine = engine;
    for (const [{ initial, depth }, high] of this.#design.values.highMemories) {
      if (initial.length >= depth && initial.repeated !== undefined) continue;
      for (let at = 0; at < Math.min(initial.length, depth); at++) {
        const word = initial.at(at);
        if (word !== undefined) engine.setWord(high, at, word);
      }
    }
    this.x = {
      net: (net) => {
        const low = this.get(net);
        const high = this.#design.values.highNets.get(net);
        return this.#logic(low, high ? engine.get(high) : low, net.width, (twin) => twin.x?.net(net));
      },
      word: (memory, address) => {
        const [low, high] = [memory, this.#high(memory)].map((bound) => engine.getWord(bound, address));
        return this.#logic(low, high, memory.width, (twin) => twin.x?.word(memory, address));
      },
      setWord: (memory, address, value) => {
        this.#tracer.note((twin) => twin.setWord(memory, address, value));
        const high = typeof value === "bigint" ? value : knownPart(value.map((bit) => (bit === 0 ? 0 : 1)));
        engine.setWord(memory, address, knownPart(value));
        engine.setWord(this.#high(memory), address, high);
      },
    };
  }

  get(net: Net): Stored {
    // Latches take their values when a wire is read.
    if (this.#hasLatches && this.#netlist.drivers.has(net)) this.#tracer.note(settle);
    return this.#engine.get(net);
  }

  set(net: Net, value: Stored): void {
    this.#tracer.note(net, value);
    this.#engine.set(net, value);
    const high = this.#design.values.highNets.get(net);
    if (high) this.#engine.set(high, value);
  }

  getWord(memory: Memory, address: number): Stored {
    return this.#engine.getWord(memory, address);
  }

  setWord(memory: Memory, address: number, value: Stored): void {
    this.x.setWord(memory, address, BigInt(value));
  }

  setForced(net: Net, forced: boolean): void {
    this.#tracer.note((twin) => twin.setForced(net, forced));
    this.#engine.setForced(net, forced);
    const high = this.#design.values.highNets.get(net);
    if (high) this.#engine.setForced(high, forced);
  }

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    const rewritten = this.#design.processes(processes);
    for (let done = 0; ; ) {
      const { cycles: ran, printed: reports } = this.#engine.run(rewritten, cycles - done, until);
      done += ran;
      this.#tracer.note(processes, ran);
      if (!reports) return { cycles: done, failed: undefined };
      const result = this.#take(reports, done);
      if (result.failed || result.printed || done === cycles || until.some((net) => this.get(net)))
        return result;
    }
  }

  #high(memory: Memory): Memory {
    return this.#design.values.highMemories.get(memory) as Memory;
  }

  #take(reports: readonly Printed[], cycles: number): RunResult {
    let failed: Assertion | undefined;
    let unknown: Unknown | undefined;
    const printed: Printed[] = [];
    for (const { statement, values } of reports) {
      const action = this.#design.reported.get(statement) as Reported;
      const [surely, , ...bounds] = values as readonly bigint[];
      if (action.kind === "print") {
        const operands = operandsOf(action).map(({ width }, i) =>
          this.#logic(bounds[2 * i], bounds[2 * i + 1], width, (_, last) => {
            return last?.printed?.find((each) => each.statement === action)?.values[i];
          }),
        );
        printed.push({ statement: action, values: operands });
      } else if (action.kind !== "assert") {
        this.#write(action, surely === 1n, bounds);
      } else if (!failed) {
        failed = action;
        if (bounds[1]) unknown = this.#tracer.unknown((_, last) => last?.unknown);
      }
    }
    return { cycles, failed, ...(unknown && { unknown }), ...(printed.length > 0 && { printed }) };
  }

  /** A word that may or may not be written keeps what its old and new values agree on. */
  #write(action: Write | Fill, surely: boolean, bounds: readonly bigint[]): void {
    const engine = this.#engine;
    const { target, value } = action;
    const highs = this.#high(target);
    const isFill = action.kind === "fill";
    const [first, last, low, high] = isFill ? [0n, allOnes(32), ...bounds] : bounds;
    const shift = BigInt(isFill ? 0 : action.low);
    const others = allOnes(target.width) ^ (allOnes(value.width) << shift);
    const replaces = surely && (isFill || first === last);
    // Counts through the unknown bits of the address.
    for (let at = first; at < target.depth; at = (((at | ~(first ^ last)) + 1n) & last) | first) {
      const word = Number(at);
      const [oldLow, oldHigh] = [target, highs].map((memory) => BigInt(engine.getWord(memory, word)));
      const [newLow, newHigh] = [(oldLow & others) | (low << shift), (oldHigh & others) | (high << shift)];
      engine.setWord(target, word, replaces ? newLow : newLow & oldLow);
      engine.setWord(highs, word, replaces ? newHigh : newHigh | oldHigh);
      if (at === last) break;
    }
  }

  /** `read` gives the same value on the interpreter. */
  #logic(
    low: Stored,
    high: Stored,
    width: number,
    read: (twin: Interpreter, last: RunResult | undefined) => Logic | undefined,
  ): Logic {
    if (low === high) return BigInt(low);
    const highBits = toBits(BigInt(high), width);
    return toBits(BigInt(low), width).map((bit, i): Bit => {
      if (bit === highBits[i]) return bit;
      return this.#tracer.unknown((twin, last) => {
        const theirs = toBits(read(twin, last) ?? 0n, width)[i];
        return typeof theirs === "object" ? theirs : undefined;
      });
    });
  }
}
