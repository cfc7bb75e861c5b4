/**
 * Runs a testbench's processes, one at a time, and moves time on whenever all of them are waiting.
 * A tick that is queued from a microtask runs when all microtasks are done: that is how it knows.
 */
import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers";
import type { Clock } from "../sim/clock.ts";
import { SimulationError } from "../sim/errors.ts";
import type { Kernel } from "../sim/kernel.ts";
import type { History } from "./history.ts";
import { Pacer } from "./pacer.ts";
import { stuckError, unstartedForkError } from "./stuck.ts";
import { Task } from "./task.ts";
import { type Condition, NEVER, type Wait } from "./wait.ts";

/** How the run ended. */
export interface Outcome {
  readonly failure?: { readonly error: unknown };
  /** The waits that the last process to run had just begun. */
  readonly fresh: readonly Wait[];
  /** That process was the testbench's own function, and it returned. */
  readonly mainReturned?: boolean;
}

const STARTING = "its turn to start";
const RESOLVED = Promise.resolve();
/** Reads and writes at one time, after which a testbench counts as spinning. */
const MAX_ACTIVITY = 20_000_000;
const COST_OF_A_WAIT = 200;
/** The event loop turns this often, so that Ctrl-C and timers work. */
const YIELD_EVERY_MS = 20;
const STEPS_BETWEEN_LOOKS = 64;

// One executor for every wait, since a closure for each would be allocated every cycle.
let lastResolver: () => void;
function keepResolver(resolve: () => void): void {
  lastResolver = resolve;
}

function readingFiles(): boolean {
  return (process as unknown as { getActiveResourcesInfo(): string[] })
    .getActiveResourcesInfo()
    .some((kind) => /^(?:FS|Close)Req/.test(kind));
}

export class Scheduler {
  readonly outcome: Promise<Outcome>;
  readonly #kernel: Kernel;
  readonly #history: History;
  readonly #pacer: Pacer;
  readonly #main: Task;
  readonly #waits: Wait[] = [];
  readonly #ready: Wait[] = [];
  #report: (outcome: Outcome | Promise<Outcome>) => void = () => {};
  #current: Task;
  #ended = false;
  #scheduled = false;
  #turn = 0;
  #idle = 0;
  #activity = 0;
  #steps = 0;
  #lastYield = performance.now();

  constructor(kernel: Kernel, history: History, maxCycles: number | undefined) {
    this.#kernel = kernel;
    this.#history = history;
    this.#pacer = new Pacer(kernel, maxCycles);
    this.#main = new Task(undefined, () => {});
    this.#current = this.#main;
    this.outcome = new Promise((resolve) => {
      this.#report = resolve;
    });
  }

  /** The run ends when `body` does. */
  start(body: () => unknown): void {
    RESOLVED.then(body).then(
      () => this.#end(undefined, true),
      (error) => this.#end({ error }, true),
    );
  }

  finish(): void {
    this.#end(undefined, false);
  }

  fail(error: unknown): void {
    this.#end({ error }, false);
  }

  /** The new process starts when the present one next waits. */
  fork<Result>(body: () => Result | Promise<Result>): Task<Result> {
    const task = new Task<Result>(this.#current, () => this.#dropCancelled());
    this.#add(task, STARTING, undefined, this.#kernel.time, undefined, undefined)
      .then(body)
      .then(
        (result) => task.finish(result),
        (error) => this.#end({ error }, true),
      );
    return task;
  }

  until(time: number, what: string, subject?: Wait["subject"], clock?: Clock): Promise<void> {
    if (time > Number.MAX_SAFE_INTEGER)
      throw new RangeError("time would pass 2^53 units, the limit; choose a coarser timescale");
    if (this.#current === this.#main) this.#pacer.allow(time - this.#kernel.time);
    return this.#add(this.#current, what, subject, time, undefined, clock);
  }

  when(condition: Condition, what: string, subject?: Wait["subject"]): Promise<void> {
    return this.#add(this.#current, what, subject, NEVER, condition, undefined);
  }

  /** Counts work done at one time, and stops a loop that will never let time pass. */
  spend(cost = COST_OF_A_WAIT): void {
    this.#activity += cost;
    if (this.#activity > MAX_ACTIVITY)
      throw new SimulationError(
        "the testbench keeps running, but time does not pass; is an await missing in a loop?",
      );
  }

  #add(
    task: Task,
    what: string,
    subject: Wait["subject"],
    time: number,
    condition: Condition | undefined,
    clock: Clock | undefined,
  ): Promise<void> {
    this.spend();
    const promise = new Promise<void>(keepResolver);
    if (task.state === "cancelled") return promise;
    task.waits++;
    this.#waits.push({
      task,
      resolve: lastResolver,
      turn: this.#turn,
      what,
      subject,
      condition,
      clock,
      time,
    });
    if (!this.#scheduled) process.nextTick(this.#takeTurn);
    this.#scheduled = true;
    return promise;
  }

  #dropCancelled(): void {
    for (const list of [this.#waits, this.#ready])
      list.splice(0, list.length, ...list.filter(({ task }) => task.state !== "cancelled"));
  }

  readonly #afterMicrotasks = (): void => process.nextTick(this.#takeTurn);

  readonly #takeTurn = (): void => {
    this.#scheduled = false;
    if (this.#ended) return;
    try {
      if (this.#waitForFiles()) return;
      const wait = this.#nextToWake();
      if (!wait) return;
      this.#turn++;
      this.#idle = 0;
      this.#current = wait.task;
      wait.task.waits--;
      wait.resolve();
      // A lone process asks for the next turn itself when it waits again, which saves a microtask.
      if (this.#waits.length === 0 && this.#ready.length === 0) return;
      this.#scheduled = true;
      void RESOLVED.then(this.#afterMicrotasks);
    } catch (error) {
      this.fail(error);
    }
  };

  /** Time stands still while a process awaits a file, so that the speed of the disk changes no result. */
  #waitForFiles(): boolean {
    const task = this.#current;
    if (task.waits > 0 || task.done || !readingFiles()) return false;
    this.#yield();
    return true;
  }

  #nextToWake(): Wait | undefined {
    // The usual case is one process that waits for the next edge.
    const only = this.#waits.length === 1 && this.#ready.length === 0 ? this.#waits[0] : undefined;
    if (only && !only.condition && !only.clock?.forced && only.time > this.#kernel.time) {
      if (!this.#advance()) return undefined;
      if (only.time === this.#kernel.time) return this.#waits.pop();
    }
    for (;;) {
      const wait = this.#ready.shift();
      if (wait?.condition?.level) this.#kernel.settle();
      if (wait && !(wait.condition?.level && !wait.condition.holds())) return wait;
      if (wait) this.#waits.push(wait);
      else if (this.#waits.length === 0 || (!this.#collect() && !this.#advance())) return undefined;
    }
  }

  /** Moves the waits that are over to the ready list, in the order in which they began. */
  #collect(): boolean {
    const waits = this.#waits;
    // Conditions read the engine itself.
    if (waits.some(({ condition }) => condition && !condition.passive)) this.#kernel.settle();
    const now = this.#kernel.time;
    let kept = 0;
    for (let i = 0; i < waits.length; i++) {
      const wait = waits[i];
      if (wait.time <= now && wait.clock?.forced) wait.time += wait.clock.period;
      if (wait.time <= now || wait.condition?.holds()) this.#ready.push(wait);
      else waits[kept++] = wait;
    }
    while (waits.length > kept) waits.pop();
    return this.#ready.length > 0;
  }

  /** False if the turn has to end here. */
  #advance(): boolean {
    if (this.#steps++ >= STEPS_BETWEEN_LOOKS) {
      this.#steps = 0;
      this.#history.checkpoint();
      if (performance.now() - this.#lastYield > YIELD_EVERY_MS) {
        this.#yield();
        return false;
      }
    }
    this.#activity = 0;
    const progress = this.#pacer.advance(this.#waits, this.#idle++);
    if (progress === "strode") this.#steps = STEPS_BETWEEN_LOOKS;
    else if (progress !== "moved") this.#stuck(progress);
    return !this.#ended;
  }

  #yield(): void {
    this.#scheduled = true;
    setImmediate(() => {
      this.#lastYield = performance.now();
      this.#takeTurn();
    });
  }

  #stuck(why: "deadlock" | "limit"): void {
    const clocked = this.#kernel.clocks.length > 0;
    const reason =
      why === "limit"
        ? `the testbench has not ended within ${this.#pacer.maxCycles} ${clocked ? "cycles" : "time steps"}; if it needs more, raise its maxCycles option`
        : `this wait can never end: every process is waiting${clocked ? " for another" : ", and there is no clock; is tb.clock() missing?"}`;
    const waits = this.#waits.toSorted(
      (a, b) => Number(b.task === this.#main) - Number(a.task === this.#main),
    );
    this.#ended = true;
    this.#report(stuckError(reason, waits).then((error) => ({ failure: { error }, fresh: [] })));
  }

  #end(failure: Outcome["failure"], byProcess: boolean): void {
    if (this.#ended) return;
    this.#ended = true;
    const fresh = this.#waits.filter(
      ({ task, turn }) => byProcess && task === this.#current && turn === this.#turn,
    );
    const mainReturned = byProcess && !failure && this.#current === this.#main;
    const forkUnstarted =
      mainReturned && this.#waits.some(({ what, turn }) => what === STARTING && turn === this.#turn);
    this.#report({ failure: forkUnstarted ? { error: unstartedForkError() } : failure, fresh, mainReturned });
  }
}
