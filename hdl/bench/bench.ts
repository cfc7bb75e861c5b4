import type { Edge } from "../lang/blocks.ts";
import { describeValue, exprOf } from "../lang/operand.ts";
import type { Signal } from "../lang/signal.ts";
import { isActiveLow } from "../netlist/active-low.ts";
import type { Literal } from "../netlist/probe.ts";
import { firstUnknown } from "../sim/logic.ts";
import { readLogic } from "../sim/read.ts";
import type { ClockOptions, Simulation } from "../sim/simulation.ts";
import { type Duration, toUnits } from "../sim/time.ts";
import { explainUnknown } from "../sim/unknowns.ts";
import type { DumpOptions } from "../wave/vcd-writer.ts";
import { changeOf, edgeOf, highLevel, oneBit, returnsTrue, signalInSample } from "./conditions.ts";
import { ExpectationFailure, type Expected, mismatches } from "./expect.ts";
import { format } from "./format.ts";
import { startMonitor } from "./monitor.ts";
import type { Random } from "./random.ts";
import { type Loadable, readMemory } from "./readmem.ts";
import { leavesOf, Recording } from "./recording.ts";
import type { Run } from "./run.ts";
import type { Scheduler } from "./scheduler.ts";
import { BenchEvent, Lock, Queue } from "./sync.ts";
import { Task } from "./task.ts";
import { applyVector, type Vector } from "./vectors.ts";

/** A process that is running, or a function to start as one. */
export type Branch<Result = unknown> = Task<Result> | (() => Result | Promise<Result>);

/** How `tb.reset` holds a reset. */
export interface ResetOptions {
  /** How many rising edges the reset lasts: one unless given. */
  readonly cycles?: number;
  /** The clock whose edges are counted: the first clock unless given. */
  readonly clock?: Signal<1>;
  /** Whether the reset is active at 0. Unless given, it is for a name such as `rst_n`, `resetn` or `nreset`. */
  readonly activeLow?: boolean;
}

/** Time, processes and checks: the `tb` of a testbench. Every wait ends with the design settled. */
export class Bench {
  /** @internal */
  readonly simulation: Simulation;
  readonly #run: Run;
  readonly #scheduler: Scheduler;

  /** @internal */
  constructor(run: Run) {
    this.#run = run;
    this.simulation = run.simulation;
    this.#scheduler = run.scheduler;
  }

  /** The present time, in units of the timescale. */
  get time(): number {
    return this.simulation.time;
  }

  /** How many times the first clock has risen so far. */
  get cycle(): number {
    return this.simulation.cycle;
  }

  /** Random stimulus, seeded by the `seed` option. */
  get random(): Random {
    return this.#run.random;
  }

  /** Drives an input with a clock. The first one is what `step` and `reset` count. */
  clock(signal: Signal<1>, options?: ClockOptions): void {
    this.simulation.clock(signal, options);
    this.#run.checkOptions("clock()", options, ["period", "offset"]);
  }

  /** Holds a reset active over one rising edge, and lets it go. */
  reset(signal: Signal<1>, options: ResetOptions = {}): Promise<void> {
    const { cycles = 1, clock, activeLow } = options;
    this.#run.checkOptions("reset()", options, ["cycles", "clock", "activeLow"]);
    return this.#scheduler.mustBeAwaited(this.#reset(signal, cycles, clock, activeLow), "tb.reset()");
  }

  /** Waits for rising edges of the first clock. Values are then those after the edge. */
  step(cycles = 1): Promise<void> {
    return this.#scheduler.until(this.simulation.timeAfter(cycles), "the next clock cycle");
  }

  /** Like `#10`. A delay that ends on a clock edge ends just after it. */
  delay(duration: Duration): Promise<void>;
  delay(duration: Duration, unit?: unknown): Promise<void> {
    if (typeof unit === "string")
      this.#run.warn(`delay() ignores its second argument; write "${duration}${unit}"`);
    return this.#scheduler.until(
      this.time + toUnits(duration, this.simulation.timescale, "a delay"),
      "a delay to end",
    );
  }

  /** Waits for the next rising edge of any 1-bit signal. Values are then those after the edge. */
  posedge(signal: Signal<1>): Promise<void>;
  posedge(signal: Signal<1>, extra?: unknown): Promise<void> {
    if (extra !== undefined) this.#run.warn("posedge() waits for one edge, and ignores its second argument");
    return this.#edge(signal, true, "a rising edge of %");
  }

  /** Waits for the next falling edge of any 1-bit signal. Values are then those after the edge. */
  negedge(signal: Signal<1>): Promise<void>;
  negedge(signal: Signal<1>, extra?: unknown): Promise<void> {
    if (extra !== undefined) this.#run.warn("negedge() waits for one edge, and ignores its second argument");
    return this.#edge(signal, false, "a falling edge of %");
  }

  /** Waits until any of these signals or bundles has another value, like `@(a or b)`. */
  change(...signals: readonly [object, ...object[]]): Promise<void> {
    const exprs = signals.flatMap((signal) => leavesOf(signal, "change()"));
    const read = (): string => exprs.map((expr) => this.simulation.bitsOf(expr)).join();
    return this.#scheduler.when(
      changeOf(read),
      `a change of %${exprs.length > 1 ? " or others" : ""}`,
      exprs[0],
    );
  }

  /** Waits until a signal is 1, or a function returns true. It does not wait if that is so already. */
  wait(condition: Signal<1> | (() => boolean | number)): Promise<void>;
  wait(condition: Signal<1> | (() => boolean | number), extra?: unknown): Promise<void> {
    if (extra !== undefined)
      this.#run.warn("wait() ignores its second argument; for a value, write tb.wait(signal.eq(value))");
    const subject = typeof condition === "function" ? condition : oneBit(condition, "wait()");
    this.simulation.settle();
    const test =
      typeof subject === "function" ? returnsTrue(subject) : highLevel(this.simulation.engine, subject);
    if (!test.holds())
      return this.#scheduler.when(
        test,
        typeof subject === "function" ? "% to return true" : "% to be 1",
        subject,
      );
    this.#scheduler.spend();
    return Promise.resolve();
  }

  /** Waits for an edge, and gives what `read` returned just before it: the values that registers sampled. */
  sample<T>(edge: Edge, read: () => T): Promise<T> {
    return this.#scheduler.mustBeAwaited(this.#sample(edge, read), "tb.sample()");
  }

  /** Starts a process, like another `initial` block or `join_none`. It begins when this one next waits. */
  fork<Result>(body: () => Result | Promise<Result>): Task<Result> {
    if (typeof body !== "function")
      throw new TypeError("a process is a function, as in fork(async () => { … }); do not call it");
    return this.#scheduler.fork(body);
  }

  /** Starts a process that runs `body` over and over. */
  always(body: () => Promise<unknown>): Task<never> {
    const task: Task<never> = this.fork(async () => {
      while (!task.done) {
        await body();
        task.rounds++;
        this.#scheduler.spend();
      }
      return undefined as never;
    });
    task.body = body;
    task.endless = true;
    return task;
  }

  /** Waits for all of them, like `fork … join`, and gives their results. If one throws meanwhile, so does this. */
  join<Results extends readonly unknown[]>(
    ...branches: { readonly [I in keyof Results]: Branch<Results[I]> }
  ): Promise<Results> {
    return this.#scheduler.mustBeAwaited(this.#join(branches) as Promise<Results>, "tb.join()");
  }

  /** Waits for the first to end, like `join_any`, and gives its index, or throws its error. The others go on. */
  joinAny(...branches: readonly [Branch, ...Branch[]]): Promise<number> {
    return this.#scheduler.mustBeAwaited(this.#joinAny(branches), "tb.joinAny()");
  }

  /** Makes a queue between processes. With a `capacity`, `put` waits while it holds that many items. */
  queue<Item>(capacity = Number.POSITIVE_INFINITY): Queue<Item> {
    return new Queue(this.#scheduler, capacity);
  }

  /** Makes a flag that one process sets and others wait for. */
  event(): BenchEvent {
    return new BenchEvent(this.#scheduler);
  }

  /** Makes a lock, with which processes take turns. */
  lock(): Lock {
    return new Lock(this.#scheduler);
  }

  /** Ends the testbench at this time, once the other processes that can run now have. Awaiting it stops the caller. */
  finish(): Promise<never> {
    this.#scheduler.finish();
    return new Promise(() => {});
  }

  /** Holds any wire or register at a value, whatever drives it, until `release`. */
  force(signal: Signal, value: Literal): void {
    this.simulation.force(signal, value);
  }

  /**
   * Ends a force. A wire or a clock follows its driver again at once. A register or an input keeps the value until it
   * is next written.
   */
  release(signal: Signal): void {
    this.simulation.release(signal);
  }

  /** Loads hexadecimal words from a file, from word `start` on. */
  readmemh(path: string | URL, memory: Loadable, start = 0): void {
    readMemory(this.simulation, 16, path, memory, start);
  }

  /** Loads binary words from a file, from word `start` on. */
  readmemb(path: string | URL, memory: Loadable, start = 0): void {
    readMemory(this.simulation, 2, path, memory, start);
  }

  /** Text with Verilog's %b, %o, %h, %d, %t, %s and %c filled in, like `$sformatf`. */
  format(template: string, ...values: readonly unknown[]): string {
    this.#scheduler.observed = true;
    return format(this.simulation, template, values);
  }

  /** Prints a line now. */
  display(template: string, ...values: readonly unknown[]): void {
    console.log(this.format(template, ...values));
  }

  /** Prints a line at the end of each time at which one of its signals changed. Returns a function that stops it. */
  monitor(template: string, ...values: readonly unknown[]): () => void {
    this.#scheduler.observed = true;
    return startMonitor(this.#run, template, values);
  }

  /** Starts the VCD afresh, with a scope, a window of time or a view. */
  dumpvars(options: DumpOptions = {}): void {
    this.#run.checkOptions("dumpvars()", options, ["scope", "depth", "from", "to", "view"]);
    this.#run.dump(options);
  }

  /** Follows signals and bundles from now on, for a text waveform. */
  record(...signals: readonly [object, ...object[]]): Recording {
    this.#scheduler.observed = true;
    this.simulation.settle();
    return new Recording(
      this.simulation.kernel,
      signals.flatMap((signal) => leavesOf(signal, "record()")),
    );
  }

  /** Fails unless a signal has this value or that signal's, a bundle these fields, or a recording this text. Plain values work too. */
  expect(actual: Signal | Recording | { readonly value: unknown }, expected: Expected, note?: string): void;
  expect<T>(actual: T, expected: NoInfer<T>, note?: string): void;
  expect(actual: unknown, expected: unknown, note?: string): void {
    this.#scheduler.current.checks++;
    this.#scheduler.observed = true;
    if (actual === expected && exprOf(actual))
      this.#run.warn(
        `${describeValue(actual)} is compared with itself, which cannot fail; is .value missing where it was kept?`,
      );
    const found = mismatches(this.simulation, actual, expected);
    if (found.length > 0) this.#run.checkFailed(new ExpectationFailure(note ? `${note}: ` : "", found));
  }

  /**
   * For each row: sets the columns that are inputs of the design, checks the others, and steps a cycle.
   * Without a clock, a row lasts 10 time units.
   */
  vectors(columns: readonly Signal[], rows: readonly Vector[]): Promise<void> {
    return this.#scheduler.mustBeAwaited(this.#vectors(columns, rows), "tb.vectors()");
  }

  /** With the `x` option: where a signal's X came from, or undefined if all its bits are known. */
  whyX(signal: Signal): string | undefined {
    this.simulation.settle();
    const unknown = leavesOf(signal, "whyX()")
      .map((expr) => firstUnknown(readLogic(this.simulation.engine, expr)))
      .find(Boolean);
    return unknown && explainUnknown(unknown);
  }

  /** @internal Runs when the testbench has ended. A throw in it is a failure. */
  onEnd(check: () => void): void {
    this.#scheduler.observed = true;
    this.#run.endHooks.add(check);
  }

  async #reset(signal: Signal<1>, cycles: number, clock?: Signal<1>, activeLow?: boolean): Promise<void> {
    const low = activeLow ?? isActiveLow(this.simulation.netOf(signal, "reset()").name);
    signal.value = !low;
    if (clock) for (let cycle = 0; cycle < cycles; cycle++) await this.posedge(clock);
    else await this.step(cycles);
    signal.value = low;
  }

  async #sample<T>(edge: Edge, read: () => T): Promise<T> {
    if (!edge?.edge)
      throw new TypeError(`sample() starts with posedge(clk) or negedge(clk), not ${describeValue(edge)}`);
    oneBit(edge.signal, "sample()");
    const net = this.simulation.netOf(edge.signal, "sample()");
    this.simulation.settle();
    const samples: T[] = [];
    const detach = this.simulation.beforeEdge(net, edge.edge, () => {
      detach();
      samples.push(read());
    });
    await this.#scheduler.when({ holds: () => samples.length > 0 }, `a ${edge.edge} of %`, net);
    const fault = signalInSample(samples[0]);
    if (fault?.alone) throw new TypeError(fault.text);
    if (fault) this.#run.warn(fault.text);
    return samples[0];
  }

  async #join(branches: readonly Branch[]): Promise<readonly unknown[]> {
    const tasks = this.#tasks(branches);
    await this.#scheduler.join(tasks, () => tasks.every(({ done }) => done), "processes to end");
    return tasks.map(({ result }) => result);
  }

  async #joinAny(branches: readonly Branch[]): Promise<number> {
    const tasks = this.#tasks(branches);
    for (const task of tasks) task.raced = true;
    await this.#scheduler.join(
      tasks,
      () => tasks.some(({ done }) => done),
      "one of several processes to end",
    );
    return tasks.findIndex(({ done }) => done);
  }

  async #vectors(columns: readonly Signal[], rows: readonly Vector[]): Promise<void> {
    if (rows.length === 0) throw new RangeError("the table has no rows");
    for (const [index, row] of rows.entries()) {
      const failure = applyVector(this.simulation, columns, row, index);
      if (failure) this.#run.checkFailed(failure);
      await (this.simulation.kernel.clocks.length > 0 ? this.step() : this.delay(10));
    }
  }

  #edge(signal: Signal<1>, rising: boolean, what: string): Promise<void> {
    const { kernel } = this.simulation;
    const expr = oneBit(signal, rising ? "posedge()" : "negedge()");
    const clock = expr.op === "net" ? kernel.clockOn(expr) : undefined;
    if (!clock || clock.forced) {
      this.simulation.settle();
      return this.#scheduler.when(edgeOf(kernel.engine, expr, rising), what, expr);
    }
    return this.#scheduler.until(
      rising ? clock.riseTime(clock.rises + 1) : clock.nextFall,
      what,
      expr,
      clock,
    );
  }

  #tasks(branches: readonly Branch[]): Task[] {
    return branches.map((branch) => (branch instanceof Task ? branch : this.fork(branch)));
  }
}
