/**
 * Runs a testbench's processes, one at a time, and moves time on whenever all of them are waiting.
 * A tick that is queued from a microtask runs when all microtasks are done: that is how it knows.
 */
import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers";
import type { Expr } from "../netlist/types.ts";
import type { Clock } from "../sim/clock.ts";
import { SimulationError } from "../sim/errors.ts";
import type { Kernel } from "../sim/kernel.ts";
import { runProcess } from "./callers.ts";
import { FloatingCalls } from "./floating-calls.ts";
import type { History } from "./history.ts";
import { Pacer } from "./pacer.ts";
import { stuckError, unstartedForkError } from "./stuck.ts";
import { Task } from "./task.ts";
import { type Finding, isOutOfValues, outOfValuesWarning, unfinishedWork } from "./unfinished.ts";
import { type Condition, NEVER, type Wait } from "./wait.ts";
import { Watched, watch } from "./watched.ts";

/** How the run ended. */
export interface Outcome {
  readonly failure?: { readonly error: unknown };
  readonly unfinishedWork: readonly Finding[];
  /** The signals that processes were waiting for. */
  readonly awaited: readonly Expr[];
}

const STARTING = "its turn to start";
const RESOLVED = Promise.resolve();
/** After this many reads and writes at one time, a testbench counts as stuck in a loop. */
const MAX_ACTIVITY = 20_000_000;
const COST_OF_A_WAIT = 200;
/** The event loop turns this often, so that Ctrl-C and timers work. */
const YIELD_EVERY_MS = 20;
const STEPS_BETWEEN_LOOKS = 64;
const FORKS_TRACED = 64;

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
  /** Called for a wait that begins when the run is over, and so never ends. */
  onLateWait: (() => void) | undefined;
  /** Called on `await task`, which waits for nothing. */
  onTaskAwaited: (() => void) | undefined;
  /** Set once the testbench has looked at the design by other means than `.value`. */
  observed = false;
  readonly #kernel: Kernel;
  readonly #history: History;
  readonly #pacer: Pacer;
  readonly #floatingCalls: FloatingCalls;
  readonly #main: Task;
  /** Tasks whose errors are on their way to a join. */
  readonly #failed = new Set<Task>();
  readonly #warnings: Finding[] = [];
  readonly #waits: Wait[] = [];
  readonly #ready: Wait[] = [];
  #report: (outcome: Outcome | Promise<Outcome>) => void = () => {};
  #current: Task;
  /** Set when the testbench is over, but for the processes that can still run at this time. */
  #finishing = false;
  #ended = false;
  #mustYield = false;
  #forks = 0;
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
    this.#floatingCalls = new FloatingCalls(history);
    this.#main = new Task(undefined, () => {});
    this.#current = this.#main;
    this.outcome = new Promise((resolve) => {
      this.#report = resolve;
    });
  }

  /** The process that is running. */
  get current(): Task {
    return this.#current;
  }

  /** Starts the main process. The run ends when `body` does. */
  start(body: () => unknown): void {
    RESOLVED.then(() => runProcess(body)).then(
      () => {
        const unstarted = this.#waits.some(({ what, turn }) => what === STARTING && turn === this.#turn);
        if (unstarted && this.#current === this.#main) return this.#threw(unstartedForkError());
        this.#returned(this.#main, undefined);
        this.finish();
      },
      (error) => this.#threw(error),
    );
  }

  /** Ends the run once every process that can run at this time has. */
  finish(): void {
    this.#finishing = true;
    this.#current.rounds++;
    this.#requestTurn();
  }

  fail(error: unknown): void {
    this.#end({ error });
  }

  /** Lets the event loop run before anything else happens, so that an uncaught error is reported at the time of its cause. */
  pause(): void {
    this.#mustYield = true;
  }

  /** Makes a process, which starts when the present one next waits. */
  fork<Result>(body: () => Result | Promise<Result>): Task<Result> {
    const task = new Task<Result>(this.#current, () => this.#dropCancelled());
    task.body = body;
    task.onAwaited = this.onTaskAwaited;
    if (this.#forks++ < FORKS_TRACED) task.site = new Error();
    this.#add(task, STARTING, undefined, this.#kernel.time, undefined, undefined)
      .then(() => runProcess(body))
      .then(
        (result) => this.#returned(task, result),
        (error) => {
          if (this.#finishing && isOutOfValues(error)) {
            this.#warnings.push(outOfValuesWarning(error));
            return this.#returned<unknown>(task, undefined);
          }
          if (task.joins === 0 || task.done) return this.#threw(error);
          task.fail(error);
          this.#failed.add(task);
          this.#requestTurn();
        },
      );
    return task;
  }

  /** Waits until `over` holds, or throws the error of a task that fails before. */
  async join(tasks: readonly Task[], over: () => boolean, what: string): Promise<void> {
    const failed = (): Task | undefined => tasks.find(({ state }) => state === "failed");
    for (const task of tasks) task.joins++;
    await this.when({ holds: () => over() || failed() !== undefined, passive: true }, what);
    for (const task of tasks) task.joins--;
    const task = failed();
    if (!task) return;
    this.#failed.delete(task);
    throw task.error;
  }

  /** For the promise of a method such as `tb.reset()`: the testbench fails unless something awaits it. */
  mustBeAwaited<T>(promise: Promise<T>, what: string): Promise<T> {
    const task = this.#current;
    if (task.state !== "cancelled")
      this.#floatingCalls.noteCall({
        task,
        round: task.rounds,
        promise: watch(promise),
        what,
        isMethod: true,
      });
    return promise;
  }

  until(time: number, what: string, subject?: Wait["subject"], clock?: Clock): Promise<void> {
    if (time > Number.MAX_SAFE_INTEGER)
      throw new RangeError("time would pass 2^53 units, the limit; choose a coarser timescale");
    if (this.#current === this.#main) this.#pacer.allow(time - this.#kernel.time);
    return this.#add(this.#current, what, subject, time, undefined, clock);
  }

  when(condition: Condition, what: string, subject?: Wait["subject"]): Promise<void> {
    if (this.#current === this.#main) this.observed = true;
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
    const promise = new Watched<void>(keepResolver);
    if (task.state === "cancelled") return promise;
    if (this.#ended) this.onLateWait?.();
    task.waits++;
    const wait: Wait = {
      task,
      round: task.rounds,
      promise,
      resolve: lastResolver,
      turn: this.#turn,
      what,
      subject,
      condition,
      clock,
      time,
      site: undefined,
      floating: undefined,
      pokes: -1,
      batch: Number.NaN,
    };
    this.#waits.push(wait);
    if (what !== STARTING) this.#floatingCalls.noteWait(wait);
    this.#requestTurn();
    return promise;
  }

  #requestTurn(): void {
    if (!this.#scheduled) process.nextTick(this.#takeTurn);
    this.#scheduled = true;
  }

  /** The waits that the running process has just begun. */
  #fresh(): Wait[] {
    return this.#waits.filter(({ task, turn }) => task === this.#current && turn === this.#turn);
  }

  #returned<Result>(task: Task<Result>, result: Result): void {
    this.#floatingCalls.noteReturn(this.#fresh(), task === this.#main);
    task.rounds++;
    task.finish(result);
    this.#requestTurn();
  }

  #threw(error: unknown): void {
    const fresh = this.#fresh();
    this.#floatingCalls.noteReturn(fresh, true);
    this.#current.rounds++;
    this.#end({ error }, fresh);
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
      if (this.#floatingCalls.endTurn(this.#waits, this.#turn) || this.#mustYield || this.#awaitsFile()) {
        this.#yield();
        return;
      }
      const wait = this.#nextToWake();
      if (!wait && this.#finishing) this.#end(undefined);
      if (!wait) return;
      this.#turn++;
      this.#idle = 0;
      this.#current = wait.task;
      wait.task.waits--;
      wait.task.wakes++;
      wait.resolve();
      this.#floatingCalls.beginTurn(wait);
      // A lone process asks for the next turn itself when it waits again, which saves a microtask.
      if (this.#waits.length === 0 && this.#ready.length === 0 && !wait.floating) return;
      this.#scheduled = true;
      void RESOLVED.then(this.#afterMicrotasks);
    } catch (error) {
      this.fail(error);
    }
  };

  /** Whether the running process awaits a file. Time then stands still, so that the speed of the disk changes no result. */
  #awaitsFile(): boolean {
    const task = this.#current;
    return task.waits === 0 && !task.done && readingFiles();
  }

  #nextToWake(): Wait | undefined {
    // The usual case is one process that waits for the next edge.
    const only = this.#waits.length === 1 && this.#ready.length === 0 ? this.#waits[0] : undefined;
    if (only && !this.#finishing && !only.condition && !only.clock?.forced && only.time > this.#kernel.time) {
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
    // Conditions read the engine directly, so it must be settled first.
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

  /** Moves time forward. Returns false if the scheduler must stop here for now. */
  #advance(): boolean {
    if (this.#failed.size > 0) this.#end(undefined);
    if (this.#finishing || this.#ended) return false;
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
    if (progress === "partway") this.#steps = STEPS_BETWEEN_LOOKS;
    else if (progress !== "moved") this.#stuck(progress);
    return !this.#ended;
  }

  #yield(): void {
    this.#scheduled = true;
    this.#mustYield = false;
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
    this.#end(stuckError(reason, waits).then((error) => ({ error })));
  }

  /** Ends the run. `fresh` are the waits that a process began just before it threw. */
  #end(given: Outcome["failure"] | Promise<Outcome["failure"]>, fresh: readonly Wait[] = []): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#floatingCalls.stop();
    // An error that no join has taken came before any other.
    const [untaken] = this.#failed;
    const waits = [...this.#waits, ...this.#ready];
    const tasks = this.#main.running.filter((task) => task !== this.#main);
    const nothingChecked = !this.observed && !this.#history.hasRead;
    const conclude = async (): Promise<Outcome> => {
      const failure = untaken ? { error: untaken.error } : await given;
      // A missing await in the main process is a likely cause of a failure, so its unawaited calls are reported too.
      if (failure) this.#main.rounds++;
      const lastFloating = failure && fresh.flatMap(({ floating }) => floating ?? []);
      return {
        failure,
        unfinishedWork: [
          ...(await unfinishedWork(this.#floatingCalls, waits, tasks, nothingChecked, lastFloating)),
          ...this.#warnings,
        ],
        awaited: waits.flatMap(({ subject }) => (typeof subject === "object" ? subject : [])),
      };
    };
    this.#report(conclude());
  }
}
