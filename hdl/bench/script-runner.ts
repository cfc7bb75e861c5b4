/** Runs testbenches one after another where there is no test runner, and reports on them. */
import { setImmediate } from "node:timers/promises";
import { userFrames } from "../io/stack.ts";
import { formatLocation } from "../netlist/problems.ts";
import type { Supervision } from "./run.ts";

export interface Job {
  readonly name: string;
  run(supervision: Supervision): Promise<void>;
}

type Failure = { readonly error: unknown } | undefined;

/** The testbench that is running, and those that wait their turn. */
const queue: { job: Job; ended(failure: Failure): void }[] = [];
let [passed, failed] = [0, 0];
let [draining, running] = [false, false];

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const places = userFrames(error.stack).map((frame) => `at ${formatLocation(frame)}`);
  return [error.message.trimEnd(), ...places].join("\n");
}

const [BAD_OUTPUT, CLOSED_PIPE] = [2, 141];

/** Ends the script when its output cannot be written, as after `| head`. Exiting also finishes the waves. */
function stopWithoutOutput(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") console.error(`cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? CLOSED_PIPE : BAD_OUTPUT);
}

function reportFailure(name: string, error: unknown): void {
  failed++;
  process.exitCode = 1;
  console.log(`FAIL  ${name}\n${describeFailure(error).replace(/^(?=.)/gm, "      ")}\n`);
}

/** Neither `process.exit(0)` nor a test runner may turn failures, or testbenches that never ran, into a pass. */
function guardStatus(): void {
  if (process.exitCode) return;
  const names = queue.map(({ job }) => `"${job.name}"`);
  if (names.length > 0) console.error(`warning: the process exited before the end of ${names.join(", ")}`);
  if (failed > 0 || queue.length > (running ? 1 : 0)) process.exitCode = 1;
}

/** Moves `guardStatus` behind the other exit listeners, since mocha sets the status in one of them. */
function guardLast(): void {
  process.off("exit", guardStatus).on("exit", guardStatus);
}

async function runJob({ name, run }: Job): Promise<Failure> {
  let counted = false;
  const onLateFailure = (error: Error): void => {
    if (!counted) return;
    counted = false;
    passed--;
    reportFailure(name, error);
  };
  try {
    await run({ onLateFailure });
    console.log(`pass  ${name}`);
    counted = true;
    passed++;
    return undefined;
  } catch (error) {
    reportFailure(name, error);
    return { error };
  }
}

async function runQueue(): Promise<void> {
  process.stdout.off("error", stopWithoutOutput).on("error", stopWithoutOutput);
  guardLast();
  process.off("beforeExit", guardLast).on("beforeExit", guardLast);
  draining = true;
  // Before each testbench, the script gets a turn of the event loop in which to declare more.
  for (await setImmediate(); queue.length > 0; await setImmediate()) {
    running = true;
    const failure = await runJob(queue[0].job);
    running = false;
    queue.shift()?.ended(failure);
  }
  draining = false;
  console.log(`${passed} passed, ${failed} failed`);
}

/** Resolves when the testbench has ended and has been reported. */
export function enqueue(job: Job): Promise<Failure> {
  return new Promise((ended) => {
    queue.push({ job, ended });
    if (!draining) void runQueue();
  });
}
