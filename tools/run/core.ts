/**
 * What the harness needs to know of a core. It looks at the hardware between edges: "this cycle" is what the
 * signals show now, and it ends with the coming edge.
 */
import type { Module, Signal } from "../../hdl/index.ts";
import type { View as WaveView } from "../../hdl/wave/view.ts";
import type { Program } from "../assembler/program.ts";
import type { Design, DesignOf } from "./design.ts";
import type { ArchitecturalState, Ending, InstructionSet, Retirement } from "./instruction-set.ts";
import type { Parameters, Settings, SettingsOf } from "./parameters.ts";
import type { Terminal } from "./terminal.ts";

/** An instruction that is in the core during this cycle. */
export interface Occupant {
  readonly pc: number;
  /** One of the core's `stages`. */
  readonly stage: string;
  /**
   * Its place in a reorder buffer, a station or the like. Needed only where two executions of one instruction
   * can overtake each other.
   */
  readonly tag?: number | string;
  /** The coming edge drops it. Optional: one that vanishes without retiring counts as flushed too. */
  readonly flushed?: boolean;
}

export interface Stage {
  /** Two or three letters, for the diagram. */
  readonly name: string;
  /** The columns of `run --timing` that entering it fills, such as "issue". Without any, each stage is a column. */
  readonly milestone?: string | readonly string[];
  /** Dependences are drawn from and to such a stage. Unless some stage says so, it is any with an X in its name. */
  readonly executes?: boolean;
}

export interface Statistic {
  /** In plain words, such as "load-use stalls". JSON and CSV have it as `loadUseStalls`. */
  readonly name: string;
  readonly value: number;
  /** A `share` runs from 0 to 1. For lost `cycles`, the summary also gives what they add to the CPI. */
  readonly unit?: "share" | "cycles";
}

/** A queue, a set of stations or any other structure, for `debug`. */
export interface Table {
  /** One word or several with hyphens, since the user types it: `display rob`. */
  readonly name: string;
  readonly columns: readonly string[];
  /** A cell `{ pc }` is shown as the instruction at that address. */
  readonly rows: readonly (readonly (string | number | { readonly pc: number })[])[];
}

export interface Warning {
  readonly pc: number;
  readonly message: string;
}

/** What a core shows of its insides. */
export interface View {
  /** The pipeline's stages, from first to last. */
  readonly stages: readonly Stage[];
  /** Each instruction once; within one stage, the oldest first. */
  occupants(): Occupant[];
  /** Read from the hardware's counters. */
  statistics?(): Statistic[];
  tables?(): Table[];
  /** The groups of signals in the .gtkw file that `run --vcd` writes. Without them, each unit is a group. */
  readonly waves?: WaveView;
  /** Called once, when the run has ended. */
  warnings?(): Warning[];
  /** What is likely to have kept the run going until its limit. */
  explainLimit?(): string | undefined;
}

export interface MachineEnding extends Ending {
  /** The last instruction is still at the retirement port, so the run takes this cycle too. */
  readonly afterThisCycle?: boolean;
}

/** One instance of a core, with one program. */
export interface Machine extends ArchitecturalState {
  readonly dut: Module<object> & { readonly clk: Signal<1>; readonly rst: Signal<1> };
  readonly view: View;
  /** Ports, wires or registers. In a cycle in which one of them is not 0, the harness calls `service`. */
  readonly attention: readonly Signal[];
  /** Sets inputs that the reset edge samples. */
  beforeReset?(): void;
  /** Stores the program and the start-up registers. Called once, just after the reset edge. */
  load(): void;
  /** Carries out a system call, or says how the program has ended. Do any reading before changing anything. */
  service(): MachineEnding | undefined;
  /** The instructions that complete in this cycle, the oldest first. It is their last as occupants. */
  retirements(): Retirement[];
  /** The entry to the exception handler that this cycle makes, after its retirements. */
  exception?(): Retirement | undefined;
  /** How many completed before this cycle, from a counter in the hardware. */
  instructions(): number;
  /** Roughly where the program is, for a run that is cut short. */
  pc(): number;
  /** For a program with `threads`: each as if it ran alone. Its `service` says how it ended. */
  readonly threads?: readonly Machine[];
}

/** What the user asked of `asm --schedule`. A core refuses what it cannot do, with an `InputError`. */
export interface ScheduleOptions {
  /** `--pipeline-loops` */
  readonly pipelineLoops: boolean;
  /** `--unroll N` */
  readonly unroll?: number;
  /** `--latency OP=N`, by the operation's name as typed. */
  readonly latencies: Readonly<Record<string, number>>;
  /** More files of the same program. */
  readonly others?: readonly string[];
}

interface Runnable<S> {
  readonly isa: InstructionSet;
  /** Instructions complete in any order, as in a machine without a reorder buffer. */
  readonly completesOutOfOrder?: boolean;
  /** The word of a no-op that the core may execute where the model does not, as after a taken branch. */
  readonly padding?: number;
  machine(program: Program, settings: S, terminal: Terminal): Machine;
  /** For `asm --schedule`: the program in a file, rearranged to suit this core. */
  schedule?(path: string, settings: S, options: ScheduleOptions): Program;
}

export interface Core extends Design, Runnable<Settings> {}

export function core<P extends Parameters>(definition: DesignOf<P> & Runnable<SettingsOf<P>>): Core {
  return definition as Core;
}
