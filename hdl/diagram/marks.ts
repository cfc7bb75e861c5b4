/** The shapes and lines of a drawing. They have attributes and no style sheet, which word processors would ignore. */
import type { Box } from "./layout.ts";
import { heading } from "./lines.ts";
import { type Point, SLOPE } from "./shapes.ts";
import type { BlockKind, Wire } from "./types.ts";

export const [INK, FAINT, ONE_BIT] = ["#1f2937", "#5b6472", "#1d63c4"];
const FILLS: Record<BlockKind, string> = {
  input: "#ffffff",
  output: "#ffffff",
  module: "#e4eefb",
  register: "#fdf0cf",
  memory: "#e0f3e0",
  mux: "#eceef1",
  logic: "#eceef1",
};

type Attributes = Record<string, string | number | undefined>;

const rounded = (value: number): number => Math.round(value * 10) / 10;

export function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === "number" ? rounded(value) : value}"`,
  );
  return `<${name}${written.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

function path(points: readonly Point[]): string {
  return points.map(({ x, y }, i) => `${i === 0 ? "M" : "L"}${rounded(x)} ${rounded(y)}`).join("");
}

export function outline(kind: BlockKind, { x, y, width, height }: Box): string {
  const paint = { fill: FILLS[kind], stroke: INK };
  const [right, bottom] = [x + width, y + height];
  const through = (...corners: [number, number][]): string => path(corners.map(([x, y]) => ({ x, y })));
  if (kind === "mux")
    return element("path", {
      d: `${through([x, y], [right, y + SLOPE], [right, bottom - SLOPE], [x, bottom])}Z`,
      ...paint,
    });
  const rx = { input: 0, output: 0, module: 3, register: 0, memory: 0, logic: 12 }[kind];
  const isPort = kind === "input" || kind === "output";
  const box = element("rect", {
    x,
    y,
    width,
    height,
    rx,
    ...paint,
    "stroke-dasharray": isPort ? "4 2" : undefined,
  });
  if (kind !== "register" && kind !== "memory") return box;
  // The wedge is the usual mark of a clock input.
  const middle = x + width / 2;
  const wedge = through([middle - 5, bottom], [middle, bottom - 5], [middle + 5, bottom]);
  return box + element("path", { d: wedge, fill: "none", stroke: INK });
}

/** Whether a wire has a signal of several bits, and so is drawn thick and black. */
export function isBus({ buses }: Wire): boolean {
  return buses.some(({ carriers }) => carriers.some(({ width }) => width > 1));
}

export function lineGroup(bus: boolean, lines: string): string {
  const colour = bus ? INK : ONE_BIT;
  return element("g", { class: "line", stroke: colour, fill: colour, "stroke-width": bus ? 1.8 : 1 }, lines);
}

/** A line with an arrowhead at its last point. */
export function drawLine(points: readonly Point[], hollow: boolean): string {
  const [before, tip] = points.slice(-2);
  const { x: dx, y: dy } = heading(before, tip);
  const back = (length: number, aside = 0): Point => ({
    x: tip.x - length * dx + aside * dy,
    y: tip.y - length * dy + aside * dx,
  });
  // The line stops short, so that its end does not blunt the arrow.
  const line = element("path", { d: path([...points.slice(0, -1), back(6)]), fill: "none" });
  const head = `${path([back(8, 3.2), back(1), back(8, -3.2)])}Z`;
  return line + element("path", { d: head, fill: hollow ? "#ffffff" : undefined, "stroke-width": 1 });
}
