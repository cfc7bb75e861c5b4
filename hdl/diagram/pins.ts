/** Where wires meet blocks, and what is written there. */
import { withoutPrefix } from "./names.ts";
import type { Block, BlockDiagram, Bus, Tap, Wire } from "./types.ts";

export type Side = "WEST" | "EAST" | "NORTH";

export interface Pin {
  readonly block: Block;
  readonly side: Side;
  readonly wire: Wire;
  /** Given where the wire arrives, and not where it leaves. */
  readonly tap?: Tap;
  /** The wire is not drawn from here: it ends in a stub, and the names say where it goes on. */
  readonly stub: boolean;
  readonly lines: readonly { readonly text: string; readonly bus?: Bus }[];
}

export interface Arrow {
  readonly from: Pin;
  readonly to: Pin;
  readonly backwards: boolean;
}

const SHORT = 20;

/** What a wire is called where it arrives: by the buses that are read, and by its block unless that is long and needless. */
function farName({ from, buses }: Wire, { carriers, route }: Tap, wires: readonly Wire[]): string {
  const read = buses.filter((bus) => bus.carriers.some((carrier) => carriers.includes(carrier)));
  const isField = carriers.length === 1 && carriers[0].group !== undefined;
  const own = (name: string): string => (from.kind === "module" ? name : withoutPrefix(name, from.name));
  const [name, ...others] = (isField ? [own(carriers[0].name)] : read.map((bus) => bus.name)).filter(Boolean);
  if (name === undefined || from.kind === "mux") return from.name;
  const more = others.length === 0 ? "" : route === "select" ? `, ${others.join(", ")}` : ", …";
  const isTaken = (other: Wire): boolean =>
    other.from !== from && [other.from, ...other.buses].some((named) => named.name === read[0].name);
  const isClear = from.kind === "module" && (from.name + name + more).length > SHORT && !wires.some(isTaken);
  return `${isClear ? "" : `${from.name}.`}${name}${more}`;
}

/** A wire that runs backwards leaves on the left and arrives on the right, so it need not go round either block. */
export function pinsOf({ blocks, wires }: BlockDiagram): { pins: Pin[]; arrows: Arrow[] } {
  const pins: Pin[] = [];
  const arrows: Arrow[] = [];
  for (const wire of wires) {
    const { from, buses, taps } = wire;
    // A multiplexer has no room for its name inside.
    const isNamed = from.kind === "mux" && taps.some(({ drawn }) => !drawn);
    const lines = buses.map((bus) => ({ text: isNamed ? from.name : bus.name, bus }));
    const starts = new Map<Side, Pin>();
    for (const tap of taps) {
      const { block, route, drawn } = tap;
      const backwards = drawn && blocks.indexOf(block) < blocks.indexOf(from);
      const side = route === "select" ? "NORTH" : backwards && block.kind !== "mux" ? "EAST" : "WEST";
      const named = drawn ? [] : [{ text: farName(wire, tap, wires) }];
      const to: Pin = { block, side, wire, tap, stub: !drawn, lines: named };
      pins.push(to);
      if (!drawn) continue;
      const leaves = backwards && from.kind !== "mux" && from.kind !== "register" ? "WEST" : "EAST";
      const start = starts.get(leaves) ?? { block: from, side: leaves, wire, stub: false, lines };
      starts.set(leaves, start);
      arrows.push({ from: start, to, backwards });
    }
    pins.push(...starts.values());
    if (starts.size === 0) pins.push({ block: from, side: "EAST", wire, stub: true, lines });
  }
  return { pins, arrows };
}
