/** Reads two dumps side by side, up to the first time at which they differ. */
import type { VcdReader } from "./reader.ts";
import { type DumpSignal, textOf } from "./signals.ts";
import { commonUnit, multiplied, type Time } from "./time.ts";
import type { Window } from "./window.ts";

type Pair = readonly [DumpSignal, DumpSignal];

export interface Difference {
  readonly signals: Pair;
  readonly values: readonly [string, string];
}

/** Times are in the unit that `commonUnit` gives. */
export interface Comparison {
  /** The time at which comparing began: both dumps had begun, and so had the window. Undefined if that never happened. */
  readonly start?: Time;
  /** The time of the differences, or else the last that was compared. */
  readonly time: Time;
  readonly differences: readonly Difference[];
  /** Where each dump ended, if that was before `time`. */
  readonly ends: readonly (Time | undefined)[];
  /** Where `$dumpoff` first stopped each dump, if it did. */
  readonly pauses: readonly (Time | undefined)[];
}

const NEVER = Number.POSITIVE_INFINITY;

class Side {
  /** The time of the step last read, and of the one to read next. */
  time: Time = 0;
  next: Time = NEVER;
  pause: Time | undefined;
  /** For each slot, the pairs that it is part of. */
  readonly pairsOf: number[][];

  constructor(
    readonly reader: VcdReader,
    readonly signals: readonly DumpSignal[],
    readonly factor: Time,
  ) {
    reader.watch(signals.flatMap(({ parts }) => parts));
    this.pairsOf = Array.from(reader.changed, (): number[] => []);
    for (const [pair, { parts }] of signals.entries())
      for (const { slot } of parts) this.pairsOf[slot].push(pair);
  }

  /** Reads one step from the data at hand. Returns false if it has to wait for more. */
  stepNow(): boolean {
    const { reader, factor } = this;
    if (!reader.step()) return false;
    this.time = multiplied(reader.time, factor);
    if (reader.paused) this.pause ??= this.time;
    this.next = reader.nextTime === undefined ? NEVER : multiplied(reader.nextTime, factor);
    return true;
  }

  /** Reads one step. Returns false if the dump has no more. */
  async step(): Promise<boolean> {
    while (!this.stepNow()) if (!(await this.reader.fill())) return false;
    return true;
  }

  textAt(pair: number, time: Time): string {
    const signal = this.signals[pair];
    if (signal.kind !== "event") return textOf(signal, this.reader.values);
    return this.time === time && this.reader.wrote(signal.parts[0].slot) ? "1" : "0";
  }
}

function differenceOf(a: Side, b: Side, pair: number, time: Time): Difference | undefined {
  const left = a.signals[pair];
  const right = b.signals[pair];

  const values = [a.textAt(pair, time), b.textAt(pair, time)] as const;
  const reals = left.kind === "real" && right.kind === "real";
  const same = values[0] === values[1] || (reals && Number(values[0]) === Number(values[1]));
  return same ? undefined : { signals: [left, right], values };
}

/** Compares the pairs that a step wrote. Nearly all time goes here, so it keeps to flat arrays. */
class ChangeComparer {
  /** For each pair: its slot on either side, and its width, which is 0 unless comparing digits settles it. */
  readonly #plan: Int32Array;
  readonly #comparedIn: Float64Array;

  constructor(
    private readonly a: Side,
    private readonly b: Side,
  ) {
    this.#comparedIn = new Float64Array(a.signals.length);
    this.#plan = Int32Array.from(
      a.signals.flatMap((left, pair) => {
        const right = b.signals[pair];
        const plain = [left, right].every(
          ({ parts, kind, width }) => parts.length === 1 && kind === "bits" && width === left.width,
        );
        return [left.parts[0].slot, right.parts[0].slot, plain ? left.width : 0];
      }),
    );
  }

  /** Whether a pair that this side's step wrote differs. A pair is compared once in each `round`. */
  differ({ reader, pairsOf }: Side, time: Time, round: number): boolean {
    const { changed, changedCount } = reader;
    const plan = this.#plan;
    const comparedIn = this.#comparedIn;
    const left = this.a.reader.values;
    const right = this.b.reader.values;
    for (let n = 0; n < changedCount; n++) {
      const pairs = pairsOf[changed[n]];
      for (let i = 0; i < pairs.length; i++) {
        const pair = pairs[i];
        if (comparedIn[pair] === round) continue;
        comparedIn[pair] = round;
        const width = plan[3 * pair + 2];
        if (width > 0 && left.sameDigits(plan[3 * pair], right, plan[3 * pair + 1], width)) continue;
        if (differenceOf(this.a, this.b, pair, time)) return true;
      }
    }
    return false;
  }
}

/**
 * Finds the first difference. Only a signal's last value at each time counts, and a dump that has ended keeps its
 * last values.
 */
export async function compareDumps(
  readers: readonly [VcdReader, VcdReader],
  pairs: readonly Pair[],
  { from = -NEVER, to = NEVER }: Window,
): Promise<Comparison> {
  const { factors } = commonUnit(readers[0].header.timescale, readers[1].header.timescale);
  const sides = readers.map(
    (reader, i) =>
      new Side(
        reader,
        pairs.map((pair) => pair[i]),
        factors[i],
      ),
  );
  const [a, b] = sides;
  const begun = [await a.step(), await b.step()];
  const start = [a.time, b.time].reduce((latest, time) => (time > latest ? time : latest), from);
  const result = (time: Time, differences: Difference[]): Comparison => ({
    start,
    time,
    differences,
    ends: sides.map((side) => (side.next === NEVER && side.time < time ? side.time : undefined)),
    pauses: sides.map(({ pause }) => pause),
  });
  const allDifferences = (time: Time): Difference[] =>
    pairs.flatMap((_, pair) => differenceOf(a, b, pair, time) ?? []);

  for (const side of sides) while (side.next <= start) if (!side.stepNow()) await side.step();
  const bothOver = sides.every((side) => side.next === NEVER && side.time < start);
  if (begun.includes(false) || bothOver || start > to)
    return { time: start, differences: [], ends: [], pauses: [] };
  const atStart = allDifferences(start);
  if (atStart.length > 0) return result(start, atStart);

  const changes = new ChangeComparer(a, b);
  for (let last = start, round = 1; ; round++) {
    const { next: time } = a.next < b.next ? a : b;
    if (time === NEVER || time > to) return result(last, []);
    const movesA = a.next === time;
    const movesB = b.next === time;
    if (movesA && !a.stepNow()) await a.step();
    if (movesB && !b.stepNow()) await b.step();
    if ((movesA && changes.differ(a, time, round)) || (movesB && changes.differ(b, time, round)))
      return result(time, allDifferences(time));
    last = time;
  }
}
