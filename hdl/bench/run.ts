/** One run of a testbench, from its first value to its waves and its verdict. */

import { setImmediate } from "node:timers/promises";
import { onInterrupt } from "../io/exit.ts";
import { InputError } from "../io/input-error.ts";
import { userFrames } from "../io/stack.ts";
import { writeText } from "../io/write.ts";
import type { Module } from "../lang/module.ts";
import { pathOf } from "../netlist/walk.ts";
import { CycleKernel } from "../sim/cycle-kernel.ts";
import { SimulationError } from "../sim/errors.ts";
import { Simulation, type SimulationOptions } from "../sim/simulation.ts";
import { formatTime } from "../sim/time.ts";
import { recordTestbench } from "../verilog/replay/testbench.ts";
import { type DumpOptions, VcdWriter } from "../wave/vcd-writer.ts";
import { FailedChecks } from "./failed-checks.ts";
import { History } from "./history.ts";
import { involvedIn } from "./involved.ts";
import { optionFaults } from "./options.ts";
import { Random } from "./random.ts";
import { type Outcome, Scheduler } from "./scheduler.ts";
import { type Finding, formatFinding, isSuppressed } from "./unfinished.ts";

export interface RunOptions extends SimulationOptions {
  /** Where the waves go: `waves/<test file>/<name>.vcd` unless given. `false` writes none. */
  readonly vcd?: string | false;
  /** The testbench fails if it has not ended within this many cycles of its first clock: a million unless given. */
  readonly maxCycles?: number;
  /** The seed of `tb.random`: 1 unless given. The environment variable POSEDGE_SEED overrides it. */
  readonly seed?: number;
  /** A file to write the run to, as a self-checking Verilog testbench with the design. */
  readonly verilog?: string;
}

/** The hooks through which a test runner controls a run. */
export interface Supervision {
  readonly signal?: AbortSignal;
  /** Takes a check that fails after the testbench has ended. Without it, the check throws. */
  readonly onLateFailure?: (error: Error) => void;
}

const MOST_FINDINGS_SHOWN = 10;
const AWAITED_TASK = "awaiting a task does not wait for its end; write await tb.join(task)";
const UNAWAITED_HINT = "No process awaits the code that threw this; is an await missing?";

function seedOf(options: RunOptions): number {
  const text = process.env.POSEDGE_SEED;
  if (text && !/^\d+$/.test(text)) throw new InputError(`POSEDGE_SEED is a whole number, not "${text}"`);
  return text ? Number(text) : (options.seed ?? 1);
}

/** Adds to an error's message. It stays the same object, so that a test runner still shows its diff and its line. */
function extended(thrown: unknown, addition: string): Error {
  const error = thrown instanceof Error && !Object.isFrozen(thrown) ? thrown : new Error(String(thrown));
  const { message, stack = "" } = error;
  Object.defineProperty(error, "message", {
    value: `${message}\n\n${addition}\n`,
    configurable: true,
    writable: true,
  });
  error.stack = stack.replace(message, () => error.message);
  return error;
}

function errorOf(finding: Finding): Error {
  const error = new SimulationError(formatFinding(finding));
  // A test runner shows the source at the top of the stack.
  error.stack = [`${error.name}: ${error.message}`, finding.place?.text ?? []].flat().join("\n");
  return error;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Run {
  readonly simulation: Simulation;
  readonly scheduler: Scheduler;
  /** Functions to call when the run ends, whether it passed or failed. */
  readonly endHooks = new Set<() => void>();
  readonly #options: RunOptions;
  readonly #supervision: Supervision;
  readonly #path: string;
  readonly #failedChecks = new FailedChecks();
  readonly #warned = new Set<string>();
  readonly #history: History;
  #waves: VcdWriter | undefined;
  #random: Random | undefined;
  #over = false;

  /** `path` is where waves go, if any are asked for. */
  constructor(dut: Module<object>, path: string, options: RunOptions, supervision: Supervision = {}) {
    const simulation = new Simulation(dut, options);
    const history = new History(simulation);
    const scheduler = new Scheduler(simulation.kernel, history, options.maxCycles);
    simulation.onAccess = (expr) => {
      history.touch(expr);
      scheduler.spend(1);
    };
    this.simulation = simulation;
    this.scheduler = scheduler;
    this.#history = history;
    this.#options = options;
    this.#supervision = supervision;
    this.#path = path;
    scheduler.onTaskAwaited = () => this.warn(AWAITED_TASK);
    const { verilog } = options;
    if (verilog === undefined) return;
    if (typeof verilog !== "string")
      throw new TypeError('the option verilog is a path, such as "counter_tb.v"');
    const write = recordTestbench(simulation);
    this.endHooks.add(() => writeText(verilog, write()));
  }

  get random(): Random {
    this.#random ??= new Random(seedOf(this.#options));
    return this.#random;
  }

  /** Throws the error of a failed check, and records it in case no process awaits the code that made the check. */
  checkFailed(error: Error): void {
    if (this.#over) {
      error.message += "; this was checked after its testbench had ended, so is an await missing?";
      const { onLateFailure } = this.#supervision;
      onLateFailure?.(error);
      if (onLateFailure) return;
    }
    this.#failedChecks.note(error);
    this.scheduler.pause();
    throw error;
  }

  /** Prints a warning at the user's present line. Each text is printed once. */
  warn(text: string): void {
    if (this.#warned.has(text)) return;
    this.#warned.add(text);
    const finding = { text, place: userFrames(new Error().stack)[0], fails: false };
    if (!isSuppressed(finding)) console.warn(formatFinding(finding));
  }

  /** Warns of misspelt options, which JavaScript would silently ignore. */
  checkOptions(owner: string, options: unknown, known: readonly string[]): void {
    for (const text of optionFaults(owner, options, known)) this.warn(text);
  }

  dump(options: DumpOptions): void {
    this.#waves?.discard();
    this.#waves = undefined;
    this.#waves = new VcdWriter(this.simulation, this.#path, options);
  }

  /**
   * Runs the testbench. It rejects with the first failure, to which it adds the time, the last cycles and where the
   * waves are.
   */
  async execute(body: () => unknown): Promise<void> {
    try {
      await this.#execute(body);
    } finally {
      this.simulation.close();
    }
  }

  async #execute(body: () => unknown): Promise<void> {
    const { scheduler } = this;
    if (this.#options.vcd !== false) this.dump({});
    const cancelInterrupt = onInterrupt(() => this.#waves?.close());
    const abandoned = (): void =>
      scheduler.fail(new SimulationError("the testbench awaits a promise that nothing will ever settle"));
    process.on("beforeExit", abandoned);
    const { signal } = this.#supervision;
    signal?.addEventListener("abort", () => scheduler.fail(signal.reason));
    const uncaught: unknown[] = [];
    const stopListening = this.#failedChecks.listen((error) => {
      uncaught.push(error);
      scheduler.fail(error);
    });
    scheduler.start(body);
    const outcome = await scheduler.outcome;
    // Node reports a rejection that nothing handles only when the event loop turns.
    await setImmediate();
    stopListening();
    process.off("beforeExit", abandoned);
    cancelInterrupt();
    this.#over = true;
    this.simulation.onAccess = undefined;
    this.#conclude(outcome, uncaught);
  }

  #conclude({ failure, awaited, ...outcome }: Outcome, uncaught: readonly unknown[]): void {
    const unfinishedWork = outcome.unfinishedWork.filter((finding) => !isSuppressed(finding));
    const { unawaited, caught } = this.#failedChecks;
    const errors = [...(failure ? [failure.error] : []), ...uncaught, ...(unawaited ? [unawaited] : [])];
    const attempt = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        errors.push(error);
      }
    };
    attempt(() => this.simulation.settle());
    this.endHooks.forEach(attempt);
    const faults = unfinishedWork.filter(({ fails }) => fails).slice(0, MOST_FINDINGS_SHOWN);
    errors.push(...faults.map(errorOf));
    attempt(() => {
      if (errors.length === 0) this.#waves?.close();
      else
        this.#waves?.closeAtFailure(
          involvedIn(errors[0], this.simulation, [...awaited, ...this.#history.touched]),
        );
    });
    if (errors.length === 0) {
      this.scheduler.onLateWait = () =>
        this.warn("this waits after its testbench has ended; is an await missing?");
      for (const finding of [...unfinishedWork, ...caught.filter((each) => !isSuppressed(each))].slice(
        0,
        MOST_FINDINGS_SHOWN,
      ))
        console.warn(formatFinding(finding));
      return;
    }
    const [first] = errors;
    const others = new Set(errors.filter((error) => String(error) !== String(first)).map(messageOf));
    throw extended(
      first,
      [
        ...(uncaught.includes(first) || first === unawaited ? [UNAWAITED_HINT] : []),
        ...[...others].map((message) => `Also: ${message}`),
        ...this.#circumstances(),
      ].join("\n"),
    );
  }

  #circumstances(): string[] {
    const { time, timescale, cycle, kernel } = this.simulation;
    const waveform = this.#history.waveform();
    const unknown = kernel instanceof CycleKernel ? kernel.follower?.unknown : undefined;
    return [
      `At ${formatTime(time, timescale)}${kernel.clocks.length > 0 ? `, cycle ${cycle}` : ""}${waveform ? ":" : "."}`,
      ...(waveform ? [waveform] : []),
      ...(unknown
        ? [
            `In Verilog ${pathOf(unknown)} has an X, and a branch on one takes its else or default; { x: false } starts it at 0.`,
          ]
        : []),
      ...(this.#random ? [`Seed: ${this.#random.seed}`] : []),
      ...(this.#waves ? [`Waves: ${this.#path}`] : []),
    ];
  }
}
