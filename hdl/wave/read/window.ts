/** Collects what some signals do between two times. Reading stops at the window's end. */
import { InputError } from "../../io/input-error.ts";
import type { Diagram } from "../diagram.ts";
import type { Variable } from "./header.ts";
import type { VcdReader } from "./reader.ts";
import { type DumpSignal, groupBy, textOf } from "./signals.ts";
import { type Time, timeArgument } from "./time.ts";

export interface Window {
  readonly from?: Time;
  /** The last time that is part of the window. */
  readonly to?: Time;
}

export function parseWindow(given: { from?: string; to?: string }, timescale: string | undefined): Window {
  const from = given.from === undefined ? undefined : timeArgument("--from", given.from, timescale);
  const to = given.to === undefined ? undefined : timeArgument("--to", given.to, timescale);
  if (from !== undefined && to !== undefined && to < from)
    throw new InputError(`--to ${given.to} is before --from ${given.from}`);
  return { from, to };
}

/** Roughly what changes may take up in memory, and what one takes besides its digits. */
const [MAX_BYTES_KEPT, BYTES_PER_CHANGE] = [1 << 30, 48];

class Budget {
  #bytes = 0;

  spend(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes > MAX_BYTES_KEPT)
      throw new InputError(
        `these waves take more than the limit of ${MAX_BYTES_KEPT >> 30} GiB; choose fewer with --signals, --from and --to`,
      );
  }
}

export interface Changes {
  readonly times: Time[];
  readonly values: string[];
}

/** Every record of each variable. A value from before the window is given at the window's start. */
export async function collectChanges(
  reader: VcdReader,
  variables: readonly Variable[],
  { from = reader.header.timezero, to = Number.POSITIVE_INFINITY }: Window,
): Promise<Changes[]> {
  reader.watch(variables);
  const budget = new Budget();
  const keyOf = ({ slot, width }: Variable): string => `${slot} ${width}`;
  const lists = new Map(
    variables.map((variable) => [keyOf(variable), { variable, times: [] as Time[], values: [] as string[] }]),
  );
  const bySlot = groupBy(lists.values(), ({ variable }) => variable.slot);
  const add = (slot: number, time: Time): void => {
    for (const { variable, times, values } of bySlot.get(slot) ?? []) {
      times.push(time);
      budget.spend(values[values.push(reader.values.text(variable)) - 1].length + BYTES_PER_CHANGE);
    }
  };
  const written = new Uint8Array(reader.changed.length);
  let early = from > reader.header.timezero;
  reader.onRecord = (slot) => {
    if (early && reader.time <= from) written[slot] = 1;
    else if (reader.time <= to) add(slot, reader.time);
  };
  const enter = (): void => {
    early = false;
    for (const [slot, [{ variable }]] of bySlot) {
      const past = variable.kind === "event" && !(reader.time === from && reader.wrote(slot));
      if (written[slot] && !past) add(slot, from);
    }
  };
  reading: do {
    while (reader.step()) {
      const next = reader.nextTime ?? Number.POSITIVE_INFINITY;
      if (early && next > from && (reader.nextTime !== undefined || reader.time >= from)) enter();
      if (next > to) break reading;
    }
  } while (await reader.fill());
  if (early) throw beyondEnd(from, reader.time);
  return variables.map((variable) => lists.get(keyOf(variable)) as Changes);
}

function beyondEnd(from: Time, end: Time): InputError {
  return new InputError(`--from ${from} is after the dump's end, at ${end}`);
}

export interface Excerpt extends Diagram {
  /** The first time that did not fit. */
  readonly continuesAt?: Time;
}

/** A column for the window's start, and one for each time at which one of the signals changes. */
export async function collectDiagram(
  reader: VcdReader,
  signals: readonly DumpSignal[],
  { from, to = Number.POSITIVE_INFINITY }: Window,
  maxColumns: number,
): Promise<Excerpt> {
  reader.watch(signals.flatMap(({ parts }) => parts));
  const budget = new Budget();
  const times: string[] = [];
  const lanes = signals.map(({ name, width, kind, signed, members }) => ({
    name,
    width,
    kind,
    signed,
    members,
    values: [] as string[],
  }));
  const column = (time: Time): string[] =>
    signals.map((signal, i) => {
      if (signal.kind === "event")
        return time === reader.time && reader.wrote(signal.parts[0].slot) ? "1" : "0";
      const unchanged = times.length > 0 && !signal.parts.some(({ slot }) => reader.wrote(slot));
      if (unchanged) return lanes[i].values[times.length - 1];
      budget.spend(signal.width + BYTES_PER_CHANGE);
      return textOf(signal, reader.values);
    });
  const isNews = (value: string, i: number): boolean =>
    lanes[i].kind === "event" ? value === "1" : value !== lanes[i].values[times.length - 1];

  do {
    while (reader.step()) {
      const { time, nextTime } = reader;
      if (time > to) return { times, lanes };
      if (from !== undefined && time < from && (nextTime === undefined || nextTime <= from)) continue;
      if (times.length === 0 || reader.changedCount > 0) {
        const start = from !== undefined && time < from ? from : time;
        const values = column(start);
        if (times.length === 0 || values.some(isNews)) {
          if (times.length === maxColumns) return { times, lanes, continuesAt: time };
          times.push(String(start));
          for (const [i, value] of values.entries()) lanes[i].values.push(value);
        }
      }
      if (nextTime !== undefined && nextTime > to) return { times, lanes };
    }
  } while (await reader.fill());
  if (times.length === 0 && from !== undefined && from > reader.time) throw beyondEnd(from, reader.time);
  return { times, lanes };
}
