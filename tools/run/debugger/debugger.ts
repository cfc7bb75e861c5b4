/** The commands of `debug`, for any core. Each takes a line and gives the lines of its answer. */
import { InputError } from "../../../hdl/io/index.ts";
import { formatColumns } from "../columns.ts";
import { formatAt, formatEnding } from "../result.ts";
import type { Session } from "../session.ts";
import { counted } from "../summary.ts";
import * as display from "./display.ts";
import { address, count, instructionAddress, values } from "./operands.ts";

const DEFAULT_WORDS = 16;
const MOST_WORDS = 65_536;

interface Command {
  readonly operands?: string;
  /** How many words may follow. */
  readonly most: number;
  readonly help: string;
  run(words: readonly string[], signal: AbortSignal): string[] | Promise<string[]>;
}

const ALIASES = new Map(
  Object.entries({
    s: "simulate",
    step: "simulate",
    d: "display",
    run: "continue",
    reset: "initialize",
    exit: "quit",
    "?": "help",
  }),
);

export class Debugger {
  quit = false;
  readonly #start: () => Session;
  readonly #maxCycles: number;
  readonly #breakpoints = new Set<number>();
  #session: Session;
  /** The cycle of the last stop that the user saw, whose breakpoint must not stop the run again. */
  #stoppedAt = -1;

  readonly #commands: Record<string, Command> = {
    initialize: { most: 0, help: "reset the core and load the program again", run: () => this.#initialize() },
    simulate: {
      operands: "[n]",
      most: 1,
      help: "run n cycles, or one",
      run: ([n], signal) => this.#advance(count(n, 1), signal),
    },
    next: {
      operands: "[n]",
      most: 1,
      help: "run until n more instructions have completed, or one",
      run: ([n], signal) => {
        const { machine } = this.#session;
        const goal = machine.instructions() + count(n, 1);
        return this.#advance(this.#maxCycles, signal, () => machine.instructions() >= goal);
      },
    },
    continue: {
      most: 0,
      help: "run to a breakpoint or to the end",
      run: (_, signal) => this.#advance(this.#maxCycles, signal),
    },
    display: {
      operands: "[part]",
      most: 3,
      help: "show everything, or: stages, queues, registers, statistics, a table, memory [address [words]]",
      run: (words) => this.#display(words),
    },
    print: {
      operands: "name",
      most: 1,
      help: "show a register, or a signal of the hardware",
      run: ([name]) => {
        if (!name) throw new InputError("print needs the name of a register or a signal");
        return values(this.#session, name);
      },
    },
    break: {
      operands: "[place]",
      most: 2,
      help: "stop just before the instruction at an address, a label or `line N` completes; alone, list the breakpoints",
      run: (words) => {
        if (words.length > 0) this.#breakpoints.add(instructionAddress(this.#session, words));
        return this.#listBreakpoints();
      },
    },
    delete: {
      operands: "[place]",
      most: 2,
      help: "remove a breakpoint, or all",
      run: (words) => this.#delete(words),
    },
    help: { most: 1, help: "show this list", run: () => this.#help() },
    quit: {
      most: 0,
      help: "leave",
      run: () => {
        this.quit = true;
        return [];
      },
    },
  };

  /** `start` makes a fresh session. One `continue` runs `maxCycles` at most. */
  constructor(start: () => Session, maxCycles: number) {
    this.#start = start;
    this.#maxCycles = maxCycles;
    this.#session = start();
  }

  /** The words that can follow those typed so far. */
  completions([first, ...rest]: readonly string[]): string[] {
    if (first === undefined) return Object.keys(this.#commands);
    if ("display".startsWith(first) && rest.length === 0) return this.#partNames();
    return [...this.#session.describer.program.symbols.keys()];
  }

  /** A mistake in the line is an `InputError`, and changes nothing. `signal` stops a run. */
  async execute(line: string, signal: AbortSignal): Promise<string[]> {
    const [first, ...words] = line.replace(/#.*/, "").trim().split(/\s+/);
    if (!first) return [];
    const name =
      ALIASES.get(first.toLowerCase()) ?? display.expand(first, Object.keys(this.#commands), "command");
    const { most, operands = "", run } = this.#commands[name];
    if (words.length > most) throw new InputError(`too many words; the form is: ${name} ${operands}`.trim());
    return run(words, signal);
  }

  /** Ends the simulation, and any outside simulator's process with it. */
  close(): void {
    this.#session.simulation.close();
  }

  #initialize(): string[] {
    this.close();
    this.#session = this.#start();
    this.#stoppedAt = -1;
    return [this.#position()];
  }

  #position(): string {
    const { cycles, machine } = this.#session;
    return `after ${counted(cycles, "cycle")}, ${counted(machine.instructions(), "instruction")} completed`;
  }

  #breakpointHere(): number | undefined {
    if (this.#breakpoints.size === 0 || this.#session.cycles === this.#stoppedAt) return undefined;
    return this.#session.machine.retirements().find(({ pc }) => this.#breakpoints.has(pc))?.pc;
  }

  async #advance(cycles: number, signal: AbortSignal, reached?: () => boolean): Promise<string[]> {
    const session = this.#session;
    if (session.ending) return ["the program has ended; `initialize` starts it again"];
    const until = (): boolean => this.#breakpointHere() !== undefined || (reached?.() ?? false);
    if (!until())
      await session.advance(cycles, {
        signal,
        until: this.#breakpoints.size > 0 || reached ? until : undefined,
      });
    if (session.ending) {
      const { ending, warnings, exitCode } = session.result();
      const code = ending.kind === "exit" && exitCode !== 0 ? [`exit code ${exitCode}`] : [];
      return [
        ...warnings.map((warning) => formatAt(warning, "warning", warning.message)),
        formatEnding(ending),
        ...code,
        this.#position(),
      ];
    }
    const hit = this.#breakpointHere();
    this.#stoppedAt = session.cycles;
    const why =
      hit === undefined ? [] : [formatAt(session.describer.place(hit), "breakpoint", "about to complete")];
    return [...why, ...(signal.aborted ? ["interrupted"] : []), this.#position(), ...display.stages(session)];
  }

  #partNames(): string[] {
    return ["memory", ...display.parts(this.#session).keys()];
  }

  #display([part, from, words]: readonly string[]): string[] {
    const session = this.#session;
    if (part === undefined) return [this.#position(), ...display.everything(session)];
    const show = display.parts(session).get(display.expand(part, this.#partNames(), "part"));
    if (show) return show();
    if (from !== undefined)
      return display.memory(session, address(session, from), count(words, DEFAULT_WORDS, MOST_WORDS));
    const used = display.usedMemory(session);
    const data = session.describer.program.segments.find(({ kind }) => kind === "data");
    if (used.length > 0) return used;
    if (!data && session.machine.readMemory(0) === undefined)
      throw new InputError("the program has no data; give an address, as in: display memory 0x10010000");
    return display.memory(session, data?.address ?? 0, DEFAULT_WORDS);
  }

  #delete(words: readonly string[]): string[] {
    if (words.length === 0) this.#breakpoints.clear();
    else if (!this.#breakpoints.delete(instructionAddress(this.#session, words))) {
      throw new InputError(`there is no breakpoint at ${words.join(" ")}`);
    }
    return this.#listBreakpoints();
  }

  #listBreakpoints(): string[] {
    const lines = [...this.#breakpoints].map((pc) => `breakpoint at ${this.#session.describer.line(pc)}`);
    return lines.length > 0 ? lines : ["no breakpoints"];
  }

  #help(): string[] {
    const rows = Object.entries(this.#commands).map(([name, { operands = "", help }]) => [
      `${name} ${operands}`,
      help,
    ]);
    return [
      ...formatColumns(rows),
      "The first letters of a word are enough. An empty line repeats the last command.",
    ];
  }
}
