/** Where wires meet blocks, and what is written there. */
import { labelsOf } from "./labels.ts";
import { groupBy } from "./names.ts";
import type { Block, BlockDiagram, Bus, Room, Tap, Wire } from "./types.ts";

export type Side = "WEST" | "EAST" | "NORTH";

export interface Pin {
  readonly block: Block;
  readonly side: Side;
  readonly wire: Wire;
  /** Set on a pin at which the wire arrives, and not on one at which it leaves. */
  readonly tap?: Tap;
  /** Whether the wire is left undrawn from here: it ends in a stub, and the names say where it goes on. */
  readonly stub: boolean;
  readonly lines: readonly { readonly text: string; readonly bus?: Bus }[];
}

export interface Arrow {
  readonly from: Pin;
  readonly to: Pin;
  readonly backwards: boolean;
}

/** A value that needs more pixels than this goes under its name, and not beside it. */
const ROOM_BESIDE = 40;

/** A wire that runs backwards leaves on the left and arrives on the right, so it need not go round either block. */
export function pinsOf({ blocks, wires }: BlockDiagram, room: Room): { pins: Pin[]; arrows: Arrow[] } {
  const pins: Pin[] = [];
  const arrows: Arrow[] = [];
  for (const wire of wires) {
    const { from, buses, taps } = wire;
    // A multiplexer has no room for its name inside.
    const isNamed = from.kind === "mux" && taps.some(({ drawn }) => !drawn);
    const lines = buses.flatMap((bus): Pin["lines"] => {
      const text = isNamed ? from.name : bus.name;
      const isLong = text !== "" && from.kind !== "mux" && room(bus) > ROOM_BESIDE;
      return isLong ? [{ text }, { text: "", bus }] : [{ text, bus }];
    });
    const starts = new Map<Side, Pin>();
    for (const tap of taps.filter(({ drawn }) => drawn)) {
      const { block, route } = tap;
      const backwards = blocks.indexOf(block) < blocks.indexOf(from);
      const side = route === "select" ? "NORTH" : backwards && block.kind !== "mux" ? "EAST" : "WEST";
      const to: Pin = { block, side, wire, tap, stub: false, lines: [] };
      pins.push(to);
      const leaves = backwards && from.kind !== "mux" && from.kind !== "register" ? "WEST" : "EAST";
      const start = starts.get(leaves) ?? { block: from, side: leaves, wire, stub: false, lines };
      starts.set(leaves, start);
      arrows.push({ from: start, to, backwards });
    }
    pins.push(...starts.values());
    if (starts.size === 0) pins.push({ block: from, side: "EAST", wire, stub: true, lines });
  }
  const undrawn = wires.flatMap((wire) => wire.taps.flatMap((tap) => (tap.drawn ? [] : { wire, tap })));
  for (const [block, arrivals] of groupBy(undrawn, ({ tap }) => tap.block)) {
    const side = block.kind === "mux" ? "NORTH" : "WEST";
    for (const { wire, tap, text } of labelsOf(arrivals, wires))
      pins.push({ block, side, wire, tap, stub: true, lines: [{ text }] });
  }
  return { pins, arrows };
}
