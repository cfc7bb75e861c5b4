/** The names written where wires arrive that are not drawn. */
import { firstWord, groupBy, groupName, withoutPrefix } from "./names.ts";
import type { Tap, Wire } from "./types.ts";

/** A label of more characters than this leaves out the block's name, if the signal's alone is clear. */
const SHORT = 20;
const MOST_LABELS = 7;
/** From this many on, the blocks of one family, such as `queue_*`, share a label. */
const FAMILY = 3;

export interface Arrival {
  readonly wire: Wire;
  readonly tap: Tap;
}

export interface Label extends Arrival {
  readonly text: string;
}

/** The names of the buses that a block reads, or of the field if it reads only one. */
function signalNames({ wire: { from, buses }, tap: { carriers } }: Arrival): string[] {
  if (from.kind === "mux") return [];
  const [first] = carriers;
  const read = buses.filter((bus) => bus.carriers.some((carrier) => carriers.includes(carrier)));
  // A bundle that the module has renamed is known by the new name alone.
  const isField =
    carriers.length === 1 &&
    first.group !== undefined &&
    (from.kind !== "module" || read[0].name.startsWith(first.group));
  if (isField)
    return [from.kind === "module" ? first.name : withoutPrefix(first.name, from.name)].filter(Boolean);
  return read.map(({ name }) => name).filter(Boolean);
}

function textOf(arrivals: readonly Arrival[], wires: readonly Wire[]): string {
  const sources = [...new Set(arrivals.map(({ wire }) => wire.from))];
  const block = groupName(
    sources.map(({ name }) => name),
    "*",
  );
  const [name, ...others] = new Set(arrivals.flatMap(signalNames));
  if (name === undefined) return block;
  // A block that stands for several signals has no name of its own.
  if (sources.every(({ kind, name }) => kind !== "module" && /[* ]/.test(name)))
    return others.length > 0 ? `${name}, …` : name;
  const inFull = arrivals[0].tap.route === "select" || [name, ...others].join().length <= SHORT / 2;
  const signals = others.length === 0 ? name : `${name}, ${inFull ? others.join(", ") : "…"}`;
  const isElsewhere = ({ from, buses }: Wire): boolean =>
    from !== sources[0] &&
    [from, ...buses].some((other) => other.name === name || name.startsWith(`${other.name}_`));
  const isClear =
    sources.length === 1 && sources[0].kind === "module" && others.length === 0 && !wires.some(isElsewhere);
  return isClear && block.length + signals.length > SHORT ? signals : `${block}.${signals}`;
}

/** The labels for the wires that arrive at one block. The more there are, the more of them share a label. */
export function labelsOf(arrivals: readonly Arrival[], wires: readonly Wire[]): Label[] {
  const families = groupBy(new Set(arrivals.map(({ wire }) => wire.from)), ({ name }) => firstWord(name));
  const sourceOf = ({ wire: { from } }: Arrival): string =>
    (families.get(firstWord(from.name))?.length ?? 0) >= FAMILY ? firstWord(from.name) : from.name;
  const bySignal = [
    ...groupBy(arrivals, (arrival) => `${sourceOf(arrival)} ${signalNames(arrival)}`).values(),
  ];
  const groups = bySignal.length <= MOST_LABELS ? bySignal : [...groupBy(arrivals, sourceOf).values()];
  const labels = groups.map((group) => ({ ...group[0], text: textOf(group, wires) }));
  if (labels.length <= MOST_LABELS + 1) return labels;
  return [
    ...labels.slice(0, MOST_LABELS),
    { ...labels[MOST_LABELS], text: `and ${labels.length - MOST_LABELS} more` },
  ];
}
