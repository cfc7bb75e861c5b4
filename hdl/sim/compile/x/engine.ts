/** Carries X in compiled code, with the interpreter's values. */
import { allOnes } from "../../../netlist/bits.ts";
import type { Assertion, Fill, Memory, Net, Netlist, Process, Write } from "../../../netlist/types.ts";
import { operandsOf } from "../../../netlist/walk.ts";
import { innerResets } from "../../edges.ts";
import type { CycleEngine, FourState, Printed, RunResult, Stored } from "../../engine.ts";
import type { Interpreter } from "../../interpreter.ts";
import { type Bit, knownPart, type Logic, toBits, type Unknown, unknownPart } from "../../logic.ts";
import { CompiledEngine } from "../engine.ts";
import { Assumptions } from "./assumptions.ts";
import { boundsNetlist } from "./design.ts";
import { Masks } from "./masks.ts";
import { type Reported, Rewritten, type Tainted } from "./processes.ts";
import { Tracer } from "./tracer.ts";
import { Values } from "./values.ts";

/** Marking memories as unwritten touches all of them, while the interpreter keeps only the words that are written. */
const MAX_MEMORY_BITS = 2 ** 30;

export function compilesWithX({ memories }: Netlist): boolean {
  return memories.reduce((bits, { width, depth }) => bits + Math.max(8, width) * depth, 0) <= MAX_MEMORY_BITS;
}

const settle = (twin: Interpreter): void => twin.settle();

export class CompiledXEngine implements CycleEngine {
  readonly x: FourState;
  readonly #netlist: Netlist;
  readonly #masks: Masks;
  readonly #general: Values;
  readonly #assumptions: Assumptions;
  readonly #rewritten = new WeakMap<readonly Process[], WeakMap<Values, Rewritten>>();
  readonly #forced = new Set<Net>();
  readonly #engine: CompiledEngine;
  readonly #tracer: Tracer;
  readonly #hasLatches: boolean;
  readonly #hasInnerResets: boolean;

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    this.#masks = new Masks(netlist);
    this.#general = new Values(this.#masks);
    this.#tracer = new Tracer(netlist);
    this.#hasLatches = netlist.nets.some((net) => net.latch);
    this.#hasInnerResets = Boolean(innerResets(netlist, this.#forced)?.length);
    const engine = new CompiledEngine(boundsNetlist(netlist, this.#general));
    this.#engine = engine;
    this.#assumptions = new Assumptions(netlist, this.#masks, engine);
    for (const [{ initial, depth, given }, mask] of this.#masks.memories) {
      if (initial.length >= depth && initial.repeated !== undefined) continue;
      for (let at = 0; at < Math.min(initial.length, depth); at++)
        if (given?.[at] !== false) engine.setWord(mask, at, 0);
    }
    this.x = {
      net: (net) => {
        const low = this.get(net);
        const mask = this.#masks.nets.get(net);
        return this.#logic(low, mask ? engine.get(mask) : 0, net.width, (twin) => twin.x?.net(net));
      },
      word: (memory, address) => {
        const [low, mask] = [memory, this.#maskOf(memory)].map((each) => engine.getWord(each, address));
        return this.#logic(low, mask, memory.width, (twin) => twin.x?.word(memory, address));
      },
      setWord: (memory, address, value) => {
        this.#tracer.note((twin) => twin.setWord(memory, address, value));
        if (typeof value !== "bigint") this.#assumptions.tainted(memory);
        engine.setWord(memory, address, knownPart(value));
        engine.setWord(this.#maskOf(memory), address, unknownPart(value));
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
    const mask = this.#masks.nets.get(net);
    if (mask) this.#engine.set(mask, 0);
  }

  getWord(memory: Memory, address: number): Stored {
    return this.#engine.getWord(memory, address);
  }

  setWord(memory: Memory, address: number, value: Stored): void {
    this.x.setWord(memory, address, BigInt(value));
  }

  setForced(net: Net, forced: boolean): void {
    this.#tracer.note((twin) => twin.setForced(net, forced));
    if (forced) this.#forced.add(net);
    else this.#forced.delete(net);
    this.#engine.setForced(net, forced);
    const mask = this.#masks.nets.get(net);
    if (mask) this.#engine.setForced(mask, forced);
  }

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    const assumptions = this.#assumptions;
    if (this.#forced.size > 0) assumptions.forget();
    for (let done = 0; ; ) {
      const guessing = this.#forced.size === 0;
      const rewritten = this.#rewrite(processes, assumptions.values ?? this.#general);
      const asked = guessing ? Math.min(cycles - done, assumptions.most) : cycles - done;
      const { cycles: ran, printed: reports } = this.#engine.run(rewritten.processes, asked, until);
      if (reports && rewritten.reports.get(reports[0].statement)?.kind === "skipped") {
        done += ran - 1;
        if (ran > 1) this.#tracer.note(processes, ran - 1);
        assumptions.surprised();
        continue;
      }
      done += ran;
      this.#tracer.note(processes, ran);
      const result = reports ? this.#take(reports, rewritten, done) : { cycles: done, failed: undefined };
      if (guessing) assumptions.ran(ran);
      // The caller goes on with a run that has stopped for any other reason, after it has looked for edges.
      if (reports || ran < asked || done === cycles || this.#hasInnerResets) return result;
      if (until.some((net) => this.get(net))) return result;
    }
  }

  #rewrite(processes: readonly Process[], values: Values): Rewritten {
    let byValues = this.#rewritten.get(processes);
    if (!byValues) {
      byValues = new WeakMap();
      this.#rewritten.set(processes, byValues);
    }
    let rewritten = byValues.get(values);
    if (!rewritten) {
      rewritten = new Rewritten(processes, values, this.#netlist.top);
      byValues.set(values, rewritten);
    }
    return rewritten;
  }

  #maskOf(memory: Memory): Memory {
    return this.#masks.memories.get(memory) as Memory;
  }

  #take(reports: readonly Printed[], rewritten: Rewritten, cycles: number): RunResult {
    let failed: Assertion | undefined;
    let unknown: Unknown | undefined;
    const printed: Printed[] = [];
    for (const { statement, values } of reports) {
      const action = rewritten.reports.get(statement) as Reported | Tainted;
      const [surely, , ...bounds] = values as readonly bigint[];
      if (action.kind === "print") {
        const operands = operandsOf(action).map(({ width }, i) =>
          this.#logic(bounds[2 * i], bounds[2 * i] ^ bounds[2 * i + 1], width, (_, last) => {
            return last?.printed?.find((each) => each.statement === action)?.values[i];
          }),
        );
        printed.push({ statement: action, values: operands });
      } else if (action.kind !== "assert") {
        this.#assumptions.tainted(action.target);
        if (action.kind !== "tainted") this.#write(action, surely === 1n, bounds);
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
    const masks = this.#maskOf(target);
    const isFill = action.kind === "fill";
    const [first, last, low, high] = isFill ? [0n, allOnes(32), ...bounds] : bounds;
    const shift = BigInt(isFill ? 0 : action.low);
    const others = allOnes(target.width) ^ (allOnes(value.width) << shift);
    const replaces = surely && (isFill || first === last);
    // Counts through the unknown bits of the address.
    for (let at = first; at < target.depth; at = (((at | ~(first ^ last)) + 1n) & last) | first) {
      const word = Number(at);
      const [oldLow, oldMask] = [target, masks].map((memory) => BigInt(engine.getWord(memory, word)));
      const oldHigh = oldLow | oldMask;
      const [newLow, newHigh] = [(oldLow & others) | (low << shift), (oldHigh & others) | (high << shift)];
      const [least, greatest] = replaces ? [newLow, newHigh] : [newLow & oldLow, newHigh | oldHigh];
      engine.setWord(target, word, least);
      engine.setWord(masks, word, least ^ greatest);
      if (at === last) break;
    }
  }

  /** `read` gives the same value on the interpreter. */
  #logic(
    low: Stored,
    mask: Stored,
    width: number,
    read: (twin: Interpreter, last: RunResult | undefined) => Logic | undefined,
  ): Logic {
    if (!mask) return BigInt(low);
    const unknown = toBits(BigInt(mask), width);
    return toBits(BigInt(low), width).map((bit, i): Bit => {
      if (!unknown[i]) return bit;
      return this.#tracer.unknown((twin, last) => {
        const theirs = toBits(read(twin, last) ?? 0n, width)[i];
        return typeof theirs === "object" ? theirs : undefined;
      });
    });
  }
}
