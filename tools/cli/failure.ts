/** Turns an error into a message and an exit status. Only a bug gets a stack trace. */
import { getSystemErrorMap } from "node:util";

export const ExitStatus = { done: 0, failed: 1, badInput: 2, interrupted: 130, closedPipe: 141 } as const;

// By class name, because a user's design may import another copy of this package.
const STATUS_BY_CLASS = new Map<string, number>([
  ["InputError", ExitStatus.badInput],
  ["DesignError", ExitStatus.badInput],
  ["SimulationError", ExitStatus.failed],
]);

function expectedStatus(error: Error): number | undefined {
  for (let kind: object | null = error; kind; kind = Object.getPrototypeOf(kind)) {
    const status = STATUS_BY_CLASS.get(kind.constructor.name);
    if (status !== undefined) return status;
  }
  return undefined;
}

function describeSystemError({ errno, syscall, path, code }: NodeJS.ErrnoException): string {
  const reason = code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno ?? 0)?.[1] ?? code);
  return `cannot ${syscall === "mkdir" ? "make the folder" : syscall}${path ? ` ${path}` : ""}: ${reason}`;
}

function explain(error: unknown): { status: number; message?: string } {
  if (!(error instanceof Error)) return { status: ExitStatus.failed, message: String(error) };
  const status = expectedStatus(error);
  if (status !== undefined) return { status, message: error.message };
  const system: NodeJS.ErrnoException = error;
  if (system.code === "EPIPE") return { status: ExitStatus.closedPipe };
  if (system.syscall) return { status: ExitStatus.badInput, message: describeSystemError(system) };
  return { status: ExitStatus.failed, message: error.stack };
}

/** Prints the error and gives the exit status that goes with it. */
export function reportFailure(error: unknown): number {
  const { status, message } = explain(error);
  // An editor finds "file:line:" only at the start of a line.
  if (message) process.stderr.write(/^[^\n]*?:\d+:/.test(message) ? `${message}\n` : `error: ${message}\n`);
  return status;
}
