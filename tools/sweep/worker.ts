/** Runs one point. The threads of the pool load this file. */
import type { Program } from "../assembler/program.ts";
import { findCore } from "../catalogue/index.ts";
import type { Settings } from "../run/parameters.ts";
import { formatAt, formatEnding, type RunResult } from "../run/result.ts";
import { runSession } from "../run/run.ts";
import type { Outcome } from "./records.ts";
import { storageBits } from "./storage.ts";

/** The options that are the same for every point of a sweep. */
export interface Conditions {
  readonly maxCycles: number;
  readonly lockstep: boolean;
  readonly input: Uint8Array;
}

export interface Task extends Conditions {
  readonly core: string;
  readonly settings: Settings;
  readonly program: Program;
  /** Stops a point that runs on the main thread. A worker thread is terminated instead. */
  readonly signal?: AbortSignal;
}

function failureOf({ ending, exitCode }: RunResult): string | undefined {
  if (ending.kind !== "exit") return formatEnding(ending);
  return exitCode === 0 ? undefined : `the program ended with exit code ${exitCode}`;
}

export default async function runPoint({ core, program, ...options }: Task): Promise<Outcome> {
  const { result, session } = await runSession(await findCore(core), program, { ...options, output() {} });
  const { cycles, instructions, ipc, statistics, exitCode, warnings } = result;
  const units = session.simulation.netlist.top.children
    .map((unit): [string, number] => [`storageBits.${unit.name}`, storageBits(unit)])
    .filter(([, bits]) => bits > 0);
  // A share of nothing, such as the misprediction rate with no branch, is no number and cannot be stored.
  const figures = Object.entries(statistics).filter(([, value]) => Number.isFinite(value));
  const error = failureOf(result);
  return {
    status: error ? "failed" : "ok",
    error,
    warning: warnings.map((warning) => formatAt(warning, "warning", warning.message)).join("\n") || undefined,
    exitCode,
    metrics: { cycles, instructions, ipc, ...Object.fromEntries([...figures, ...units]) },
  };
}
