/** The size of a block, which is just large enough for its text, and the places of its pins. */
import type { Pin } from "./pins.ts";
import { FONT, LINE, textWidth } from "./text.ts";
import type { Block, Room } from "./types.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Shape {
  readonly width: number;
  readonly height: number;
  /** Where each pin lies, measured from the block's top left corner. */
  readonly pins: ReadonlyMap<Pin, Point>;
}

export const MARGIN = 6;
/** The length of the arrow that stands for a wire that is not drawn. */
export const STUB = 14;
/** How much shorter a multiplexer's right side is, at each end. */
export const SLOPE = 10;
const MUX_WIDTH = 20;
const BARE_PIN = 11;
/** Up to this width, names on the left and on the right may share a row. Diagrams tend to be too wide, not too tall. */
const SHARED_ROW = 100;

/** The height of the name and the detail at the top of a block. */
export function headingHeight({ detail }: Block): number {
  return detail ? 32 : 21;
}

export function labelWidth({ lines, tap }: Pin, room: Room): number {
  const size = tap ? FONT.detail : FONT.pin;
  return Math.max(0, ...lines.map(({ text, bus }) => textWidth(text, size) + (bus ? room(bus) : 0)));
}

function muxShape(pins: readonly Pin[]): Shape {
  const on = (side: Pin["side"]): Pin[] => pins.filter((pin) => pin.side === side);
  const height = Math.max(44, (on("WEST").length + 1) * BARE_PIN + 4);
  const spread = (pin: Pin, length: number): number =>
    Math.round((length * (on(pin.side).indexOf(pin) + 1)) / (on(pin.side).length + 1));
  const place = (pin: Pin): Point => {
    if (pin.side === "NORTH") return { x: pin.stub ? MUX_WIDTH / 2 : spread(pin, MUX_WIDTH), y: 0 };
    return { x: pin.side === "WEST" ? 0 : MUX_WIDTH, y: spread(pin, height) };
  };
  return { width: MUX_WIDTH, height, pins: new Map(pins.map((pin) => [pin, place(pin)])) };
}

/** Sizes a block and places its pins, which are given in order from the top down. */
export function shapeOf(block: Block, pins: readonly Pin[], room: Room): Shape {
  if (block.kind === "mux") return muxShape(pins);
  const heading =
    Math.max(textWidth(block.name, FONT.name, "bold"), textWidth(block.detail, FONT.detail)) + 4;
  const widest = Math.max(heading, ...pins.map((pin) => labelWidth(pin, room)));

  const rows: { pin: Pin; top: number; bottom: number; width: number }[] = [];
  let inner = widest;
  for (const pin of pins) {
    const width = labelWidth(pin, room);
    const pair = (row: { width: number }): number =>
      width && row.width ? width + row.width + 2 * MARGIN : 0;
    const blocking = rows.filter(
      (row) => row.pin.side === pin.side || pair(row) > Math.max(widest, SHARED_ROW),
    );
    const top = Math.max(width > 0 ? headingHeight(block) : MARGIN, ...blocking.map(({ bottom }) => bottom));
    const bottom = top + (width > 0 ? pin.lines.length * LINE + (pin.stub ? 0 : 2) : BARE_PIN);
    inner = Math.max(inner, ...rows.filter((row) => row.bottom > top && row.top < bottom).map(pair));
    rows.push({ pin, top, bottom, width });
  }

  const width = inner + 2 * MARGIN;
  const clockMark = block.kind === "register" || block.kind === "memory" ? 4 : 0;
  const height = Math.max(headingHeight(block), ...rows.map(({ bottom }) => bottom)) + 4 + clockMark;
  const place = ({ pin, top, bottom }: (typeof rows)[number]): [Pin, Point] => {
    const side = rows.filter((row) => row.pin.side === pin.side);
    // A side without names has its pins in the middle.
    const shift = side.some((row) => row.width > 0)
      ? 0
      : (height - MARGIN - side[side.length - 1].bottom) / 2;
    return [pin, { x: pin.side === "WEST" ? 0 : width, y: Math.round((top + bottom) / 2 + shift) }];
  };
  return { width, height, pins: new Map(rows.map(place)) };
}
