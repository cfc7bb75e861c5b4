/** Draws waves as SVG, through WaveDrom. */
import { createRequire } from "node:module";
import {
  columnEdges,
  type Diagram,
  isLevel,
  type Lane,
  labelOf,
  type Need,
  printable,
  type Radix,
  runsOf,
  strengthened,
} from "./diagram.ts";

interface WaveDrom {
  readonly waveSkin: object;
  readonly onml: { stringify(tree: unknown): string };
  renderAny(index: number, source: object, skin: object): unknown;
}

/** Widths in pixels. WaveDrom's slot is fixed, and a generous character keeps labels inside their boxes in any font. */
const [SLOT, CHARACTER, SLOPES] = [40, 9, 12];
/** A label is cut at this many characters. `--json` has the whole value. */
const MAX_LABEL = 300;
/** WaveDrom splits its time labels at white space, so an empty one is a character without width. */
const NO_LABEL = "\u200b";

/** WaveDrom reads tags such as `<b>` in a string, but passes a finished element through. */
function literal(text: string): object {
  const shown = printable(text);
  const escaped = shown.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return Object.assign(["tspan", {}, escaped], { textWidth: shown.length * CHARACTER });
}

interface Stretch extends Need {
  /** WaveDrom's letter for it. */
  readonly symbol: string;
  readonly label?: string;
}

function slotsFor(text: string): number {
  return Math.ceil((text.length * CHARACTER + SLOPES) / SLOT);
}

function stretchesOf(lane: Lane, radix: Radix): Stretch[] {
  if (lane.kind === "event")
    return lane.values.map((value, i) => ({
      start: i,
      end: i + 1,
      size: 1,
      symbol: value === "1" ? "P" : "l",
    }));
  return runsOf(lane.values).map(({ start, end, value }) => {
    const digits = strengthened(value);
    if (/^(x+|z+)$/.test(value) || (isLevel(lane) && /^[01]$/.test(digits)))
      return { start, end, size: 1, symbol: digits[0] };
    const whole = labelOf(lane, value, radix);
    const label = whole.length > MAX_LABEL ? `${whole.slice(0, MAX_LABEL)}…` : whole;
    return { start, end, size: slotsFor(label), symbol: "=", label };
  });
}

export function drawSvg({ times, lanes }: Diagram, title: string, radix: Radix = "hex"): string {
  const rows = lanes.map((lane) => stretchesOf(lane, radix));
  const headings = times.map((time, i) => ({ start: i, end: i + 1, size: slotsFor(time) }));
  const caption = { start: 0, end: times.length, size: slotsFor(title) - 1 };
  const edges = columnEdges([caption, ...headings, ...rows.flat()], 0, times.length, 1);
  const slots = ({ start, end }: Need): number => edges[end] - edges[start];
  const draw = (stretch: Stretch): string =>
    stretch.symbol.padEnd(slots(stretch), stretch.symbol === "P" ? "l" : ".");
  const signal = rows.map((row, i) => ({
    name: literal(lanes[i].name),
    wave: row.map(draw).join(""),
    data: row.flatMap(({ label }) => (label === undefined ? [] : [literal(label)])),
  }));
  const ticks = headings.flatMap((heading, i) => [
    times[i] || NO_LABEL,
    ...Array(slots(heading) - 1).fill(NO_LABEL),
  ]);
  // WaveDrom appends a digit to the list, which the last space keeps apart.
  const head = { text: literal(title), tick: `${[...ticks, NO_LABEL].join(" ")} ` };
  const { renderAny, waveSkin, onml } = createRequire(import.meta.url)("wavedrom") as WaveDrom;
  return `${onml.stringify(renderAny(0, { signal, head }, waveSkin))}\n`;
}
