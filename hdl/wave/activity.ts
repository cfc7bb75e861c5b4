/** Follows when a dump's values change, to choose the stretch of time that a viewer opens on. */
import { type Viewport, viewportAt, within } from "./gtkw.ts";

/** How many changes the window shows. With one clock that is 12 cycles, each wide enough for a 32-bit value. */
const CHANGES_SHOWN = 24;
/** The window is this much wider than its changes, so that the last is not at the very edge. */
const MARGIN = 1.05;

export class Activity {
  readonly #start: number;
  readonly #first: number[] = [];
  /** The times of the latest changes, as a ring buffer. */
  readonly #last: number[] = [];
  #count = 0;

  constructor(start: number) {
    this.#start = start;
  }

  /** Whether later changes make no difference to `opening`. */
  get known(): boolean {
    return this.#count > CHANGES_SHOWN;
  }

  note(time: number): void {
    if (!this.known) this.#first.push(time);
    this.#last[this.#count++ % CHANGES_SHOWN] = time;
  }

  /** A window on the first changes, without a long quiet before or after them. */
  opening(end: number): Viewport {
    const [first = this.#start, last = end] = [this.#first[0], this.#first.at(-1)];
    const busy = last > first ? last - first : end - this.#start;
    const from = first - this.#start > busy ? first - busy / 10 : this.#start;
    const to = this.known ? last : Math.min(end, last + busy);
    return within(this.#start, end, { from, span: (to - from) * MARGIN });
  }

  /**
   * A window on the last changes before a time. Cycles that ran in bulk were not noted, so a clock's period is used
   * if there is one.
   */
  closing(time: number, period: number | undefined): Viewport {
    const earliest = this.known ? Math.min(...this.#last) : this.#start;
    const before = period === undefined ? time - earliest : (period * CHANGES_SHOWN) / 2;
    return viewportAt(time, Math.min(before * 1.1, (time - this.#start) * 1.4), this.#start);
  }
}
