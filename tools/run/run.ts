/** Runs a program on a core to its end, with whatever traces are asked for. */
import type { Simulation } from "../../hdl/sim/simulation.ts";
import { RecordFile } from "../../hdl/wave/record-file.ts";
import { VcdWriter } from "../../hdl/wave/vcd-writer.ts";
import type { Program } from "../assembler/program.ts";
import type { Core, Machine } from "./core.ts";
import { KanataWriter } from "./kanata.ts";
import type { RunResult } from "./result.ts";
import {
  type AdvanceOptions,
  Session,
  type SessionOptions,
  startTime,
  WHOLE_RUN,
  type Window,
} from "./session.ts";
import { StageTracer, type TracedInstruction, type TraceListener } from "./stage-trace.ts";
import { formatCount } from "./summary.ts";

export const DEFAULT_MAX_CYCLES = 100_000_000;
/** A program that never ends must not fill the disk. */
export const DEFAULT_MAX_DUMPED_CYCLES = 500_000;

export interface RunOptions extends Omit<SessionOptions, "attach">, Omit<AdvanceOptions, "until"> {
  readonly maxCycles?: number;
  /** A person types the input. While the program looks for keys, the default limit on cycles starts afresh. */
  readonly interactive?: boolean;
  readonly vcd?: string;
  readonly kanata?: string;
  /** Where to write a page that steps through the run. */
  readonly html?: string;
  /** The cycles that `vcd`, `kanata` and `html` cover; all unless given. */
  readonly window?: Window;
  /** Puts the stage trace of these cycles in the result. */
  readonly trace?: Window;
}

function cycleLimit({ maxCycles, vcd, kanata, window = WHOLE_RUN }: RunOptions): number {
  const dumpsToTheEnd = (vcd ?? kanata) !== undefined && window.to === WHOLE_RUN.to;
  return maxCycles ?? (dumpsToTheEnd ? window.from - 1 + DEFAULT_MAX_DUMPED_CYCLES : DEFAULT_MAX_CYCLES);
}

/** Calls every closer, last first, even if one throws. */
function closeAll(closers: (() => void)[]): void {
  const close = closers.pop();
  if (!close) return;
  try {
    close();
  } finally {
    closeAll(closers);
  }
}

/** Like `runProgram`, and also gives the session, whose hardware can still be looked at. */
export async function runSession(
  core: Core,
  program: Program,
  options: RunOptions = {},
): Promise<{ result: RunResult; session: Session }> {
  const { vcd, kanata, html, window = WHOLE_RUN } = options;
  const closers: (() => void)[] = [];
  try {
    let waves: VcdWriter | undefined;
    const attach = (simulation: Simulation, { view }: Machine): void => {
      closers.push(() => simulation.close());
      if (vcd === undefined) return;
      waves = new VcdWriter(simulation, vcd, {
        from: window.from === 1 ? 0 : startTime(window.from),
        view: view.waves,
      });
      closers.push(() => waves?.close());
    };
    const session = new Session(core, program, { ...options, attach });
    const page =
      html === undefined
        ? undefined
        : new (await import("./page/recorder.ts")).PageRecorder(session, options.window);
    const follow = (cycles: Window, listener: TraceListener): void => {
      const tracer = new StageTracer(session.machine.view.stages, cycles, listener);
      session.watchers.push(tracer);
      closers.push(() => tracer.close());
    };
    if (kanata !== undefined) {
      const file = new RecordFile(kanata);
      closers.push(() => file.close());
      follow(
        window,
        new KanataWriter(session.describer, (text) => file.append(text), session.machine.view.stages),
      );
    }
    const trace: TracedInstruction[] = [];
    if (options.trace)
      follow(options.trace, {
        entered: (traced) => {
          trace[traced.id] = traced;
        },
      });

    const limit = cycleLimit(options);
    await session.advance(Math.min(limit, window.to), options);
    waves?.close();
    await session.advance(limit - session.cycles, options);
    // A program that is polling the keyboard runs on past the default limit.
    const waitsForUser =
      options.interactive && options.maxCycles === undefined && limit === DEFAULT_MAX_CYCLES;
    for (let missed = 0; waitsForUser && session.missedKeys > missed; ) {
      missed = session.missedKeys;
      await session.advance(limit, options);
    }
    if (options.signal?.aborted) session.stop("interrupted", "interrupted");
    session.stop(
      "limit",
      `still running after ${formatCount(Math.max(limit, session.cycles))} cycles, the limit (see --max-cycles)`,
    );
    const result = session.result();
    if (html !== undefined) await page?.write(html, result);
    return { result: { ...result, trace: options.trace && trace }, session };
  } finally {
    closeAll(closers);
  }
}

/** A fault or a run that does not end is no exception: the result's `ending` tells of it. */
export async function runProgram(core: Core, program: Program, options?: RunOptions): Promise<RunResult> {
  return (await runSession(core, program, options)).result;
}
