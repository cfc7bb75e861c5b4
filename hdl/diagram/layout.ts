/** Places blocks and routes wires, through elkjs. */
import { createRequire } from "node:module";
import type { ELK, ElkNode } from "elkjs";
import { Graph, turns } from "./graph.ts";
import { simplified } from "./lines.ts";
import { type Arrow, type Pin, pinsOf } from "./pins.ts";
import type { Point } from "./shapes.ts";
import type { Block, BlockDiagram, Room } from "./types.ts";

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly blocks: ReadonlyMap<Block, Box>;
  /** Where each pin lies on the edge of its block. */
  readonly pins: ReadonlyMap<Pin, Point>;
  /** The points of each arrow, from its source on. */
  readonly arrows: ReadonlyMap<Arrow, readonly Point[]>;
}

/** The nodes and ports of a graph that has been laid out. A port's place is within its node. */
function boxesOf({ children = [] }: ElkNode): Map<string, Box> {
  return new Map(
    children.flatMap((node) => [node, ...(node.ports ?? [])]).map((item) => [item.id, item as Box]),
  );
}

function linesOf({ edges = [] }: ElkNode): Map<string, Point[]> {
  return new Map(
    edges.map(({ id, sections = [] }) => {
      const [{ startPoint, bendPoints = [], endPoint }] = sections;
      return [id, [startPoint, ...bendPoints, endPoint]];
    }),
  );
}

/** Takes two passes: the first finds a good order for each block's pins, which the block's size depends on. */
export async function layOut(diagram: BlockDiagram, room: Room): Promise<Layout> {
  // elkjs is slow to load, so it is loaded only when something is drawn.
  const Kernel = createRequire(import.meta.url)("elkjs/lib/elk.bundled.js") as new () => ELK;
  const elk = new Kernel();
  const { pins, arrows } = pinsOf(diagram, room);
  const graph = new Graph(diagram.blocks, arrows);

  const draft = boxesOf(await elk.layout(graph.draft(pins)));
  const along = (pin: Pin): number => (draft.get(graph.id(pin)) as Box)[pin.side === "NORTH" ? "x" : "y"];
  const ordered = [
    ...pins.filter(({ stub }) => !stub).sort((a, b) => along(a) - along(b)),
    ...pins.filter(({ stub, tap }) => stub && tap),
    ...pins.filter(({ stub, tap }) => stub && !tap),
  ];
  const result: ElkNode = await elk.layout(graph.sized(ordered, room));

  const [boxes, lines] = [boxesOf(result), linesOf(result)];
  const boxOf = (item: Block | Pin): Box => boxes.get(graph.id(item)) as Box;
  const place = (pin: Pin): Point => {
    const [block, port] = [boxOf(pin.block), boxOf(pin)];
    return { x: block.x + (pin.side === "WEST" ? 0 : port.x), y: block.y + port.y };
  };
  const route = (arrow: Arrow): Point[] => {
    const line = lines.get(graph.id(arrow)) ?? [];
    if (turns(arrow)) return simplified([...(lines.get(graph.returnId(arrow)) ?? []).toReversed(), ...line]);
    return arrow.backwards ? line.toReversed() : line;
  };
  return {
    width: result.width ?? 0,
    height: result.height ?? 0,
    blocks: new Map(diagram.blocks.map((block) => [block, boxOf(block)])),
    pins: new Map(pins.map((pin) => [pin, place(pin)])),
    arrows: new Map(arrows.map((arrow) => [arrow, route(arrow)])),
  };
}
