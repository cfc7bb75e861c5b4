/** Work that must be done when the process ends early, such as finishing a file. */

type Cleanup = () => void;

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const atExit = new Set<Cleanup>();
const atInterrupt = new Set<Cleanup>();

function runAll(cleanups: ReadonlySet<Cleanup>): void {
  for (const cleanup of [...cleanups]) {
    try {
      cleanup();
    } catch (error) {
      console.error((error as Error).message);
      process.exitCode ||= 1;
    }
  }
}

function exiting(): void {
  runAll(atExit);
}

function interrupted(signal: NodeJS.Signals): void {
  runAll(atInterrupt);
  for (const name of SIGNALS) process.off(name, interrupted);
  atInterrupt.clear();
  // Raising the signal again tells the shell what happened. A program with a handler of its own decides for itself.
  if (process.listenerCount(signal) > 0) return;
  exiting();
  process.kill(process.pid, signal);
}

/** Runs `cleanup` if the process exits, by an uncaught error too. Returns a function that cancels it. */
export function onExit(cleanup: Cleanup): () => void {
  if (atExit.size === 0) process.on("exit", exiting);
  atExit.add(cleanup);
  return () => {
    if (atExit.delete(cleanup) && atExit.size === 0) process.off("exit", exiting);
  };
}

/**
 * Runs `cleanup` on SIGINT or SIGTERM. Returns a function that cancels it. Use it only for work that lets the event
 * loop turn: until it does, a process with a handler cannot be interrupted.
 */
export function onInterrupt(cleanup: Cleanup): () => void {
  if (atInterrupt.size === 0) for (const name of SIGNALS) process.on(name, interrupted);
  atInterrupt.add(cleanup);
  return () => {
    if (atInterrupt.delete(cleanup) && atInterrupt.size === 0)
      for (const name of SIGNALS) process.off(name, interrupted);
  };
}
