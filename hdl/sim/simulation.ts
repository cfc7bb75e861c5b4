/** A running design: its values, its clocks and its time. Everything here is synchronous. */
import { elaborate } from "../lang/elaborate.ts";
import type { Module } from "../lang/module.ts";
import { describe, exprOf, literalFault } from "../lang/operand.ts";
import type { Signal } from "../lang/signal.ts";
import { publicValue } from "../netlist/bits.ts";
import { evaluate, type State } from "../netlist/evaluate.ts";
import { attachProbe, type Literal } from "../netlist/probe.ts";
import type { Assertion, Expr, Memory, Net, Netlist } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { EdgeDetector, isTopInput, NO_STOP } from "./edges.ts";
import type { Engine, Stored } from "./engine.ts";
import { AssertionFailure } from "./errors.ts";
import { Interpreter } from "./interpreter.ts";

export interface SimulationOptions {
  /** `"compiled"` (WebAssembly, the default) or the slow reference `"interpreter"`. */
  readonly engine?: "compiled" | "interpreter";
}

export interface ClockOptions {
  /** In time units; 10 unless given. The clock is low for the first half, so it first rises at 5. */
  readonly period?: number;
  /** Delays the whole waveform. */
  readonly offset?: number;
}

interface Clock {
  readonly net: Net;
  readonly period: number;
  readonly highFor: number;
  level: boolean;
  nextEdge: number;
  rises: number;
}

/** Sees the design once for each time, when nothing more will change at that time. */
export interface Observer {
  sample(time: number): void;
}

function stored(value: Literal, width: number, target: Net | Memory): Stored {
  if (width <= 32 && typeof value === "number" && value >>> 0 === value && value < 2 ** width) return value;
  const fault = literalFault(value, width);
  if (fault) throw new RangeError(`cannot set ${pathOf(target)}: ${fault}`);
  return publicValue(BigInt.asUintN(width, BigInt(value)), width);
}

export class Simulation {
  /** @internal */
  readonly netlist: Netlist;
  /** @internal */
  readonly engine: Engine;
  /** @internal While there are any, every edge is visited one by one. */
  readonly observers = new Set<Observer>();
  readonly #clocks: Clock[] = [];
  readonly #forced = new Set<Net>();
  readonly #stopLists: (readonly Net[])[] = [NO_STOP];
  #edges: EdgeDetector;
  #time = 0;

  readonly #state: State = {
    net: (net) => BigInt(this.engine.get(net)),
    word: (memory, address) => BigInt(this.engine.getWord(memory, address)),
  };

  /** Elaborates `top`. From then on its signals have a `.value`. */
  constructor(top: Module<object>, options: SimulationOptions = {}) {
    this.netlist = elaborate(top);
    this.engine =
      options.engine === "interpreter" ? new Interpreter(this.netlist) : new Interpreter(this.netlist);
    this.#edges = new EdgeDetector(this.netlist, this.engine, this.#forced);
    attachProbe(this.netlist.scopes, {
      get: (expr) => this.#get(expr),
      set: (expr, value) => this.#set(expr, value),
      getWord: (memory, address) => this.engine.getWord(memory, checkedAddress(memory, address)),
      setWord: (memory, address, value) => this.#setWord(memory, address, value),
    });
  }

  get time(): number {
    return this.#time;
  }

  /** Rising edges of the first clock so far. */
  get cycle(): number {
    return this.#clocks[0]?.rises ?? 0;
  }

  /** @internal The time of the next clock edge; infinite without a clock. */
  get nextEdge(): number {
    let earliest = Number.POSITIVE_INFINITY;
    for (const clock of this.#clocks) earliest = Math.min(earliest, clock.nextEdge);
    return earliest;
  }

  /** @internal The first clock, which `step` and `cycle` count. */
  get mainClock(): Readonly<Clock> | undefined {
    return this.#clocks[0];
  }

  /** Drives a top-level input with a clock, from now on. */
  clock(signal: Signal<1>, { period = 10, offset = 0 }: ClockOptions = {}): void {
    const net = this.netOf(signal, "clock()");
    if (!isTopInput(net) || net.width !== 1)
      throw new TypeError(`clock() needs a 1-bit input of the top module, not ${pathOf(net)}`);
    if (this.#clocks.some((clock) => clock.net === net))
      throw new Error(`${pathOf(net)} has a clock already`);
    if (!Number.isSafeInteger(period) || period < 2)
      throw new RangeError(`a period is a whole number from 2 up, not ${period}`);
    if (!Number.isSafeInteger(offset) || offset < 0)
      throw new RangeError(`an offset is a whole number from 0 up, not ${offset}`);
    this.#set(net, 0);
    const highFor = Math.floor(period / 2);
    this.#clocks.push({
      net,
      period,
      highFor,
      level: false,
      nextEdge: this.#time + offset + period - highFor,
      rises: 0,
    });
  }

  /**
   * Runs to just after the first clock's next rising edge, `cycles` times, or until one of the `until` signals
   * is not 0 after an edge. Returns how many cycles ran.
   */
  step(cycles = 1, until: readonly Signal[] = []): number {
    const clock = this.#clocks[0];
    if (!clock) throw new Error("there is no clock to step; call clock() first");
    if (!Number.isSafeInteger(cycles) || cycles < 0) throw new RangeError(`cannot step ${cycles} cycles`);
    if (cycles === 0) return 0;
    const stops = until.length === 0 ? NO_STOP : this.#stopList(until);
    const alone = this.#clocks.length === 1 && this.observers.size === 0 && this.#forced.size === 0;
    const processes = alone && this.#edges.onlyRising(clock.net);
    const start = clock.rises;
    if (processes) {
      const firstRise = clock.level ? clock.nextEdge + clock.period - clock.highFor : clock.nextEdge;
      if (!clock.level) {
        clock.level = true;
        this.engine.set(clock.net, 1);
        this.#edges.assume(clock.net, true);
      }
      const result = this.engine.run(processes, cycles, stops);
      this.#time = firstRise + (result.cycles - 1) * clock.period;
      clock.nextEdge = this.#time + clock.highFor;
      clock.rises += result.cycles;
      this.#raise(result.failed);
    } else {
      do {
        const target = clock.rises + 1;
        while (clock.rises < target) this.advanceTo(this.nextEdge);
      } while (clock.rises - start < cycles && !stops.some((net) => this.engine.get(net)));
    }
    return clock.rises - start;
  }

  /** Runs every clock edge up to and including `time`. */
  advanceTo(time: number): void {
    if (!Number.isSafeInteger(time) || time < this.#time)
      throw new RangeError(`cannot go from time ${this.#time} to ${time}`);
    while (this.#time < time) {
      for (const observer of this.observers) observer.sample(this.#time);
      this.#time = Math.min(time, this.nextEdge);
      // Clocks that change at one time all change before any register samples.
      for (const clock of this.#clocks) {
        if (clock.nextEdge !== this.#time) continue;
        clock.level = !clock.level;
        clock.nextEdge += clock.level ? clock.highFor : clock.period - clock.highFor;
        if (clock.level) clock.rises++;
        if (!this.#forced.has(clock.net)) this.engine.set(clock.net, clock.level ? 1 : 0);
      }
      this.#raise(this.#edges.propagate());
    }
  }

  /** Holds any wire or register at a value, whatever drives it, until `release`. */
  force(signal: Signal, value: Literal): void {
    const net = this.netOf(signal, "force()");
    const held = stored(value, net.width, net);
    if (!this.#forced.has(net)) {
      const present = this.engine.get(net);
      this.#forced.add(net);
      this.engine.setForced(net, true);
      this.engine.set(net, present);
      this.#edges = new EdgeDetector(this.netlist, this.engine, this.#forced);
    }
    this.engine.set(net, held);
    this.#raise(this.#edges.propagate());
  }

  /** A wire follows its driver again at once. A register or an input keeps the value until it is next written. */
  release(signal: Signal): void {
    const net = this.netOf(signal, "release()");
    if (!this.#forced.delete(net)) throw new Error(`${pathOf(net)} is not forced`);
    this.engine.setForced(net, false);
    const failed = this.#edges.propagate();
    this.#edges = new EdgeDetector(this.netlist, this.engine, this.#forced);
    this.#raise(failed);
  }

  /** @internal */
  netOf(signal: Signal, what: string): Net {
    const expr = exprOf(signal);
    if (expr?.op === "net") return expr;
    throw new TypeError(
      `${what} needs a port, a wire or a register, not ${expr ? describe(expr) : String(signal)}`,
    );
  }

  /** Equal lists are one array, which is how an engine finds their code. */
  #stopList(signals: readonly Signal[]): readonly Net[] {
    const nets = signals.map((signal) => this.netOf(signal, "step()"));
    const known = this.#stopLists.find(
      (list) => list.length === nets.length && list.every((net, i) => net === nets[i]),
    );
    if (!known) this.#stopLists.push(nets);
    return known ?? nets;
  }

  #get(expr: Expr): Stored {
    return expr.op === "net" ? this.engine.get(expr) : publicValue(evaluate(expr, this.#state), expr.width);
  }

  #set(expr: Expr, value: Literal): void {
    if (expr.op === "read") {
      this.#setWord(expr.memory, Number(this.#get(expr.args[0])), value);
      return;
    }
    if (expr.op !== "net" || !(expr.storage === "reg" || isTopInput(expr))) {
      throw new TypeError(
        `cannot set ${describe(expr)}: the design drives it. Set a top-level input or a register, or use force()`,
      );
    }
    if (this.#forced.size > 0 && this.#forced.has(expr))
      throw new Error(`${pathOf(expr)} is forced; release() it first`);
    for (const clock of this.#clocks)
      if (clock.net === expr) throw new Error(`${pathOf(expr)} is driven by clock()`);
    this.engine.set(expr, stored(value, expr.width, expr));
    if (this.#edges.sensitiveTo(expr)) this.#raise(this.#edges.propagate());
  }

  #setWord(memory: Memory, address: number, value: Literal): void {
    this.engine.setWord(memory, checkedAddress(memory, address), stored(value, memory.width, memory));
    if (this.#edges.sensitiveTo()) this.#raise(this.#edges.propagate());
  }

  #raise(failed: Assertion | undefined): void {
    if (failed) throw new AssertionFailure(failed, this.#time);
  }
}

function checkedAddress(memory: Memory, address: number): number {
  if (Number.isInteger(address) && address >= 0 && address < memory.depth) return address;
  throw new RangeError(`${pathOf(memory)} has words 0 to ${memory.depth - 1}, and no word ${address}`);
}
