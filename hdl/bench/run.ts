/** One run of a testbench, from its first value to its waves and its verdict. */
import { onInterrupt } from "../io/exit.ts";
import { InputError } from "../io/input-error.ts";
import { writeText } from "../io/write.ts";
import type { Module } from "../lang/module.ts";
import { SimulationError } from "../sim/errors.ts";
import { Simulation, type SimulationOptions } from "../sim/simulation.ts";
import { formatTime } from "../sim/time.ts";
import { recordTestbench } from "../verilog/replay/testbench.ts";
import { type DumpOptions, VcdWriter } from "../wave/vcd-writer.ts";
import { History } from "./history.ts";
import { Random } from "./random.ts";
import { type Outcome, Scheduler } from "./scheduler.ts";
import { missingAwait } from "./stuck.ts";

export interface RunOptions extends SimulationOptions {
  /** Where the waves go: `waves/<test file>/<name>.vcd` unless given. `false` writes none. */
  readonly vcd?: string | false;
  /** The testbench fails if it has not ended within this many cycles of its first clock: a million unless given. */
  readonly maxCycles?: number;
  /** Of `tb.random`: 1 unless given. The environment variable POSEDGE_SEED overrides it. */
  readonly seed?: number;
  /** A file to write the run to, as a self-checking Verilog testbench with the design. */
  readonly verilog?: string;
}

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

export class Run {
  readonly simulation: Simulation;
  readonly scheduler: Scheduler;
  /** Called at the end, however it came. */
  readonly lastWords = new Set<() => void>();
  readonly #options: RunOptions;
  readonly #path: string;
  readonly #history: History;
  #waves: VcdWriter | undefined;
  #random: Random | undefined;

  /** `path` is where waves go, if any are asked for. */
  constructor(dut: Module<object>, path: string, options: RunOptions) {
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
    this.#path = path;
    const { verilog } = options;
    if (verilog === undefined) return;
    if (typeof verilog !== "string")
      throw new TypeError('the option verilog is a path, such as "counter_tb.v"');
    const write = recordTestbench(simulation);
    this.lastWords.add(() => writeText(verilog, write()));
  }

  get random(): Random {
    this.#random ??= new Random(seedOf(this.#options));
    return this.#random;
  }

  dump(options: DumpOptions): void {
    this.#waves?.discard();
    this.#waves = undefined;
    this.#waves = new VcdWriter(this.simulation, this.#path, options);
  }

  /** Rejects with the first failure, to which it adds the time, the last cycles and where the waves are. */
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
    scheduler.start(body);
    const outcome = await scheduler.outcome;
    process.off("beforeExit", abandoned);
    cancelInterrupt();
    this.simulation.onAccess = undefined;
    await this.#conclude(outcome);
  }

  async #conclude({ failure, fresh, mainReturned }: Outcome): Promise<void> {
    const errors = failure ? [failure.error] : [];
    const attempt = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        errors.push(error);
      }
    };
    attempt(() => this.simulation.settle());
    this.lastWords.forEach(attempt);
    attempt(() => this.#waves?.close());
    const unawaited = await missingAwait(fresh, mainReturned);
    if (unawaited) errors.push(new SimulationError(unawaited));
    if (errors.length === 0) return;
    const [first, ...rest] = errors;
    const others = rest.filter((error) => String(error) !== String(first));
    throw extended(
      first,
      [...others.map((error) => `Also: ${(error as Error).message}`), ...this.#circumstances()].join("\n"),
    );
  }

  #circumstances(): string[] {
    const { time, timescale, cycle, kernel } = this.simulation;
    const waveform = this.#history.waveform();
    return [
      `At ${formatTime(time, timescale)}${kernel.clocks.length > 0 ? `, cycle ${cycle}` : ""}${waveform ? ":" : "."}`,
      ...(waveform ? [waveform] : []),
      ...(this.#random ? [`Seed: ${this.#random.seed}`] : []),
      ...(this.#waves ? [`Waves: ${this.#path}`] : []),
    ];
  }
}
