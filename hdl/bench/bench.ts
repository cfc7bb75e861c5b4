/** Runs a testbench's processes against a simulation: time moves on whenever all of them are waiting. */
import type { Signal } from "../lang/signal.ts";
import type { ClockOptions, Simulation } from "../sim/simulation.ts";

interface Waiter {
  readonly ready: () => boolean;
  /** Set when it waits for nothing but a cycle of the first clock, so that cycles can run in bulk. */
  readonly cycle?: number;
  readonly resolve: () => void;
}

const MAX_BULK = 1 << 18;
const TURNS_BETWEEN_YIELDS = 1024;

export class Bench {
  readonly #simulation: Simulation;
  #waiters: Waiter[] = [];
  #scheduled = false;
  #turns = 0;
  #abort: (error: unknown) => void = () => {};
  #finished = false;

  /** @internal */
  constructor(simulation: Simulation) {
    this.#simulation = simulation;
  }

  get time(): number {
    return this.#simulation.time;
  }

  /** Rising edges of the first clock so far. */
  get cycle(): number {
    return this.#simulation.cycle;
  }

  /** Drives an input with a clock. The first one is what `step` and `reset` count. */
  clock(signal: Signal<1>, options?: ClockOptions): void {
    this.#simulation.clock(signal, options);
  }

  /** Holds a reset active over one rising edge, and lets it go. */
  async reset(
    signal: Signal<1>,
    { cycles = 1, activeLow = false }: { cycles?: number; activeLow?: boolean } = {},
  ): Promise<void> {
    signal.value = !activeLow;
    await this.step(cycles);
    signal.value = activeLow;
  }

  /** Waits for rising edges of the first clock. Values are then those after the edge. */
  step(cycles = 1): Promise<void> {
    const cycle = this.cycle + cycles;
    return this.#wait(() => this.cycle >= cycle, cycle);
  }

  posedge(signal: Signal<1>): Promise<void> {
    return this.#edge(signal, 1);
  }

  negedge(signal: Signal<1>): Promise<void> {
    return this.#edge(signal, 0);
  }

  /** Waits until a signal is 1, or a function returns true. It does not wait if that is so already. */
  async wait(condition: Signal<1> | (() => boolean)): Promise<void> {
    const ready = typeof condition === "function" ? condition : () => condition.value === 1;
    if (!ready()) await this.#wait(ready);
  }

  /** @internal */
  async run(body: () => void | Promise<void>): Promise<void> {
    const aborted = new Promise<never>((_, reject) => {
      this.#abort = reject;
    });
    try {
      await Promise.race([body(), aborted]);
    } finally {
      this.#finished = true;
    }
  }

  #edge(signal: Signal<1>, level: number): Promise<void> {
    let previous = signal.value;
    return this.#wait(() => {
      const before = previous;
      previous = signal.value;
      return before !== level && previous === level;
    });
  }

  #wait(ready: () => boolean, cycle?: number): Promise<void> {
    return new Promise((resolve) => {
      this.#waiters.push({ ready, cycle, resolve });
      this.#schedule();
    });
  }

  /** A tick queued from a microtask runs when all microtasks are done, so when every process is waiting. */
  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    if (++this.#turns % TURNS_BETWEEN_YIELDS === 0) setImmediate(this.#turn);
    else Promise.resolve().then(() => process.nextTick(this.#turn));
  }

  readonly #turn = (): void => {
    this.#scheduled = false;
    if (this.#finished || this.#waiters.length === 0) return;
    try {
      if (!this.#wake()) {
        this.#advance();
        this.#wake();
      }
      this.#schedule();
    } catch (error) {
      this.#abort(error);
    }
  };

  #wake(): boolean {
    const waiters = this.#waiters;
    this.#waiters = [];
    for (const waiter of waiters) {
      if (waiter.ready()) waiter.resolve();
      else this.#waiters.push(waiter);
    }
    return this.#waiters.length < waiters.length;
  }

  #advance(): void {
    const simulation = this.#simulation;
    if (!simulation.kernel.clocks[0])
      throw new Error("the testbench waits, but there is no clock; call tb.clock() first");
    if (this.#waiters.every((waiter) => waiter.cycle !== undefined)) {
      const cycle = Math.min(...this.#waiters.map((waiter) => waiter.cycle as number));
      simulation.step(Math.min(cycle - this.cycle, MAX_BULK));
    } else {
      simulation.advanceTo(simulation.kernel.nextEdge);
    }
  }
}
