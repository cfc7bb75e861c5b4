/**
 * Where there are too many wires to follow, draws only the wide ones, which make up the datapath. The others are
 * named at both ends, as on a schematic.
 */
import type { Block, Tap, Wire } from "./types.ts";

/** A diagram with up to this many arrows has all of them drawn. */
const FEW_ARROWS = 30;
const ARROWS_PER_BLOCK = 1.6;
const MOST_ARROWS = 64;
/** A wire that goes back to more blocks than this, as a flush does, shows nothing of the structure. */
const MAX_BACKWARD_READERS = 6;
/**
 * The thresholds of worth to try, lowest first. Arrows of one width are all drawn or all named, so that like units
 * look alike.
 */
const THRESHOLDS = [8, 16, 32, 64];

interface Arrow {
  readonly from: Block;
  readonly tap: Tap;
  readonly worth: number;
}

export function thinOut(blocks: readonly Block[], wires: readonly Wire[]): void {
  const datapath = new Set(
    wires.filter(({ taps }) => taps.some(({ bits }) => bits >= 8)).map(({ from }) => from),
  );
  const isBefore = (a: Block, b: Block): boolean => blocks.indexOf(a) < blocks.indexOf(b);
  const arrows = wires.flatMap(({ from, taps }) =>
    taps.map((tap): Arrow => {
      const { block, bits, route } = tap;
      // A control unit or a counter looks at wide buses, but the data does not go through it.
      const aside =
        (datapath.has(block) ? 1 : 0.02) *
        (taps.filter((each) => isBefore(each.block, from)).length > MAX_BACKWARD_READERS ? 0.001 : 1);
      return { from, tap, worth: Math.min(bits, 64) * { direct: 1, logic: 0.5, select: 0 }[route] * aside };
    }),
  );
  if (arrows.length <= FEW_ARROWS) return;
  arrows.sort((a, b) => b.worth - a.worth);

  // A multiplexer has no room for names, and every block keeps its widest way in and out.
  const needed = new Set(arrows.filter(({ tap }) => tap.block.kind === "mux" && tap.route !== "select"));
  const buses = arrows.filter(({ tap }) => tap.bits > 1 && tap.route !== "select");
  for (const block of blocks) {
    const enters = ({ tap }: Arrow): boolean => tap.block === block;
    const leaves = ({ from }: Arrow): boolean => from === block;
    const widest = [buses.find(enters), buses.find(leaves)].filter((arrow) => arrow !== undefined);
    const anyTie = arrows.filter((arrow) => enters(arrow) || (leaves(arrow) && arrow.tap.route === "direct"));
    for (const arrow of widest.length > 0 ? widest : anyTie.slice(0, 1)) needed.add(arrow);
  }
  const room = Math.min(MOST_ARROWS, FEW_ARROWS / 2 + ARROWS_PER_BLOCK * blocks.length);
  const drawn = (least: number): Arrow[] =>
    arrows.filter((arrow) => arrow.worth >= least || needed.has(arrow));
  const kept = new Set(THRESHOLDS.map(drawn).find(({ length }) => length <= room) ?? needed);
  for (const arrow of arrows) arrow.tap.drawn = kept.has(arrow);
}
