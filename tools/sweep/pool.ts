/** Runs points on worker threads. */
import { Piscina } from "piscina";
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

function failed(error: string): Outcome {
  return { status: "failed", error, metrics: {} };
}

export async function runPoints(points: readonly Point[], options: PoolOptions): Promise<void> {
  const { jobs, conditions, signal, finished } = options;
  if (points.length === 0) return;
  const threads = Math.min(jobs, points.length);
  const pool = new Piscina<Task, Outcome>({
    filename: WORKER.href,
    minThreads: threads,
    maxThreads: threads,
    execArgv: [],
  });
  let broken: unknown;
  let stopped = false;
  const stop = async (): Promise<void> => {
    stopped = true;
    await pool.destroy();
  };
  // An error that belongs to no point, as when a thread cannot start.
  pool.on("error", (error) => {
    broken ??= error;
    void stop();
  });
  signal.addEventListener("abort", stop);

  const outcomeOf = async ({ core, settings, loaded }: Point): Promise<Outcome> =>
    typeof loaded === "string"
      ? failed(loaded)
      : pool
          .run({ ...conditions, core: core.name, settings, program: loaded })
          .catch((error: Error) => failed(error.message));
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < points.length && !signal.aborted) {
      const point = points[next++];
      const outcome = await outcomeOf(point);
      if (stopped) return;
      const { id, program, core, settings, scheduled } = point;
      finished({ id, program, core: core.name, settings, scheduled, ...outcome });
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, lane));
  } finally {
    signal.removeEventListener("abort", stop);
    await stop();
  }
  if (broken) throw broken;
}
