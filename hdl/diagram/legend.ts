import { drawLine, element, FAINT, isBus, lineGroup, outline } from "./marks.ts";
import { FONT, textWidth } from "./text.ts";
import type { BlockDiagram, BlockKind } from "./types.ts";

const KINDS: readonly BlockKind[] = ["module", "register", "memory", "logic"];

/** Explains the marks that a diagram uses, in one row. */
export function legend({ blocks, wires }: BlockDiagram, y: number): { svg: string; width: number } {
  const kinds = new Set(blocks.map(({ kind }) => kind));
  const taps = wires.flatMap((wire) => wire.taps);
  const parts: string[] = [];
  let x = 0;
  const add = (text: string, mark: string, style?: "italic"): void => {
    parts.push(mark, element("text", { x: x + 25, y: y + 4, "font-style": style }, text));
    x += 38 + textWidth(text, FONT.detail);
  };
  const box = (kind: BlockKind): string => outline(kind, { x, y: y - 6, width: 20, height: 12 });
  const arrow = (bus: boolean, hollow: boolean, inset = 0): string =>
    lineGroup(
      bus,
      drawLine(
        [x + inset, x + 21].map((end) => ({ x: end, y })),
        hollow,
      ),
    );

  if (kinds.has("input") || kinds.has("output")) add("port", box("input"));
  for (const kind of KINDS) if (kinds.has(kind)) add(kind, box(kind));
  if (wires.some(isBus)) add("bus", arrow(true, false));
  if (!wires.every(isBus)) add("single bits", arrow(false, false));
  if (taps.some(({ route }) => route === "logic")) add("through logic", arrow(true, true));
  if (taps.some(({ drawn }) => !drawn)) add("joined by name", arrow(true, false, 7), "italic");
  return { svg: element("g", { "font-size": FONT.detail, fill: FAINT }, parts.join("")), width: x };
}
