/** Gathers connections into as few lines as will still say what goes where. */
import { ROUTES } from "./connections.ts";
import { commonPrefix, firstWord, groupBy, groupName, withoutPrefix } from "./names.ts";
import type { Block, Bus, Carrier, Connection, Tap, Wire } from "./types.ts";

/** The most names on one wire. */
const MOST_BUSES = 4;

function carriersOf(connections: readonly Connection[]): Carrier[] {
  return [...new Set(connections.map(({ carrier }) => carrier))];
}

export function bitsOf(carriers: readonly Carrier[]): number {
  return carriers.reduce((sum, { width }) => sum + width, 0);
}

/** Parts a bundle where its readers share no field, as with an array of ports that has one for each unit. */
function independentParts(connections: readonly Connection[]): Connection[][] {
  let parts: Connection[][] = [];
  for (const reader of groupBy(connections, ({ to }) => to).values()) {
    const read = new Set(carriersOf(reader));
    const shares = (part: Connection[]): boolean => part.some(({ carrier }) => read.has(carrier));
    parts = [...parts.filter((part) => !shares(part)), [...parts.filter(shares).flat(), ...reader]];
  }
  return parts;
}

/** The name of some of a bundle's fields: `issue_alu`, or `control_{jump,branch}` where others are named apart. */
function partName(bundle: string, names: readonly string[], isSplit: boolean): string {
  const prefix = commonPrefix(names) || bundle;
  if (prefix !== bundle || !isSplit) return prefix;
  const fields = names.map((name) => withoutPrefix(name, bundle).replace(/^(\d+)_.*/, "$1"));
  const words = [...new Set(fields)];
  return words.length > 3 ? bundle : `${bundle}_{${words.join()}}`;
}

function toBus(connections: readonly Connection[], isSplit: boolean): Bus {
  const [{ from, bus, carrier }] = connections;
  const read = new Set(carriersOf(connections));
  const declared = [...carrier.scope.nets, ...carrier.scope.memories].filter((each) => read.has(each));
  // Where blocks are joined, several of them may have a bus of this name.
  const carriers = [...new Set([...declared, ...read])];
  const names = carriers.map(({ name }) => name);
  const name =
    carrier.group === bus
      ? partName(bus, names, isSplit)
      : bus.includes("*") && names.length === 1
        ? names[0]
        : bus;
  if (from.kind === "module") return { name, carriers };
  if (from.kind === "mux") return { name: "direction" in carrier && carrier.direction ? "" : name, carriers };
  // The block shows its own name, so the bus does not repeat it.
  return {
    name: carrier.anonymous ? "" : withoutPrefix(name, from.name).replace(/^\{(.*)\}$|^\d+$/, "$1"),
    carriers,
  };
}

function fewerBuses(buses: readonly Bus[]): Bus[] {
  const join = (some: readonly Bus[], name: string): Bus => ({
    name,
    carriers: some.flatMap(({ carriers }) => carriers),
  });
  const byName = [...groupBy(buses, ({ name }) => name)].map(([name, same]) => join(same, name));
  if (byName.length <= MOST_BUSES) return byName;
  const families = [...groupBy(byName, ({ name }) => firstWord(name)).values()];
  const named = families.map((family) =>
    join(
      family,
      groupName(
        family.map(({ name }) => name),
        "",
      ),
    ),
  );
  if (named.length <= MOST_BUSES) return named;
  const rest = named.toSorted((a, b) => bitsOf(b.carriers) - bitsOf(a.carriers)).slice(MOST_BUSES - 1);
  return [...named.filter((bus) => !rest.includes(bus)), join(rest, `${rest.length} more`)];
}

function toTap(connections: readonly Connection[]): Tap {
  return {
    block: connections[0].to,
    route: ROUTES.find((route) => connections.some((each) => each.route === route)) ?? "logic",
    carriers: carriersOf(connections),
    bits: bitsOf(carriersOf(connections)),
    drawn: true,
  };
}

export function wiresOf(blocks: readonly Block[], connections: readonly Connection[]): Wire[] {
  const numbers = new Map(blocks.map((block, i) => [block, i]));
  const readers = (part: readonly Connection[]): string =>
    [...groupBy(part, ({ to }) => to).values()]
      .map(toTap)
      .map(({ block, route }) => `${numbers.get(block)}${route === "select" ? route : ""}`)
      .sort()
      .join();
  return [...groupBy(connections, ({ from }) => from)].flatMap(([from, leaving]) => {
    const parts = [...groupBy(leaving, ({ bus }) => bus).values()].flatMap((bundle) => {
      const split = independentParts(bundle);
      const named = (part: Connection[]): Bus => toBus(part, split.length > 1);
      // Parts that no name tells apart stay together.
      const distinct = [...groupBy(split, (part) => named(part).name).values()].map((same) => same.flat());
      return distinct.map((part) => ({ part, bus: named(part) }));
    });
    return [...groupBy(parts, ({ part }) => readers(part)).values()].map((together) => ({
      from,
      buses: fewerBuses(together.map(({ bus }) => bus)),
      taps: [
        ...groupBy(
          together.flatMap(({ part }) => part),
          ({ to }) => to,
        ).values(),
      ].map(toTap),
    }));
  });
}
