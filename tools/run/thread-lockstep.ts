/** Holds each thread of a core to a model of its own, since it must do what it would do alone. */
import { THREAD_STRIDE } from "../assembler/program.ts";
import type { Machine } from "./core.ts";
import type { Ending } from "./instruction-set.ts";
import { type Lockstep, Mismatch } from "./lockstep.ts";
import { Output } from "./output.ts";

export class ThreadLockstep {
  readonly coreOutput = new Output();
  readonly #threads: readonly Lockstep[];

  constructor(threads: readonly Lockstep[]) {
    this.#threads = threads;
  }

  watch(machine: Machine, cycle: number): void {
    this.#checkEach(machine, (lockstep, thread) => lockstep.watch(thread, cycle));
  }

  finish(machine: Machine): void {
    this.#checkEach(machine, (lockstep, thread) => lockstep.finish(thread, thread.service() as Ending));
  }

  #checkEach({ threads = [] }: Machine, check: (lockstep: Lockstep, thread: Machine) => void): void {
    for (const [i, lockstep] of this.#threads.entries()) {
      try {
        check(lockstep, threads[i]);
      } catch (error) {
        if (!(error instanceof Mismatch)) throw error;
        throw new Mismatch(error.pc + i * THREAD_STRIDE, `in thread ${i}, ${error.message}`);
      }
    }
  }
}
