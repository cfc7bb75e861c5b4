/** A GTKWave save file for a dump from any simulator, which opens at a time on some of its signals. */
import { dirname, parse, relative, sep } from "node:path";
import { viewportAt, within, writeGtkw } from "./gtkw.ts";
import type { Variable } from "./read/header.ts";
import { readVcd, type VcdReader } from "./read/reader.ts";
import { alone, type DumpSignal, signalsOf } from "./read/signals.ts";
import type { Time } from "./read/time.ts";
import type { Row } from "./rows.ts";

export interface DumpView {
  /** Each group's title, with the full names of its signals. A name that the dump lacks is left out. */
  readonly groups: Readonly<Record<string, readonly string[]>>;
  /** The time to mark, as the reader gives times, with `$timezero` added. */
  readonly marker: Time;
  /** How many units of time to show: all up to the marker unless given. */
  readonly span?: number;
  /** Where the save file goes: beside the dump, and named after it, unless given. */
  readonly path?: string;
}

/** The rows that show a signal. GTKWave joins single bits into a bus, but not wider parts. */
function rowsOf(signal: DumpSignal): Row[] {
  const { scope, leaf, width, parts } = signal;
  const [{ trace, signed, members }, last] = [parts[0], parts[parts.length - 1]];
  const path = [...(scope === "" ? [] : scope.split(".")), leaf];
  if (parts.length === 1) return [{ path, trace, width, signed, members }];
  if (parts.length < width) return parts.map(alone).flatMap(rowsOf);
  return [{ path, trace: `${trace.slice(0, -1)}:${last.range?.[0]}]`, width }];
}

function byName(variables: readonly Variable[]): Map<string, DumpSignal> {
  return new Map([...variables.map(alone), ...signalsOf(variables)].map((signal) => [signal.name, signal]));
}

/** The dump's first time, and its last or else one after `enough`. */
async function extent(reader: VcdReader, enough: number): Promise<[first: Time, last: Time]> {
  let first: Time | undefined;
  do {
    while (reader.step()) {
      first ??= reader.time;
      if (reader.time > enough) return [first, reader.time];
    }
  } while (await reader.fill());
  return [first ?? reader.time, reader.time];
}

/** Writes the save file and returns its path, or nothing if a save file of the user's own is there. */
export async function writeDumpView(dump: string, view: DumpView): Promise<string | undefined> {
  const [{ variables, timescale, timezero }, times] = await readVcd(
    dump,
    () => {},
    async (reader) => [reader.header, await extent(reader, Number(view.marker) + (view.span ?? 0))] as const,
  );
  const signals = byName(variables);
  const groups = Object.entries(view.groups).map(([title, names]) => ({
    title,
    open: true,
    members: names.flatMap((name) => signals.get(name) ?? []).flatMap(rowsOf),
  }));
  const path = `${view.path?.replace(/\.gtkw$/, "") ?? dump.replace(/\.(vcd(\.gz)?|fst)$/i, "")}.gtkw`;
  // A save file counts time as the dump's records do.
  const [marker, first, last] = [view.marker, ...times].map((time) => Number(time) - Number(timezero));
  const written = writeGtkw(
    dirname(path),
    groups.filter(({ members }) => members.length > 0),
    {
      name: parse(path).name,
      dump: relative(dirname(path), dump).replaceAll(sep, "/"),
      timescale,
      ...within(first, last, viewportAt(marker, view.span ?? (marker - first) * 1.4)),
    },
  );
  return written ? path : undefined;
}
