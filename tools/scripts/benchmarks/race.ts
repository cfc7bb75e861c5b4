/** Runs simulators in turn, several times over, and takes medians. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { InputError } from "../../../hdl/io/index.ts";

export interface Timing {
  /** The time from the "start" mark to the "stop" mark. */
  readonly seconds: number;
  /** From the process's start to the "stop" mark, or to its end if it prints none. */
  readonly total: number;
  readonly state: readonly string[];
  /** Only our own runs tell theirs. */
  readonly megabytes?: number;
}

export type Launcher = () => Promise<Timing>;

export function timeRun(
  command: string,
  args: readonly string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Promise<Timing> {
  const marks = new Map([["launch", performance.now()]]);
  const state: string[] = [];
  const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  let errors = "";
  let megabytes: number | undefined;
  child.stderr.on("data", (chunk) => {
    errors += chunk;
  });
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (line.startsWith("=")) state.push(line.replace(/^=0*(?=.)/, ""));
    else if (line === "start" || line === "stop") marks.set(line, performance.now());
    else if (line.startsWith("megabytes ")) megabytes = Number(line.split(" ")[1]);
    // A Verilated program reports on its standard output.
    else if (line.startsWith("%")) errors += `${line}\n`;
  });
  return new Promise((resolve, reject) => {
    child.on("error", () =>
      reject(new InputError(`the benchmark needs ${command}, which could not be started`)),
    );
    child.on("close", (status, signal) => {
      const stop = marks.get("stop") ?? performance.now();
      const since = (mark: string): number => (stop - (marks.get(mark) ?? stop)) / 1000;
      if (status === 0) resolve({ seconds: since("start"), total: since("launch"), state, megabytes });
      else
        reject(
          new InputError(`${command} ended with ${signal ?? `status ${status}`}\n${errors.slice(0, 4000)}`),
        );
    });
  });
}

/** A script of this folder, run the way that this one is. */
export function script(name: string, argument: unknown): Launcher {
  const path = new URL(`./${name}${import.meta.url.slice(-3)}`, import.meta.url);
  return () =>
    timeRun(process.execPath, [...process.execArgv, fileURLToPath(path), JSON.stringify(argument)]);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function mostMegabytes(timings: readonly Timing[]): number {
  return Math.max(...timings.map(({ megabytes = 0 }) => megabytes));
}

/** A digit that a four-state simulator leaves unknown matches anything. */
export function checkSameState(name: string, ours: Timing, theirs: Timing): void {
  const differs = ours.state.findIndex(
    (value, i) => value !== theirs.state[i] && !/[xz]/i.test(theirs.state[i] ?? ""),
  );
  if (ours.state.length === 0)
    throw new InputError(`${name} has no outputs, so its end states cannot be compared`);
  if (differs >= 0) {
    throw new Error(
      `${name}: the end states differ at value ${differs}: ours is ${ours.state[differs]}, theirs ${theirs.state[differs]}`,
    );
  }
}

/** Each launcher's timings. All must end in the first one's state. */
export async function race(name: string, launchers: readonly Launcher[], runs: number): Promise<Timing[][]> {
  const timings = launchers.map((): Timing[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, launcher] of launchers.entries()) {
      timings[i].push(await launcher());
      checkSameState(name, timings[0][0], timings[i][run]);
    }
  }
  return timings;
}
