/** What machines with several threads have in common. Thread 0's hardware is that of a machine with only one. */
import { indexBits, type Signal, select, times } from "../../hdl/index.ts";

/** The width of the number that travels with each instruction. */
export const THREAD_BITS = 3;
export const MOST_THREADS = 2 ** THREAD_BITS;

export type ThreadNumber = Signal<typeof THREAD_BITS>;

/** How many programs an APEX machine runs at once. */
export interface ApexThreadParams {
  /** From 1 to 8; 1 unless given. Each has its own text, registers and data memory. */
  readonly threads?: number;
}

/** Hardware for each thread after the first, by its number. */
export function laterThreads<T>(threads: number, make: () => T): Readonly<Record<number, T>> {
  if (!(threads >= 1 && threads <= MOST_THREADS))
    throw new RangeError(`threads is from 1 to ${MOST_THREADS}, not ${threads}`);
  return Object.fromEntries(times(threads - 1, (i) => [i + 1, make()]));
}

/** A multiplexer with an input for each thread, which may be a signal or a bundle. */
export function ofThread<Value extends object>(thread: ThreadNumber, inputs: readonly Value[]): Value {
  // `select` takes signals and bundles alike, by overloads that one type parameter cannot choose between.
  const choose = select as unknown as (index: Signal, options: readonly Value[]) => Value;
  return inputs.length === 1 ? inputs[0] : choose(thread.truncate(indexBits(inputs.length)), inputs);
}
