/** Draws a diagram that has a layout. It uses attributes and no style sheet, which word processors would ignore. */
import { type Box, type Layout, STUB } from "./layout.ts";
import { junctions } from "./lines.ts";
import { groupBy } from "./names.ts";
import type { Pin } from "./pins.ts";
import { headingHeight, MARGIN, type Point, SLOPE } from "./shapes.ts";
import { escaped, FONT, LINE, label, textWidth } from "./text.ts";
import type { Block, BlockDiagram, BlockKind, Bus, Room, Wire } from "./types.ts";
import { bitsOf } from "./wires.ts";

const BORDER = 16;
const TITLE = 30;
const LEGEND = 30;
const [INK, FAINT, ONE_BIT] = ["#1f2937", "#5b6472", "#1d63c4"];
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

function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === "number" ? rounded(value) : value}"`,
  );
  return `<${name}${written.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

function path(points: readonly Point[]): string {
  return points.map(({ x, y }, i) => `${i === 0 ? "M" : "L"}${rounded(x)} ${rounded(y)}`).join("");
}

function outline(kind: BlockKind, { x, y, width, height }: Box): string {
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
  // The usual mark of a clock input.
  const middle = x + width / 2;
  const wedge = through([middle - 5, bottom], [middle, bottom - 5], [middle + 5, bottom]);
  return box + element("path", { d: wedge, fill: "none", stroke: INK });
}

function drawBlock(block: Block, box: Box, pins: readonly Pin[], room: Room): string {
  const { kind, name, detail, members } = block;
  const labelled = pins.some(({ lines }) => lines.some(({ text, bus }) => text || (bus && room(bus) > 0)));
  const top = box.y + (labelled ? 0 : (box.height - headingHeight(block)) / 2 - 1);
  const centred = { x: box.x + box.width / 2, "text-anchor": "middle" };
  const heading =
    element("text", { ...centred, y: top + 15, "font-size": FONT.name, "font-weight": "bold" }, label(name)) +
    (detail &&
      element("text", { ...centred, y: top + 27, "font-size": FONT.detail, fill: FAINT }, label(detail)));
  const count =
    detail &&
    element("text", { ...centred, y: box.y + box.height / 2 + 4, "font-size": FONT.detail }, detail);
  const title = element("title", {}, listed(members));
  return element(
    "g",
    { class: `block ${kind}` },
    title + outline(kind, box) + (kind === "mux" ? count : heading),
  );
}

/** For a tool tip. */
function listed(items: readonly { readonly name: string }[]): string {
  const names = items.slice(0, 40).map(({ name }) => name);
  return escaped(names.join(", ") + (items.length > names.length ? ", …" : ""));
}

function arrowhead(before: Point, tip: Point, hollow: boolean): string {
  const [dx, dy] = [Math.sign(rounded(tip.x - before.x)), Math.sign(rounded(tip.y - before.y))];
  const corner = (side: number): Point => ({ x: tip.x - 8 * dx + side * dy, y: tip.y - 8 * dy + side * dx });
  const point = { x: tip.x - dx, y: tip.y - dy };
  return element("path", {
    d: `${path([corner(3.2), point, corner(-3.2)])}Z`,
    fill: hollow ? "#ffffff" : undefined,
    "stroke-width": 1,
  });
}

function drawLine(points: readonly Point[], hollow: boolean): string {
  const [before, tip] = points.slice(-2);
  // The line stops short, so that its end does not blunt the arrow.
  const end = {
    x: tip.x - 6 * Math.sign(rounded(tip.x - before.x)),
    y: tip.y - 6 * Math.sign(rounded(tip.y - before.y)),
  };
  return (
    element("path", { d: path([...points.slice(0, -1), end]), fill: "none" }) + arrowhead(before, tip, hollow)
  );
}

function stubEnd({ side }: Pin, { x, y }: Point): Point {
  return side === "NORTH" ? { x, y: y - STUB } : { x: x + (side === "WEST" ? -STUB : STUB), y };
}

function drawNames(pin: Pin, at: Point, row: number, buses: readonly Bus[], room: Room): string {
  const outside = pin.block.kind === "mux";
  const lines = pin.lines.map(({ text, bus }, i) => {
    const space = bus ? room(bus) : 0;
    const width = textWidth(text, pin.tap ? FONT.detail : FONT.pin) + space;
    let [x, y] = [at.x + MARGIN - 1, at.y + 4 + LINE * (i - (pin.lines.length - 1) / 2)];
    if (pin.side === "NORTH") [x, y] = [at.x - width / 2, at.y - STUB - 3 - LINE * row];
    else if (outside) [x, y] = [at.x + 3, at.y - 4];
    else if (pin.side === "EAST") x = at.x - MARGIN + 1 - width;
    const anchored = pin.side === "EAST" && !outside ? { x: x + width - space, "text-anchor": "end" } : { x };
    const name =
      text &&
      element(
        "text",
        { ...anchored, y, ...(pin.tap && { "font-style": "italic", "font-size": FONT.detail }) },
        label(text),
      );
    if (!bus || space === 0) return name;
    const aligned = pin.side === "WEST" && !text ? { x } : { x: x + width, "text-anchor": "end" };
    const slot = { class: "value", "data-bus": buses.indexOf(bus), ...aligned, y };
    return name + element("text", slot, "");
  });
  return lines.join("");
}

function drawWire(wire: Wire, number: number, layout: Layout, buses: readonly Bus[], room: Room): string {
  const carriers = wire.buses.flatMap((bus) => bus.carriers);
  const isBus = carriers.some(({ width }) => width > 1);
  const colour = isBus ? INK : ONE_BIT;
  const onSlope = (pin: Pin, point: Point): Point => {
    const box = layout.blocks.get(pin.block) as Box;
    return pin.side === "NORTH" ? { x: point.x, y: box.y + (SLOPE * (point.x - box.x)) / box.width } : point;
  };
  const lines: string[] = [];
  const names: string[] = [];
  for (const [arrow, points] of layout.arrows) {
    if (arrow.from.wire !== wire) continue;
    lines.push(
      drawLine(
        [...points.slice(0, -1), onSlope(arrow.to, points[points.length - 1])],
        arrow.to.tap?.route === "logic",
      ),
    );
  }
  const routes = [...layout.arrows].flatMap(([{ from }, points]) => (from.wire === wire ? [points] : []));
  for (const { x, y } of junctions(routes)) lines.push(element("circle", { cx: x, cy: y, r: 2 }));
  for (const [pin, at] of layout.pins) {
    if (pin.wire !== wire) continue;
    const ends = pin.tap ? [stubEnd(pin, at), onSlope(pin, at)] : [at, stubEnd(pin, at)];
    if (pin.stub) lines.push(drawLine(ends, pin.tap?.route === "logic"));
    const stack = [...layout.pins.keys()].filter(
      ({ block, side, stub }) => block === pin.block && side === "NORTH" && stub,
    );
    names.push(drawNames(pin, at, stack.indexOf(pin), buses, room));
  }
  const readers = wire.taps.map(({ block }) => block);
  const title = `${escaped(wire.from.name)} → ${listed(readers)}: ${listed(carriers)} (${bitsOf(carriers)} in all)`;
  const drawn = element(
    "g",
    { class: "line", stroke: colour, "stroke-width": isBus ? 1.8 : 1 },
    lines.join(""),
  );
  return element(
    "g",
    { class: "wire", "data-wire": number, fill: colour },
    element("title", {}, title) + drawn + names.join(""),
  );
}

/** Explains the marks that this diagram uses. Gives its width too. */
function legend({ blocks, wires }: BlockDiagram, y: number): [string, number] {
  const taps = wires.flatMap((wire) => wire.taps);
  const parts: string[] = [];
  let x = 0;
  const add = (used: boolean, text: string, mark: () => string, italic?: boolean): void => {
    if (!used) return;
    parts.push(
      mark(),
      element("text", { x: x + 25, y: y + 4, "font-style": italic ? "italic" : undefined }, text),
    );
    x += 38 + textWidth(text, FONT.detail);
  };
  const kinds = {
    input: "port",
    module: "module",
    register: "register",
    memory: "memory",
    logic: "logic",
  } as const;
  for (const [kind, text] of Object.entries(kinds) as [BlockKind, string][]) {
    const used = blocks.some((block) => (block.kind === "output" ? "input" : block.kind) === kind);
    add(used, text, () => outline(kind, { x, y: y - 6, width: 20, height: 12 }));
  }
  const line =
    (colour: string, width: number, hollow: boolean, inset = 0) =>
    (): string =>
      element(
        "g",
        { stroke: colour, fill: colour, "stroke-width": width },
        drawLine(
          [
            { x: x + inset, y },
            { x: x + 21, y },
          ],
          hollow,
        ),
      );
  const widths = wires.map(({ buses }) =>
    buses.some(({ carriers }) => carriers.some(({ width }) => width > 1)),
  );
  add(widths.includes(true), "bus", line(INK, 1.8, false));
  add(widths.includes(false), "single bits", line(ONE_BIT, 1, false));
  add(
    taps.some(({ route }) => route === "logic"),
    "through logic",
    line(INK, 1.8, true),
  );
  add(
    taps.some(({ drawn }) => !drawn),
    "joined by name",
    line(INK, 1.8, false, 7),
    true,
  );
  return [element("g", { "font-size": FONT.detail, fill: FAINT }, parts.join("")), x];
}

export function drawSvg(diagram: BlockDiagram, layout: Layout, room: Room): string {
  const buses = diagram.wires.flatMap((wire) => wire.buses);
  const pins = groupBy(layout.pins.keys(), ({ block }) => block);
  const [key, keyWidth] = legend(diagram, layout.height + LEGEND - 6);
  const notes = diagram.notes.join("; ");
  const titleWidth = textWidth(diagram.title, 15, "bold") + MARGIN;
  const headingWidth = titleWidth + MARGIN + notes.length * FONT.detail * 0.55;
  const width = Math.ceil(Math.max(layout.width, keyWidth, headingWidth)) + 2 * BORDER;
  const height = Math.ceil(layout.height) + TITLE + LEGEND + 2 * BORDER;
  const [left, top] = [-BORDER, -BORDER - TITLE];
  const content = [
    element("rect", { x: left, y: top, width, height, fill: "#ffffff" }),
    element("text", { x: 0, y: 12 - TITLE, "font-size": 15, "font-weight": "bold" }, label(diagram.title)),
    ...(notes
      ? [
          element(
            "text",
            { x: titleWidth + MARGIN, y: 12 - TITLE, "font-size": FONT.detail, fill: FAINT },
            escaped(notes),
          ),
        ]
      : []),
    ...[...layout.blocks].map(([block, box]) => drawBlock(block, box, pins.get(block) ?? [], room)),
    ...diagram.wires.map((wire, i) => drawWire(wire, i, layout, buses, room)),
    key,
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `${left} ${top} ${width} ${height}`,
    "font-family": "Arial, Helvetica, 'Liberation Sans', sans-serif",
    "font-size": FONT.pin,
    fill: INK,
  };
  return `${element("svg", attributes, `\n${content.join("\n")}\n`)}\n`;
}
