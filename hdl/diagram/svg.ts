/** Draws a diagram that has a layout. */
import type { Box, Layout } from "./layout.ts";
import { legend } from "./legend.ts";
import { junctions } from "./lines.ts";
import { drawLine, element, FAINT, INK, isBus, lineGroup, ONE_BIT, outline } from "./marks.ts";
import { groupBy } from "./names.ts";
import type { Pin } from "./pins.ts";
import { headingHeight, MARGIN, type Point, SLOPE, STUB } from "./shapes.ts";
import { escaped, FONT, LINE, label, textWidth } from "./text.ts";
import type { Block, BlockDiagram, Bus, Room, Wire } from "./types.ts";
import { bitsOf } from "./wires.ts";

const BORDER = 16;
const TITLE = 30;
const LEGEND = 30;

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

/** The items' names, as the text of a tool tip. */
function listed(items: readonly { readonly name: string }[]): string {
  const names = items.slice(0, 40).map(({ name }) => name);
  return escaped(names.join(", ") + (items.length > names.length ? ", …" : ""));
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
    // A bar shows which names share the line.
    const reach = (LINE * (pin.lines.length - 1)) / 2 + 3;
    if (!pin.tap && wire.buses.length > 1 && pin.block.kind !== "mux")
      lines.push(
        element("line", { x1: at.x, y1: at.y - reach, x2: at.x, y2: at.y + reach, "stroke-width": 3 }),
      );
    const stack = [...layout.pins.keys()].filter(
      ({ block, side, stub }) => block === pin.block && side === "NORTH" && stub,
    );
    names.push(drawNames(pin, at, stack.indexOf(pin), buses, room));
  }
  const readers = wire.taps.map(({ block }) => block);
  const title = `${escaped(wire.from.name)} → ${listed(readers)}: ${listed(carriers)} (${bitsOf(carriers)} in all)`;
  const content = element("title", {}, title) + lineGroup(isBus(wire), lines.join("")) + names.join("");
  return element("g", { class: "wire", "data-wire": number, fill: isBus(wire) ? INK : ONE_BIT }, content);
}

export function drawSvg(diagram: BlockDiagram, layout: Layout, room: Room): string {
  const buses = diagram.wires.flatMap((wire) => wire.buses);
  const pins = groupBy(layout.pins.keys(), ({ block }) => block);
  const key = legend(diagram, layout.height + LEGEND - 6);
  const notes = diagram.notes.join("; ");
  const titleWidth = textWidth(diagram.title, 15, "bold") + MARGIN;
  const headingWidth = titleWidth + MARGIN + notes.length * FONT.detail * 0.55;
  const width = Math.ceil(Math.max(layout.width, key.width, headingWidth)) + 2 * BORDER;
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
    key.svg,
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
