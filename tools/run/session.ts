/** One program on one core, from reset to its end, in as many steps as the caller likes. */
import { setImmediate as turnEventLoop } from "node:timers/promises";
import { SimulationError } from "../../hdl/sim/errors.ts";
import { Simulation, type SimulationOptions } from "../../hdl/sim/simulation.ts";
import type { Program } from "../assembler/program.ts";
import type { Core, Machine, MachineEnding } from "./core.ts";
import { Describer } from "./describe.ts";
import { HostFiles } from "./files.ts";
import { Lockstep, Mismatch } from "./lockstep.ts";
import { MAX_KEPT_OUTPUT, Output } from "./output.ts";
import { resolveSettings, type Settings } from "./parameters.ts";
import { type EndingKind, finalState, type RunEnding, type RunResult, statisticKey } from "./result.ts";
import { BufferedTerminal, type Input, InputPending } from "./terminal.ts";
import { ThreadLockstep } from "./thread-lockstep.ts";

/** A core that completes nothing for this many cycles has hung. It is also the longest batch of cycles. */
export const HANG_CYCLES = 20_000;
/** Writing waves is slow enough that a whole batch would keep Ctrl-C waiting. */
const CYCLES_WITH_WAVES = 2_000;
const MILLISECONDS_BETWEEN_TURNS = 50;
const CLOCK_PERIOD = 10;

/** The time in the waves at which a cycle starts. The first rising edge resets the core and starts cycle 1. */
export function startTime(cycle: number): number {
  return (cycle - 0.5) * CLOCK_PERIOD;
}

/** Cycles count from 1, and both ends are included. */
export interface Window {
  readonly from: number;
  readonly to: number;
}

export const WHOLE_RUN: Window = { from: 1, to: Number.POSITIVE_INFINITY };

/** Looks at each cycle of its window, just before the edge that ends it. */
export interface Watcher {
  readonly window: Window;
  watch(machine: Machine, cycle: number): void;
  /** Hears the program's output as it is written, inside the window or not. */
  printed?(bytes: Uint8Array): void;
}

export interface SessionOptions extends Pick<SimulationOptions, "engine"> {
  /** Parameters that are not given have their defaults. */
  readonly settings?: Settings;
  readonly input?: Input;
  /** Takes the program's output as it comes. Without it, the result has it all. */
  readonly output?: (bytes: Uint8Array) => void;
  /** Receives what the program writes to its standard error. */
  readonly errorOutput?: (bytes: Uint8Array) => void;
  /** Where the program may open files, besides the working directory. */
  readonly folders?: readonly string[];
  /** Checks every instruction against the instruction set's model. */
  readonly lockstep?: boolean;
  /** Gets the simulation before it is reset, to attach a wave writer. */
  readonly attach?: (simulation: Simulation, machine: Machine) => void;
}

export interface AdvanceOptions {
  /** Called after every cycle; true stops there. */
  readonly until?: () => boolean;
  readonly signal?: AbortSignal;
  /** Called every so often during a long run. */
  readonly progress?: (session: Session) => void;
}

export class Session {
  readonly settings: Settings;
  readonly describer: Describer;
  readonly machine: Machine;
  readonly simulation: Simulation;
  readonly watchers: Watcher[] = [];
  readonly #output: Output;
  readonly #errorOutput: Output;
  readonly #terminal: BufferedTerminal;
  readonly #lockstep: Lockstep | ThreadLockstep | undefined;
  #cycles = 0;
  #ending: RunEnding | undefined;
  #exitCode = 1;
  #instructionsAtLastCheck = 0;
  /** Whether the machine has had the attention it wanted in this cycle, and the ending that came of it. */
  #serviced: { readonly ending: MachineEnding | undefined } | undefined;

  constructor(
    readonly core: Core,
    program: Program,
    options: SessionOptions = {},
  ) {
    this.settings = resolveSettings(core, options.settings);
    this.describer = new Describer(core.isa, program);
    this.#output = new Output(options.output);
    this.#errorOutput = new Output(options.errorOutput);
    this.#terminal = new BufferedTerminal(
      options.input ?? "",
      (bytes) => {
        this.#output.write(bytes);
        this.#lockstep?.coreOutput.write(bytes);
        for (const watcher of this.watchers) watcher.printed?.(bytes);
      },
      { files: new HostFiles(options.folders), errorOutput: this.#errorOutput.write },
    );
    if (options.lockstep) {
      const checker = (describer: Describer): Lockstep =>
        new Lockstep(core, describer, this.settings, this.#terminal);
      const lockstep = program.threads
        ? new ThreadLockstep(program.threads.map((thread) => checker(new Describer(core.isa, thread))))
        : checker(this.describer);
      this.#lockstep = lockstep;
      this.watchers.push({ window: WHOLE_RUN, watch: (machine, cycle) => lockstep.watch(machine, cycle) });
    }
    this.machine = core.machine(program, this.settings, this.#terminal);
    const { dut } = this.machine;
    this.simulation = new Simulation(dut, { engine: options.engine });
    options.attach?.(this.simulation, this.machine);
    this.simulation.clock(dut.clk, { period: CLOCK_PERIOD });
    this.machine.beforeReset?.();
    dut.rst.value = 1;
    this.simulation.step();
    dut.rst.value = 0;
    this.machine.load();
  }

  /** Cycles completed since reset. */
  get cycles(): number {
    return this.#cycles;
  }

  /** How often the program has looked for a key that had not come. */
  get missedKeys(): number {
    return this.#terminal.missedKeys;
  }

  get ending(): RunEnding | undefined {
    return this.#ending;
  }

  /** Runs until the program ends, or for `cycles` at most. */
  async advance(cycles: number, { until, signal, progress }: AdvanceOptions = {}): Promise<void> {
    const last = this.#cycles + cycles;
    let lastTurn = performance.now();
    try {
      while (!this.#ending && !signal?.aborted) {
        if (!this.#service()) {
          this.#flush();
          await this.#terminal.fill();
          continue;
        }
        if (this.#ending || this.#cycles >= last) break;
        this.#runBatch(until ? 1 : last - this.#cycles);
        if (until?.()) break;
        if (performance.now() - lastTurn < MILLISECONDS_BETWEEN_TURNS) continue;
        this.#flush();
        progress?.(this);
        await turnEventLoop();
        lastTurn = performance.now();
      }
    } catch (error) {
      if (error instanceof Mismatch)
        this.stop("mismatch", `in cycle ${this.#cycles + 1}, ${error.message}`, error.pc);
      else if (error instanceof SimulationError) this.stop("assertion", error.message);
      else throw error;
    } finally {
      this.#cycles = this.simulation.cycle - 1;
      this.#flush();
    }
  }

  #flush(): void {
    this.#output.flush();
    this.#errorOutput.flush();
  }

  /** Ends the run from outside. */
  stop(kind: EndingKind, cause: string, pc = this.machine.pc()): void {
    const hint = kind === "limit" ? this.machine.view.explainLimit?.() : undefined;
    this.#ending ??= { kind, cause, ...(hint ? { hint } : {}), ...this.describer.place(pc) };
  }

  /** The result. The run must have ended. */
  result(): RunResult {
    if (!this.#ending) throw new Error("the run has not ended");
    const { core, machine, cycles, describer } = this;
    const statistics = machine.view.statistics?.() ?? [];
    const instructions = machine.instructions();
    const { conventions, conventionsClue } = describer.program;
    const stderr = this.#errorOutput.text;
    return {
      core: core.name,
      settings: this.settings,
      ...(conventions ? { like: conventions } : {}),
      ...(conventionsClue ? { likeReason: conventionsClue } : {}),
      cycles,
      instructions,
      ipc: cycles === 0 ? 0 : instructions / cycles,
      exitCode: this.#exitCode,
      stdout: this.#output.text,
      ...(stderr ? { stderr } : {}),
      ...finalState(core.isa, machine),
      statistics: Object.fromEntries(statistics.map(({ name, value }) => [statisticKey(name), value])),
      ending: this.#ending,
      warnings: [...(machine.view.warnings?.() ?? []), ...this.#terminal.warnings].map(({ pc, message }) => ({
        message,
        ...describer.place(pc),
      })),
    };
  }

  /** Gives the machine the attention it asks for, once a cycle. False if that must wait for input. */
  #service(): boolean {
    const { machine } = this;
    if (this.#serviced || !machine.attention.some((signal) => signal.value)) return true;
    try {
      this.#serviced = { ending: machine.service() };
    } catch (error) {
      if (error instanceof InputPending) return false;
      throw error;
    }
    const { ending } = this.#serviced;
    if (ending && !ending.afterThisCycle) this.#finish(ending);
    if (this.#output.overflowed || this.#errorOutput.overflowed)
      this.stop("limit", `the output is over the limit of ${MAX_KEPT_OUTPUT >> 20} MiB`);
    return true;
  }

  #runBatch(most: number): void {
    const { machine, simulation } = this;
    const cycle = this.#cycles + 1;
    const ending = this.#serviced?.ending;
    let batch = ending ? 1 : Math.min(most, HANG_CYCLES - (this.#cycles % HANG_CYCLES));
    if (simulation.observers.size > 0) batch = Math.min(batch, CYCLES_WITH_WAVES);
    for (const watcher of this.watchers) {
      const { from, to } = watcher.window;
      if (cycle > to) continue;
      if (cycle >= from) watcher.watch(machine, cycle);
      batch = Math.min(batch, Math.max(1, from - cycle));
    }
    this.#cycles += simulation.step(batch, machine.attention);
    this.#serviced = undefined;
    if (ending) this.#finish(ending);
    else if (this.#cycles % HANG_CYCLES === 0) this.#checkForHang();
  }

  #checkForHang(): void {
    const instructions = this.machine.instructions();
    if (instructions === this.#instructionsAtLastCheck) {
      this.stop("hang", `no instruction has completed in ${HANG_CYCLES.toLocaleString("en")} cycles`);
    }
    this.#instructionsAtLastCheck = instructions;
  }

  #finish(ending: MachineEnding): void {
    this.#lockstep?.finish(this.machine, ending);
    if (ending.kind === "exit") this.#exitCode = ending.exitCode ?? 0;
    const { isa, program } = this.describer;
    const { cause = ending.cause, hint } =
      (ending.kind === "fault" && isa.explain?.(ending, program, this.settings)) || {};
    this.#ending ??= {
      kind: ending.kind,
      cause,
      ...(hint ? { hint } : {}),
      ...this.describer.place(ending.pc),
    };
  }
}
