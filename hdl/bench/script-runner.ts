/** Runs testbenches one after another where there is no test runner, and reports on them. */
import { userFrames } from "../io/stack.ts";
import { formatLocation } from "../netlist/problems.ts";

const queue: { name: string; run: () => Promise<void> }[] = [];

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const places = userFrames(error.stack).map((frame) => `at ${formatLocation(frame)}`);
  return [error.message.trimEnd(), ...places].join("\n");
}

const [BAD_OUTPUT, CLOSED_PIPE] = [2, 141];

/** As after `| head`. Exiting also finishes the waves. */
function stopWithoutOutput(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") console.error(`cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? CLOSED_PIPE : BAD_OUTPUT);
}

async function runQueue(): Promise<void> {
  let failed = 0;
  process.stdout.off("error", stopWithoutOutput).on("error", stopWithoutOutput);
  for (const { name, run } of queue) {
    try {
      await run();
      console.log(`pass  ${name}`);
    } catch (error) {
      failed++;
      process.exitCode = 1;
      console.log(`FAIL  ${name}\n${describeFailure(error).replace(/^(?=.)/gm, "      ")}\n`);
    }
  }
  console.log(`${queue.length - failed} passed, ${failed} failed`);
  queue.length = 0;
}

/** The first starts once the script has declared them all. */
export function enqueue(name: string, run: () => Promise<void>): void {
  if (queue.push({ name, run }) === 1) setImmediate(runQueue);
}
