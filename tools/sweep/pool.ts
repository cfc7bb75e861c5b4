/** Runs points on worker threads. */
import { once } from "node:events";
import { setImmediate as turnEventLoop } from "node:timers/promises";
import type { Point } from "./points.ts";
import type { Outcome, Row } from "./records.ts";
import type { Conditions, Task } from "./worker.ts";

const WORKER = new URL(import.meta.url.endsWith(".ts") ? "source-worker.mjs" : "worker.js", import.meta.url);

export interface PoolOptions {
  readonly jobs: number;
  readonly conditions: Conditions;
  /** Abandons the points that are under way. */
  readonly signal: AbortSignal;
  finished(row: Row): void;
}

interface Runner {
  run(task: Task): Promise<Outcome>;
  /** Abandons what is running, and throws any error that belongs to no point. */
  close(): Promise<void>;
}

/** One thread is no faster than this one, and takes time to start. */
async function inThisThread(signal: AbortSignal): Promise<Runner> {
  const { default: runPoint } = await import("./worker.ts");
  return { run: (task) => runPoint({ ...task, signal }), close: async () => {} };
}

async function inWorkers(threads: number, stop: AbortController): Promise<Runner> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Task, Outcome>({
    filename: WORKER.href,
    minThreads: threads,
    maxThreads: threads,
    execArgv: [],
  });
  let broken: unknown;
  pool.on("error", (error) => {
    broken ??= error;
    stop.abort();
  });
  return {
    run: (task) => pool.run(task),
    async close() {
      await pool.destroy();
      if (broken) throw broken;
    },
  };
}

function failed(error: string): Outcome {
  return { status: "failed", error, metrics: {} };
}

export async function runPoints(points: readonly Point[], options: PoolOptions): Promise<void> {
  const { jobs, conditions, signal, finished } = options;
  if (points.length === 0) return;
  const stop = new AbortController();
  const stopped = once(stop.signal, "abort");
  signal.addEventListener("abort", () => stop.abort());
  const threads = Math.min(jobs, points.length);
  const runner = await (threads === 1 ? inThisThread(stop.signal) : inWorkers(threads, stop));

  const outcomeOf = async ({ core, settings, loaded }: Point): Promise<Outcome> =>
    typeof loaded === "string"
      ? failed(loaded)
      : runner
          .run({ ...conditions, core: core.name, settings, program: loaded })
          .catch((error: Error) => failed(error.message));
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < points.length && !stop.signal.aborted) {
      const point = points[next++];
      const outcome = await outcomeOf(point);
      if (stop.signal.aborted) return;
      const { id, program, core, settings, scheduled } = point;
      finished({ id, program, core: core.name, settings, scheduled, ...outcome });
      // Short points in this thread would otherwise never let Ctrl-C in.
      await turnEventLoop();
    }
  };
  try {
    await Promise.race([stopped, Promise.all(Array.from({ length: threads }, lane))]);
  } finally {
    stop.abort();
    await runner.close();
  }
}
