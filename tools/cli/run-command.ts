/** The work of `posedge run`. */
import { isatty } from "node:tty";
import { InputError, refuseOverwrites } from "../../hdl/io/index.ts";
import { pipelineDiagram, timingTable } from "../run/diagram.ts";
import { guessNotes } from "../run/invocation.ts";
import { pageWindow, windowNote } from "../run/page/window.ts";
import { formatAt, formatEnding, type RunResult } from "../run/result.ts";
import { runSession } from "../run/run.ts";
import { type Session, WHOLE_RUN, type Window } from "../run/session.ts";
import { formatCount, formatFinalState, formatSummary } from "../run/summary.ts";
import { chooseCore } from "./choose-core.ts";
import { ExitStatus } from "./failure.ts";
import type { RunningFlags } from "./program-options.ts";
import { openStdin } from "./run-input.ts";
import { interruptible } from "./shutdown.ts";
import { programInput, Screen } from "./streams.ts";

const PRINTED_CYCLES = 1000;
const MOST_PRINTED_CYCLES = 100_000;
const WIDTH_OFF_TERMINAL = 160;
const QUIET_MILLISECONDS = 1000;

export interface RunFlags extends RunningFlags {
  readonly lockstep?: boolean;
  readonly vcd?: string;
  readonly kanata?: string;
  readonly html?: string;
  readonly pipeline?: boolean;
  readonly timing?: boolean;
  readonly window?: Window;
  readonly json?: boolean;
}

function printedWindow({ pipeline, timing, window = WHOLE_RUN }: RunFlags): Window | undefined {
  if (!pipeline && !timing) return undefined;
  const { from, to } = window;
  if (to === WHOLE_RUN.to) return { from, to: from + PRINTED_CYCLES - 1 };
  if (to - from >= MOST_PRINTED_CYCLES) {
    throw new InputError(
      `a printed window has ${formatCount(MOST_PRINTED_CYCLES)} cycles at most; --kanata has no limit`,
    );
  }
  return window;
}

function pageNotes({ html, window }: RunFlags, { cycles }: RunResult): string[] {
  const note = html !== undefined && windowNote(pageWindow(window), cycles);
  return note ? [`note: ${note}`] : [];
}

function printReport(
  screen: Screen,
  flags: RunFlags,
  result: RunResult,
  { machine, describer }: Session,
): void {
  const { trace = [], ending, cycles } = result;
  const width = process.stdout.isTTY ? process.stdout.columns : WIDTH_OFF_TERMINAL;
  if (flags.pipeline) screen.print(process.stdout, pipelineDiagram(trace, describer, width));
  if (flags.timing) screen.print(process.stdout, timingTable(trace, machine.view.stages, describer));
  screen.print(process.stdout, formatFinalState(result, describer));

  const printed = printedWindow(flags);
  const notes = [];
  if (flags.window && cycles < flags.window.from) notes.push("note: the run ended before the window starts");
  else if (printed && cycles > printed.to && printed.to !== flags.window?.to) {
    notes.push(`note: only cycles ${printed.from} to ${printed.to} are printed; --window chooses others`);
  }
  screen.print(process.stderr, [
    ...result.warnings.map((warning) => formatAt(warning, "warning", warning.message)),
    ...(ending.kind === "exit" ? [] : [formatEnding(ending)]),
    ...formatSummary(result, machine.view.statistics?.() ?? []),
    ...[flags.vcd, flags.kanata, flags.html]
      .filter((file) => file !== undefined)
      .map((file) => `wrote ${file}`),
    ...guessNotes(describer.isa, describer.program),
    ...notes,
    ...pageNotes(flags, result),
  ]);
}

export async function runCommand(path: string, flags: RunFlags): Promise<void> {
  const { core, settings, program } = await chooseCore(path, flags);
  const { maxCycles, lockstep, vcd, kanata, html, window, json } = flags;
  refuseOverwrites([path, flags.input], [vcd, kanata, html]);
  if (html !== undefined) pageWindow(window);
  const trace = printedWindow(flags);
  if (window && !(trace ?? vcd ?? kanata ?? html))
    throw new InputError("--window needs --vcd, --kanata, --html, --pipeline or --timing");
  const screen = new Screen();
  const stdin = openStdin(screen);
  const start = performance.now();
  const progress = ({ cycles, machine }: Session): void => {
    if (json || performance.now() - start < QUIET_MILLISECONDS) return;
    screen.progress(`${formatCount(cycles)} cycles, ${formatCount(machine.instructions())} instructions`);
  };

  await interruptible(async (signal) => {
    const input = programInput(flags.input, (wanted) => stdin.take(wanted, signal));
    const output = json ? undefined : screen.programOutput;
    try {
      const options = {
        settings,
        input,
        output,
        errorOutput: json ? undefined : screen.programErrors,
        engine: flags.engine,
        interactive: flags.input === undefined && isatty(0),
        folders: flags.allowFiles,
        maxCycles,
        lockstep,
        vcd,
        kanata,
        html,
        window,
        trace,
        signal,
        progress,
      };
      const { result, session } = await runSession(core, program, options);
      // A program's exit code is cut to 8 bits, as any process's is.
      process.exitCode = signal.aborted ? signal.reason : result.exitCode & 0xff;
      if (signal.aborted && signal.reason !== ExitStatus.interrupted) return;
      if (json) {
        process.stdout.write(`${JSON.stringify(result)}\n`);
        screen.print(process.stderr, pageNotes(flags, result));
      } else printReport(screen, flags, result, session);
    } finally {
      screen.clearProgress();
      stdin.close();
    }
  });
}
