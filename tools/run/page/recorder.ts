/** Watches a run, and writes it as a page to step through. It asks nothing of a core but its `Machine` and `View`. */
import { basename } from "node:path";
import { writeText } from "../../../hdl/io/index.ts";
import type { Machine } from "../core.ts";
import { type Dependence, Dependences, executeStages } from "../dependences.ts";
import { resolveSettings } from "../parameters.ts";
import type { RunResult } from "../result.ts";
import type { Session, Watcher, Window } from "../session.ts";
import { StageTracer, type TracedInstruction } from "../stage-trace.ts";
import { counted } from "../summary.ts";
import { BusReader } from "./buses.ts";
import { ChunkWriter, pack } from "./chunks.ts";
import type { Execution, Line, Run, RunEvent } from "./data.ts";
import { flushes, stalls } from "./events.ts";
import { pageHtml } from "./html.ts";
import { listing } from "./listing.ts";
import { TableReader } from "./tables.ts";
import { pageWindow, windowNote } from "./window.ts";

/** The trace starts this many cycles before the window, to learn the history of the instructions that are then in the core. */
const LEAD_IN = 500;
/** The most characters of output that a page holds. Of what is printed before the window, it keeps the end. */
const MOST_OUTPUT = 1_000_000;

export class PageRecorder implements Watcher {
  readonly window: Window;
  readonly #session: Session;
  readonly #tables: TableReader;
  readonly #buses: BusReader;
  readonly #tracer: StageTracer;
  readonly #chunks = new ChunkWriter();
  readonly #trace: TracedInstruction[] = [];
  readonly #dependences = new Map<TracedInstruction, Dependence[]>();
  readonly #exceptions: RunEvent[] = [];
  readonly #decoder = new TextDecoder();
  #output = "";
  #outputIsCut = false;
  #first: number | undefined;
  #last = 0;

  /** Make the recorder before the session starts to run. */
  constructor(session: Session, window?: Window) {
    const { stages } = session.machine.view;
    const dependences = new Dependences(session.describer, stages);
    this.window = pageWindow(window);
    this.#session = session;
    this.#tables = new TableReader(session);
    this.#buses = new BusReader(session.simulation);
    const traced = { from: Math.max(1, this.window.from - LEAD_IN), to: this.window.to };
    this.#tracer = new StageTracer(stages, traced, {
      entered: (instruction) => {
        if (instruction.stages.length > 1) return;
        this.#trace.push(instruction);
        dependences.fetched(instruction);
      },
      left: (instruction) => this.#dependences.set(instruction, dependences.left(instruction)),
    });
    session.watchers.push(this.#tracer, this);
  }

  printed(bytes: Uint8Array): void {
    if (this.#session.cycles > this.window.to) return;
    if (this.#output.length > MOST_OUTPUT) {
      this.#outputIsCut = true;
      if (this.#first !== undefined) return;
      this.#output = this.#output.slice(-MOST_OUTPUT / 2);
    }
    this.#output += this.#decoder.decode(bytes, { stream: true });
  }

  watch(machine: Machine, cycle: number): void {
    this.#record(cycle);
    const exception = machine.exception?.();
    if (exception)
      this.#except(cycle, `the handler is entered from ${this.#session.describer.line(exception.pc)}`);
  }

  async write(path: string, result: RunResult): Promise<void> {
    const { core, describer, settings } = this.#session;
    const { cycles, instructions, ending } = result;
    const holdsEnd = cycles <= this.window.to;
    if (holdsEnd) this.#recordEnd(result);
    this.#tracer.close();

    const defaults = resolveSettings(core, {});
    const changed = Object.entries(settings).filter(([name, value]) => value !== defaults[name]);
    const how = ending.cause.split("\n")[0];
    const heading = {
      title: `${basename(describer.program.file)} on ${core.name}`,
      summary: [
        ...changed.map(([name, value]) => `${name}=${value}`),
        counted(cycles, "cycle"),
        counted(instructions, "instruction"),
        `IPC ${result.ipc.toFixed(3)}`,
        how,
      ].join(" · "),
      notes: [
        windowNote(this.window, cycles),
        this.#outputIsCut ? "the output is too long for the page, which holds only part of it" : undefined,
        ...result.warnings.map(({ address, message }) => `warning at pc ${address}: ${message}`),
      ].filter((note) => note !== undefined),
    };
    const run = await this.#run(holdsEnd ? how : undefined);
    writeText(path, await pageHtml(heading, pack(run), this.#chunks.finish()));
  }

  #record(cycle: number): void {
    this.#first ??= cycle;
    this.#last = cycle;
    this.#chunks.add({
      tables: this.#tables.read(),
      values: this.#buses.read(),
      printed: this.#output.length,
    });
  }

  #except(cycle: number, text: string): void {
    this.#exceptions.push({ kind: "exception", from: cycle, to: cycle, text });
  }

  /** Records the state after the last cycle. A fault shows in the cycle that it keeps from completing. */
  #recordEnd({ cycles, ending }: RunResult): void {
    if (this.#last <= cycles) {
      if (ending.kind === "fault") this.#tracer.watch(this.#session.machine, cycles + 1);
      this.#record(cycles + 1);
    }
    if (ending.kind === "fault")
      this.#except(this.#last, `${ending.cause} at ${this.#session.describer.line(ending.pc)}`);
  }

  async #run(ending: string | undefined): Promise<Run> {
    const { core, describer, machine } = this.#session;
    const { stages } = machine.view;
    const first = this.#first as number;
    const trace = this.#trace.filter(({ lastCycle }) => lastCycle >= first);
    const lines = listing(describer, new Set(trace.map(({ pc }) => pc)));
    const executing = executeStages(stages);
    const events = [
      ...stalls(this.#trace, stages, describer),
      ...flushes(trace, describer),
      ...this.#exceptions,
    ];
    return {
      first,
      last: this.#last,
      ending,
      stages: stages.map(({ name }) => ({ name, executes: executing.includes(name) })),
      lines,
      executions: this.#executions(trace, lines),
      events: events
        .filter(({ to }) => to >= first)
        .map((event) => ({ ...event, from: Math.max(first, event.from) }))
        .sort((a, b) => a.from - b.from),
      tables: this.#tables.shapes,
      output: core.isa.reportedCells ? undefined : this.#output,
      signals: this.#buses.signals,
      diagrams: await this.#buses.diagrams(),
    };
  }

  #executions(trace: readonly TracedInstruction[], lines: readonly Line[]): Execution[] {
    const { core, machine } = this.#session;
    const stageNames = machine.view.stages.map(({ name }) => name);
    const lineNumbers = new Map(lines.map(({ pc }, i) => [pc, i]));
    const numbers = new Map(trace.map((instruction, i) => [instruction, i]));
    return trace.map((instruction) => ({
      line: lineNumbers.get(instruction.pc) as number,
      stages: instruction.stages.map(({ stage, cycle }) => [stageNames.indexOf(stage), cycle]),
      last: instruction.lastCycle,
      outcome: instruction.outcome,
      producers: (this.#dependences.get(instruction) ?? []).flatMap(({ producer, register }) => {
        const number = numbers.get(producer);
        return number === undefined ? [] : [[number, core.isa.registerNames[register]] as const];
      }),
    }));
  }
}
