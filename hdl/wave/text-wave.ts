/** Draws waves as text, one line a signal. Columns widen until every value fits. */
import {
  columnEdges,
  type Diagram,
  isLevel,
  type Lane,
  labelOf,
  type Named,
  printable,
  type Radix,
  type Run,
  runsOf,
  strengthened,
} from "./diagram.ts";

export interface Trace extends Named {
  /** The changes, in order of time. The value is x until the first. */
  readonly changes: readonly (readonly [time: number, digits: string])[];
}

export interface TextStyle {
  /** How buses are written: `"hex"` unless given. */
  readonly radix?: Radix;
  /** What does not fit in this many characters continues in a block below. */
  readonly pageWidth?: number;
  /** Heads the row of times; `"time"` unless given. */
  readonly heading?: string;
}

/** A stretch of a row: its text, and then `fill` to its end. */
interface Cell extends Run {
  readonly fill: string;
}

const LEVELS: Readonly<Record<string, string>> = { 0: "_", 1: "‾" };
const NARROWEST = 2;

function cellsOf(lane: Lane, from: number, to: number, radix: Radix): Cell[] {
  if (lane.kind === "event")
    return lane.values.slice(from, to).map((value, i) => ({
      start: from + i,
      end: from + i + 1,
      value: value === "1" ? "^" : "",
      fill: ".",
    }));
  return runsOf(lane.values, from, to).map(({ start, end, value }) => {
    if (isLevel(lane) && value.length === 1)
      return { start, end, value: "", fill: LEVELS[strengthened(value)] ?? printable(value)[0] };
    const continued = start > 0 && lane.values[start - 1] === value;
    return { start, end, value: `${continued ? " " : "|"}${labelOf(lane, value, radix)} `, fill: " " };
  });
}

function headings(times: readonly string[], from: number, to: number): Cell[] {
  const starts: number[] = [];
  for (let column = from; column < to; column++) if (column === from || times[column]) starts.push(column);
  return starts.map((start, i) => ({
    start,
    end: starts[i + 1] ?? to,
    value: `${times[start]} `,
    fill: " ",
  }));
}

function layOut(rows: readonly Cell[][], from: number, to: number): number[] {
  const needs = rows.flat().map(({ start, end, value }) => ({ start, end, size: value.length }));
  return columnEdges(needs, from, to, NARROWEST);
}

export function drawText({ times, lanes }: Diagram, style: TextStyle = {}): string {
  const { radix = "hex", pageWidth, heading = "time" } = style;
  const names = [heading, ...lanes.map(({ name }) => printable(name))];
  const margin = names.reduce((widest, name) => Math.max(widest, name.length), 0) + 2;
  const rowsOf = (from: number, to: number): Cell[][] => [
    headings(times, from, to),
    ...lanes.map((lane) => cellsOf(lane, from, to, radix)),
  ];
  const pageEnd = (from: number): number => {
    if (pageWidth === undefined) return times.length;
    const room = Math.max(pageWidth - margin, 40);
    let [fits, tooMany] = [from + 1, Math.min(times.length, from + room) + 1];
    while (tooMany - fits > 1) {
      const to = (fits + tooMany) >> 1;
      if (layOut(rowsOf(from, to), from, to)[to - from] <= room) fits = to;
      else tooMany = to;
    }
    return fits;
  };

  const pages: string[] = [];
  for (let from = 0, to = 0; from < times.length; from = to) {
    to = pageEnd(from);
    const rows = rowsOf(from, to);
    const edges = layOut(rows, from, to);
    const draw = ({ start, end, value, fill }: Cell): string =>
      value.padEnd(edges[end - from] - edges[start - from], fill);
    pages.push(rows.map((row, i) => (names[i].padEnd(margin) + row.map(draw).join("")).trimEnd()).join("\n"));
  }
  return pages.join("\n\n");
}

/**
 * Draws the times `from` up to and including `to`. There is a column with a heading every `step`, and one
 * without for every other time at which something changes, so that no pulse is lost.
 */
export function drawTraces(
  traces: readonly Trace[],
  { from, to, step, ...style }: TextStyle & { from: number; to: number; step: number },
): string {
  if (!(step > 0)) throw new RangeError(`a waveform's step is more than 0, not ${step}`);
  const headed = new Set<number>();
  for (let time = from; time <= to; time += step) headed.add(time);
  const changing = traces.flatMap(({ changes }) => changes.map(([time]) => time));
  const times = [...new Set([...headed, ...changing.filter((time) => time >= from && time <= to)])];
  times.sort((a, b) => a - b);
  const lanes = traces.map(({ changes, ...named }): Lane => {
    let next = 0;
    const valueAt = (time: number): string => {
      while (next < changes.length && changes[next][0] <= time) next++;
      return changes[next - 1]?.[1] ?? "x".repeat(named.width);
    };
    return { ...named, values: times.map(valueAt) };
  });
  return drawText({ times: times.map((time) => (headed.has(time) ? String(time) : "")), lanes }, style);
}
