/** A running design: its values, its clocks and its time. Everything here is synchronous. */
import { countingKernel } from "../coverage/index.ts";
import { elaborate } from "../lang/elaborate.ts";
import type { Module } from "../lang/module.ts";
import { describe, describeValue, exprOf, literalFault } from "../lang/operand.ts";
import type { Signal } from "../lang/signal.ts";
import { publicValue } from "../netlist/bits.ts";
import { attachProbe, type Literal } from "../netlist/probe.ts";
import type { Expr, Memory, Net, Netlist, Trigger } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { isTopInput, NO_STOP } from "./edges.ts";
import type { Engine, Stored } from "./engine.ts";
import { type Checkpoint, type EngineName, type KernelMaker, kernelMaker } from "./engines.ts";
import { SimulationError } from "./errors.ts";
import { HeldWords, importedWord } from "./held-words.ts";
import type { Kernel, Observer } from "./kernel.ts";
import { digitsOf, firstUnknown, type Logic } from "./logic.ts";
import type { Poke } from "./poke.ts";
import { Printer } from "./printer.ts";
import { asNumber, readDigits, readLogic } from "./read.ts";
import { checkedTimescale, type Duration, type Timescale, toUnits } from "./time.ts";
import { explainUnknown } from "./unknowns.ts";

export type { Observer };

/** How a design is simulated. */
export interface SimulationOptions {
  /**
   * What runs the design: `"compiled"` (WebAssembly), the slow reference `"interpreter"`, or the installed
   * `"icarus"` or `"verilator"`. Unless given it is compiled, except for Verilog that needs one of the last two.
   */
  readonly engine?: EngineName;
  /** The length of one time unit; `"1ns"` unless given. */
  readonly timescale?: Timescale;
  /**
   * Registers without a reset and unwritten memory start as X instead of 0, on any engine but Verilator. Unless given
   * it is off, except within Verilog that needs Icarus, and for the branches of compiled Verilog: one on X goes as in a
   * Verilog simulator. `false` turns that off too.
   */
  readonly x?: boolean;
  /**
   * Counts which branches, states, bits and cover points the run uses, and prints a summary at its end. A path also gets
   * the counts as lcov. `false` keeps the run out of the coverage of a whole test run.
   */
  readonly coverage?: boolean | string;
  /** @internal Takes each line that the design prints, in place of `console.log`. */
  readonly print?: (line: string) => void;
}

/** The shape of a clock's square wave. */
export interface ClockOptions {
  /** 10 time units unless given. The clock is low for the first half, so it first rises at 5. */
  readonly period?: Duration;
  /** Delays the whole waveform. */
  readonly offset?: Duration;
}

function stored(value: Literal, target: Net | Memory): Stored {
  const { width } = target;
  if (
    width <= 32 &&
    typeof value === "number" &&
    value >>> 0 === value &&
    (width === 32 || value >>> width === 0)
  )
    return value;
  if (width <= 32 && typeof value === "boolean") return value ? 1 : 0;
  const fault = literalFault(value, width);
  if (fault) throw new RangeError(`cannot set ${pathOf(target)}: ${fault}`);
  return publicValue(BigInt.asUintN(width, BigInt(value)), width);
}

/** A number cannot hold an X, so asking for one is a failure. */
function known(value: Logic, width: number, name: () => string): Stored {
  const unknown = firstUnknown(value);
  if (unknown)
    throw new SimulationError(`${name()} is ${digitsOf(value, width)}; ${explainUnknown(unknown)}`);
  return publicValue(value as bigint, width);
}

function checkedAddress(memory: Memory, address: number): number {
  if (Number.isInteger(address) && address >= 0 && address < memory.depth) return address;
  throw new RangeError(`${pathOf(memory)} has words 0 to ${memory.depth - 1}, and no word ${address}`);
}

/** Drives a design without processes or promises. For a test, use `testbench`. */
export class Simulation {
  readonly timescale: Timescale;
  /** @internal */
  readonly netlist: Netlist;
  /** @internal */
  readonly engine: Engine;
  /** @internal */
  readonly kernel: Kernel;
  /** @internal While there are any, every edge is visited one by one. */
  readonly observers: Set<Observer>;
  /** @internal Each hears of a poke before it takes effect. */
  readonly pokeListeners: ((poke: Poke) => void)[] = [];
  /** @internal Hears of each `.value` that is read or set. */
  onAccess: ((expr: Expr) => void) | undefined;
  readonly #newKernel: KernelMaker;
  readonly #replays: Kernel[] = [];
  #heldWords: HeldWords | undefined;

  /** Elaborates `top`. From then on its signals have a `.value`. */
  constructor(top: Module<object>, options: SimulationOptions = {}) {
    this.timescale = checkedTimescale(options.timescale ?? "1ns");
    this.netlist = elaborate(top);
    this.#newKernel = kernelMaker(this.netlist, { ...options, timescale: this.timescale });
    this.kernel = countingKernel(this.netlist, options) ?? this.#newKernel();
    this.engine = this.kernel.engine;
    this.kernel.printer = new Printer(this.timescale, options.print);
    this.observers = this.kernel.observers;
    attachProbe(this.netlist.scopes, {
      get: (expr) => this.#get(expr),
      set: (expr, value) => this.#set(expr, value),
      getWord: (memory, address) => this.#getWord(memory, checkedAddress(memory, address)),
      setWord: (memory, address, value) => this.#setWord(memory, address, value),
    });
  }

  /** In units of the timescale. */
  get time(): number {
    return this.kernel.time;
  }

  /** Rising edges of the first clock so far. */
  get cycle(): number {
    return this.kernel.clocks[0]?.rises ?? 0;
  }

  /** Drives a top-level input with a clock, from now on. */
  clock(signal: Signal<1>, options: ClockOptions = {}): void {
    const net = this.netOf(signal, "clock()");
    if (!isTopInput(net) || net.width !== 1)
      throw new TypeError(`clock() needs a 1-bit input of the top module, not ${pathOf(net)}`);
    if (typeof options !== "object")
      throw new TypeError(`clock() takes options, such as { period: ${options} }`);
    this.#checkUndriven(net);
    const period = toUnits(options.period ?? 10, this.timescale, "a period");
    const offset = toUnits(options.offset ?? 0, this.timescale, "an offset");
    if (period < 2) throw new RangeError(`a period is at least 2 units of ${this.timescale}, not ${period}`);
    this.poke({ time: this.time, kind: "clock", net, period, offset });
  }

  /**
   * Runs to just after the first clock's next rising edge, `cycles` times, or until one of the `until` signals
   * is not 0 after an edge. Returns how many cycles ran.
   */
  step(cycles = 1, until?: readonly Signal[]): number {
    const { kernel } = this;
    const end = this.timeAfter(cycles);
    const start = this.cycle;
    kernel.advanceTo(
      end,
      until ? kernel.stopList(until.map((signal) => this.netOf(signal, "step()"))) : NO_STOP,
    );
    return this.cycle - start;
  }

  /** Runs every clock edge up to and including `time`. */
  advanceTo(time: number): void {
    if (!Number.isSafeInteger(time) || time < this.time)
      throw new RangeError(`cannot go from time ${this.time} to ${time}`);
    this.kernel.advanceTo(time);
  }

  /** Holds any wire or register at a value, whatever drives it, until `release`. */
  force(signal: Signal, value: Literal): void {
    const word = importedWord(exprOf(signal));
    if (word) {
      this.#held.force(word, stored(value, word.memory));
      return;
    }
    const net = this.netOf(signal, "force()");
    this.poke({ time: this.time, kind: "force", net, value: stored(value, net) });
  }

  /** A wire or a clock follows its driver again at once. A register or an input keeps the value until it is next written. */
  release(signal: Signal): void {
    const word = importedWord(exprOf(signal));
    if (word) {
      this.#held.release(word);
      return;
    }
    const net = this.netOf(signal, "release()");
    if (!this.kernel.forced.has(net)) throw new Error(`${pathOf(net)} is not forced`);
    this.poke({ time: this.time, kind: "release", net });
  }

  /** Ends the simulation. With an outside engine this ends its process, which otherwise lasts as long as yours. */
  close(): void {
    for (const replay of this.#replays) replay.close();
    this.kernel.close();
  }

  /** @internal Call before reading from the engine itself. */
  settle(): void {
    const { kernel } = this;
    if (kernel.starting) this.poke({ time: kernel.time, kind: "start" });
    this.#heldWords?.sample();
    kernel.settle();
  }

  /** @internal A second, silent run of the design, from power-on or from a state that `restore` puts back. */
  newKernel(start?: Checkpoint): Kernel {
    const replay = this.#newKernel(start);
    this.#replays.push(replay);
    return replay;
  }

  /** @internal The time of the first clock's rising edge `cycles` from now. */
  timeAfter(cycles: number): number {
    const clock = this.kernel.clocks[0];
    if (!clock) throw new Error("there is no clock to step; call clock() first");
    if (!Number.isSafeInteger(cycles) || cycles < 0) throw new RangeError(`cannot step ${cycles} cycles`);
    return cycles === 0 ? this.time : clock.riseTime(clock.rises + cycles);
  }

  /** @internal The listener sees what registers on that edge sample. Returns what removes it. */
  beforeEdge(net: Net, edge: Trigger["edge"], listener: () => void): () => void {
    return this.kernel.tap(net, edge === "posedge", listener);
  }

  /** @internal Binary digits at full width, with x for an unknown bit. With `excusing`, an X is 0 wherever `.value` makes it so. */
  bitsOf(expr: Expr, excusing = false): string {
    this.settle();
    return excusing ? digitsOf(readLogic(this.engine, expr), expr.width) : readDigits(this.engine, expr);
  }

  /** @internal */
  netOf(signal: Signal, what: string): Net {
    const expr = exprOf(signal);
    if (expr?.op === "net") return expr;
    throw new TypeError(
      `${what} needs a port, a wire or a register, not ${expr ? describe(expr) : describeValue(signal)}`,
    );
  }

  /** @internal */
  poke(poke: Poke): void {
    const listeners = this.pokeListeners;
    for (let i = 0; i < listeners.length; i++) listeners[i](poke);
    this.kernel.apply(poke);
  }

  get #held(): HeldWords {
    this.#heldWords ??= new HeldWords(this.kernel, (poke) => this.poke(poke));
    return this.#heldWords;
  }

  #get(expr: Expr): Stored {
    const { engine } = this;
    this.onAccess?.(expr);
    this.settle();
    if (engine.x) return this.#evaluate(expr);
    if (expr.op === "net") return engine.get(expr);
    // The cores' views read thousands of array entries in a cycle.
    if (expr.op === "read" && expr.args[0].op === "const" && expr.args[0].value < expr.memory.depth)
      return engine.getWord(expr.memory, Number(expr.args[0].value));
    return this.#evaluate(expr);
  }

  #evaluate(expr: Expr): Stored {
    return known(readLogic(this.engine, expr), expr.width, () => describe(expr));
  }

  #getWord(memory: Memory, address: number): Stored {
    const { engine } = this;
    this.settle();
    if (!engine.x) return engine.getWord(memory, address);
    const { x } = engine;
    const name = (): string => `word ${address} of ${pathOf(memory)}`;
    return known(
      asNumber(x, () => x.word(memory, address), name),
      memory.width,
      name,
    );
  }

  #set(expr: Expr, value: Literal): void {
    this.onAccess?.(expr);
    if (expr.op === "read") {
      this.#setWord(expr.memory, Number(this.#evaluate(expr.args[0])), value);
    } else if (expr.op === "net" && (expr.storage === "reg" || isTopInput(expr))) {
      this.#checkUndriven(expr);
      this.poke({ time: this.time, kind: "set", net: expr, value: stored(value, expr) });
      this.#heldWords?.sample();
    } else {
      const why = expr.op === "net" ? "the design drives it" : "it is not a whole signal";
      throw new TypeError(
        `cannot set ${describe(expr)}: ${why}. Set a top-level input or a register, or use force()`,
      );
    }
  }

  #checkUndriven(net: Net): void {
    const { kernel } = this;
    if (kernel.forced.size > 0 && kernel.forced.has(net))
      throw new Error(`${pathOf(net)} is forced; release() it first`);
    if (kernel.clockOn(net)) throw new Error(`${pathOf(net)} is driven by clock() already`);
  }

  #setWord(memory: Memory, address: number, value: Literal): void {
    checkedAddress(memory, address);
    this.poke({ time: this.time, kind: "word", memory, address, value: stored(value, memory) });
  }
}
