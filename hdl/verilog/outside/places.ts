/** Finds each net and memory of a netlist in a simulator's hierarchy. */
import type { Memory, Net, Netlist, Scope } from "../../netlist/types.ts";
import type { VerilogDesign } from "../writer/design.ts";
import { WRAPPED } from "../writer/wrapper.ts";
import { type FoundInstance, type FoundSignal, nameOf } from "./hierarchy.ts";
import type { Slot } from "./simulator.ts";
import { DESIGN } from "./top.ts";

export interface Place extends Slot {
  /** The simulator's address of a memory's word 0, or of the word that a net stands for. */
  readonly offset: number;
}

const unescaped = (identifier: string): string => identifier.replace(/^\\(.*) $/, "$1");
const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** Tools number unnamed generate blocks in different ways, so those count by their order alone. */
function byName<Found>(
  ours: readonly string[],
  found: ReadonlyMap<string, Found>,
): (name: string) => Found | undefined {
  const plain = (name: string): string => name.replace(/\bgenblk\d+(\.|(?=\[))/g, "");
  const groups = (names: Iterable<string>): Map<string, string[]> => {
    const grouped = new Map<string, string[]>();
    for (const name of names)
      grouped.set(plain(name), [...(grouped.get(plain(name)) ?? []), name].sort(naturally));
    return grouped;
  };
  const [mine, theirs] = [groups(new Set(ours)), groups(found.keys())];
  return (name) => {
    if (!name.includes("genblk") && found.has(name)) return found.get(name);
    const [a, b] = [mine, theirs].map((side) => side.get(plain(name)) ?? []);
    return a.length === b.length ? found.get(b[a.indexOf(name)]) : undefined;
  };
}

function placeIn(signal: FoundSignal | undefined, item: Net | Memory, index?: number): Place | undefined {
  if (!signal) return undefined;
  const { words, width } = signal;
  if ("depth" in item && !words && item.width === 1 && item.depth === width)
    return { signal, form: "bits", offset: 0 };
  if (width !== item.width) return undefined;
  if ("depth" in item) {
    const offset = (item.firstIndex ?? 0) - (words?.first ?? 0);
    return words && offset + item.depth === words.count ? { signal, form: "words", offset } : undefined;
  }
  if (index === undefined) return words ? undefined : { signal, form: "whole", offset: 0 };
  const offset = index - (words?.first ?? 0);
  return words && offset >= 0 && offset < words.count ? { signal, form: "words", offset } : undefined;
}

const named = <Member extends FoundInstance | FoundSignal>(members: readonly Member[]): Map<string, Member> =>
  new Map(members.map((member) => [nameOf(member), member]));

/** What the simulator does not show is left out. It drops a variable that nothing uses, for one. */
export function findPlaces(
  netlist: Netlist,
  design: VerilogDesign,
  root: FoundInstance,
): Map<Net | Memory, Place> {
  const places = new Map<Net | Memory, Place>();
  const note = (item: Net | Memory, place: Place | undefined): void =>
    void (place && places.set(item, place));
  const pending: [Scope, FoundInstance | undefined, imported: boolean][] = [
    [netlist.top, named(root.children).get(DESIGN), false],
  ];

  for (const [scope, instance, imported] of pending) {
    if (!instance) continue;
    const [signals, children] = [named(instance.signals), named(instance.children)];
    const items = [...scope.nets, ...scope.memories];
    if (!imported) {
      const written = scope.verilog ? scope.nets.filter((net) => net.direction) : items;
      for (const item of written) note(item, placeIn(signals.get(unescaped(design.nameOf(item))), item));
      if (scope.verilog) pending.push([scope, children.get(WRAPPED), true]);
      else
        for (const child of scope.children)
          pending.push([child, children.get(unescaped(design.nameOf(child))), false]);
      continue;
    }
    const arrayOf = (name: string): string => (signals.has(name) ? name : name.replace(/\[-?\d+\]$/, ""));
    const signalCalled = byName(
      items.flatMap(({ verilogName }) => (verilogName ? [arrayOf(verilogName)] : [])),
      signals,
    );
    for (const item of items) {
      const name = item.verilogName;
      if (!name) continue;
      const array = arrayOf(name);
      note(
        item,
        placeIn(
          signalCalled(array),
          item,
          array === name ? undefined : Number(name.slice(array.length + 1, -1)),
        ),
      );
    }
    const childCalled = byName(
      scope.children.flatMap(({ verilogName }) => verilogName ?? []),
      children,
    );
    for (const child of scope.children) pending.push([child, childCalled(child.verilogName ?? ""), true]);
  }
  return places;
}
