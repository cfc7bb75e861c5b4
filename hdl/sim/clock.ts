import type { Net } from "../netlist/types.ts";

/** A square wave on a top-level input. It is low first, and an odd period is low for the longer part. */
export class Clock {
  readonly net: Net;
  readonly period: number;
  readonly highFor: number;
  readonly #start: number;
  readonly #firstRise: number;
  level = false;
  rises = 0;
  nextEdge: number;
  /** A forced clock goes on counting, but its net stands still. */
  forced = false;

  constructor(net: Net, period: number, start: number) {
    this.net = net;
    this.period = period;
    this.#start = start;
    this.highFor = Math.floor(period / 2);
    this.#firstRise = start + period - this.highFor;
    this.nextEdge = this.#firstRise;
  }

  /** The time of rising edge number `count`, from 1. */
  riseTime(count: number): number {
    return this.#firstRise + (count - 1) * this.period;
  }

  get nextFall(): number {
    return this.level ? this.nextEdge : this.nextEdge + this.highFor;
  }

  /** How many rising edges there are up to and including `time`. */
  risesBy(time: number): number {
    return time < this.#firstRise ? 0 : Math.floor((time - this.#firstRise) / this.period) + 1;
  }

  /** Moves to the next edge. */
  toggle(): void {
    this.level = !this.level;
    if (this.level) this.rises++;
    this.nextEdge += this.level ? this.highFor : this.period - this.highFor;
  }

  moveTo(time: number): void {
    this.rises = this.risesBy(time);
    const fall = this.riseTime(this.rises) + this.highFor;
    this.level = this.rises > 0 && time < fall;
    this.nextEdge = this.level ? fall : this.riseTime(this.rises + 1);
  }

  /** The same wave, as it is at `time`. */
  at(time: number): Clock {
    const copy = new Clock(this.net, this.period, this.#start);
    copy.moveTo(time);
    return copy;
  }
}
