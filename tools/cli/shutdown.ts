/** Ending early: on Ctrl-C, or when the output has nowhere to go. */
import { ExitStatus, reportFailure } from "./failure.ts";

const guarded = new Set<AbortController>();

/**
 * Runs work that has something to finish, such as a file to close. Ctrl-C or a closed pipe then aborts `signal`
 * instead of ending the process at once. The work must let the event loop turn now and then.
 */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => stop(ExitStatus.interrupted);
  guarded.add(controller);
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  try {
    return await work(controller.signal);
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
    guarded.delete(controller);
  }
}

/** The signal's `reason` is the exit status that the command should end with. */
function stop(status: number): void {
  if (guarded.size === 0) process.exit(status);
  for (const controller of guarded) controller.abort(status);
}

export function guardProcess(): void {
  process.stdout.once("error", (error) => {
    // Writes that were already under way fail too, and have nothing to add.
    process.stdout.on("error", () => {});
    stop(reportFailure(error));
  });
  process.stderr.on("error", () => stop(ExitStatus.closedPipe));
  process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
}
