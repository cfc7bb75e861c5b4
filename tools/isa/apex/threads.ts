/** Several programs as one, for a core with threads. The addresses of thread t show `THREAD_STRIDE` × t higher. */
import { InputError } from "../../../hdl/io/index.ts";
import { MOST_THREADS } from "../../../modules/apex/threads.ts";
import { type Program, THREAD_STRIDE } from "../../assembler/program.ts";
import type { Settings } from "../../run/parameters.ts";
import { REGISTER_NAMES } from "./registers.ts";

/** Thread 0's registers, then T1.R0 and so on. */
export const THREAD_REGISTER_NAMES: readonly string[] = Array.from({ length: MOST_THREADS }, (_, t) =>
  REGISTER_NAMES.map((name) => (t === 0 ? name : `T${t}.${name}`)),
).flat();

export function addressIn(thread: number, address: number): number {
  return thread * THREAD_STRIDE + address;
}

export function registerIn(thread: number, register: number): number {
  return thread * REGISTER_NAMES.length + register;
}

/** The thread that an address belongs to, with its own program and its own address. */
export function locate(
  program: Program,
  address: number,
): { thread: number; program: Program; address: number } {
  const thread = Math.floor(address / THREAD_STRIDE);
  const own = program.threads?.[thread];
  return own ? { thread, program: own, address: address % THREAD_STRIDE } : { thread: 0, program, address };
}

/** One program for each thread, or one of which each runs a copy. */
export function asThreads(programs: readonly Program[], settings: Settings): Program {
  const { length } = programs;
  if (length > 1 && settings.threads === undefined)
    throw new InputError(
      "this core runs one program; apex-classic and apex-tomasulo run several, with --set threads",
    );
  const count = Number(settings.threads ?? 1);
  if (length > MOST_THREADS)
    throw new InputError(`there are ${length} programs, and at most ${MOST_THREADS} threads`);
  if (length > 1 && length !== count)
    throw new InputError(`there are ${length} programs, so use --set threads=${length}`);
  if (count === 1) return programs[0];

  const threads = Array.from({ length: count }, (_, t) => programs[t] ?? programs[0]);
  const symbols = threads.flatMap((program, t) =>
    [...program.symbols].map(
      ([name, address]) => [t === 0 ? name : `T${t}.${name}`, addressIn(t, address)] as const,
    ),
  );
  const lines = threads.flatMap((program, t) =>
    [...program.lines].map(([address, line]) => [addressIn(t, address), line] as const),
  );
  const warnings = programs.flatMap((program) => program.warnings ?? []);
  return { ...threads[0], threads, symbols: new Map(symbols), lines: new Map(lines), warnings };
}
