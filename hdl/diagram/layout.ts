/** Places blocks and routes wires, with the layered algorithm of the Eclipse Layout Kernel. */
import { createRequire } from "node:module";
import type { ELK, ElkExtendedEdge, ElkNode, ElkPort, LayoutOptions } from "elkjs";
import { simplified } from "./lines.ts";
import { groupBy } from "./names.ts";
import { type Arrow, type Pin, pinsOf } from "./pins.ts";
import { labelWidth, type Point, shapeOf } from "./shapes.ts";
import { LINE } from "./text.ts";
import type { Block, BlockDiagram, Room } from "./types.ts";

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly blocks: ReadonlyMap<Block, Box>;
  /** On the edge of its block. */
  readonly pins: ReadonlyMap<Pin, Point>;
  /** From the source on. */
  readonly arrows: ReadonlyMap<Arrow, readonly Point[]>;
}

export const STUB = 14;

const OPTIONS: LayoutOptions = {
  algorithm: "layered",
  "elk.direction": "RIGHT",
  edgeRouting: "ORTHOGONAL",
  "elk.padding": "[top=0,left=0,bottom=0,right=0]",
  separateConnectedComponents: "false",
  "layered.thoroughness": "20",
  "layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
  "spacing.nodeNode": "18",
  "spacing.edgeNode": "12",
  "spacing.edgeEdge": "8",
  "layered.spacing.nodeNodeBetweenLayers": "24",
  "layered.spacing.edgeNodeBetweenLayers": "14",
  "layered.spacing.edgeEdgeBetweenLayers": "8",
};

/** A block with its pins in no order yet. */
function unordered(block: Block, pins: readonly Pin[], ids: Map<object, string>): ElkNode {
  return {
    id: ids.get(block) as string,
    width: 40,
    height: 40,
    layoutOptions: { portConstraints: "FIXED_SIDE" },
    ports: pins.map((pin) => ({ id: ids.get(pin) as string, layoutOptions: { "port.side": pin.side } })),
  };
}

/** A block with `pins` from the top down. */
function sized(block: Block, pins: readonly Pin[], ids: Map<object, string>, room: Room): ElkNode {
  const { width, height, pins: places } = shapeOf(block, pins, room);
  const above = pins.filter(({ side, stub }) => side === "NORTH" && stub).length;
  const port = (pin: Pin): ElkPort => {
    const { x, y } = places.get(pin) as Point;
    const length = pin.stub && pin.side !== "NORTH" ? STUB : 0;
    // A multiplexer's names stand outside it, where a label keeps their place free.
    const text = block.kind === "mux" ? labelWidth(pin, room) : 0;
    const space =
      pin.side === "NORTH"
        ? { x: -text / 2, y: -STUB - LINE * above, height: STUB + LINE * above }
        : { x: 3, y: -LINE, height: LINE };
    return {
      id: ids.get(pin) as string,
      layoutOptions: { "port.side": pin.side },
      x: pin.side === "WEST" ? -length : x,
      y,
      width: length,
      height: 0,
      labels: text > 0 ? [{ text: " ", width: text, ...space }] : [],
    };
  };
  const layoutOptions = { portConstraints: "FIXED_POS", "portLabels.placement": "[]" };
  return { id: ids.get(block) as string, width, height, layoutOptions, ports: pins.map(port) };
}

/** Takes two passes: the first finds a good order for each block's pins, which the block's size depends on. */
export async function layOut(diagram: BlockDiagram, room: Room): Promise<Layout> {
  // Loading it takes a while, so nothing else waits for that.
  const Kernel = createRequire(import.meta.url)("elkjs/lib/elk.bundled.js") as new () => ELK;
  const elk = new Kernel();
  const { blocks } = diagram;
  const { pins, arrows } = pinsOf(diagram, room);
  const ids = new Map<object, string>([...blocks, ...pins, ...arrows].map((item, i) => [item, `${i}`]));
  const pinsAt = groupBy(pins, ({ block }) => block);
  const id = (item: object): string => ids.get(item) as string;

  // Every edge points to the right, so that the order of the blocks stands. A wire that comes back to the left
  // side of multiplexers turns round once for them all, at a node that is not drawn.
  const turns = ({ backwards, to }: Arrow): boolean => backwards && to.side !== "EAST";
  const turning = [...new Set(arrows.filter(turns).map(({ from }) => from))];
  const turn = (pin: Pin): string => `turn ${id(pin)}`;
  const edge = (name: string, left: string, right: string, straightness = 0): ElkExtendedEdge => ({
    id: name,
    sources: [left],
    targets: [right],
    layoutOptions: { "layered.priority.straightness": `${straightness}` },
  });
  const toEdge = (arrow: Arrow): ElkExtendedEdge => {
    const { from, to, backwards } = arrow;
    if (turns(arrow)) return edge(id(arrow), turn(from), id(to));
    return backwards
      ? edge(id(arrow), id(to), id(from))
      : edge(id(arrow), id(from), id(to), (to.tap?.bits ?? 0) > 64 ? 20 : 1);
  };
  const run = (node: (block: Block, own: Pin[]) => ElkNode): Promise<ElkNode> =>
    elk.layout({
      id: "diagram",
      layoutOptions: OPTIONS,
      children: [
        ...blocks.map((block) => node(block, pinsAt.get(block) ?? [])),
        ...turning.map((pin) => ({ id: `at ${turn(pin)}`, width: 1, height: 1, ports: [{ id: turn(pin) }] })),
      ],
      edges: [...arrows.map(toEdge), ...turning.map((pin) => edge(`to ${turn(pin)}`, turn(pin), id(pin)))],
    });
  const portsOf = ({ children = [] }: ElkNode): Map<string, ElkPort> =>
    new Map(children.flatMap(({ ports = [] }) => ports.map((port) => [port.id, port])));

  const draft = portsOf(await run((block, own) => unordered(block, own, ids)));
  const along = (pin: Pin): number => {
    const { x = 0, y = 0 } = draft.get(ids.get(pin) as string) as ElkPort;
    // Stubs come last, inputs before outputs.
    if (pin.stub) return pin.tap ? 1000 : 2000;
    return pin.side === "NORTH" ? x : y;
  };
  const graph = await run((block, own) =>
    sized(
      block,
      own.toSorted((a, b) => along(a) - along(b)),
      ids,
      room,
    ),
  );

  const { children = [], edges = [], width = 0, height = 0 } = graph;
  const nodes = new Map(children.map((node) => [node.id, node as Box]));
  const boxes = new Map(blocks.map((block) => [block, nodes.get(ids.get(block) as string) as Box]));
  const ports = portsOf(graph);
  const place = (pin: Pin): Point => {
    const box = boxes.get(pin.block) as Box;
    const { x = 0, y = 0 } = ports.get(ids.get(pin) as string) as ElkPort;
    return { x: box.x + (pin.side === "WEST" ? 0 : x), y: box.y + y };
  };
  const lines = new Map(
    edges.map(({ id, sections: [{ startPoint, bendPoints = [], endPoint }] = [] }) => [
      id,
      [startPoint, ...bendPoints, endPoint],
    ]),
  );
  const route = (arrow: Arrow): Point[] => {
    const line = lines.get(id(arrow)) ?? [];
    if (turns(arrow))
      return simplified([...(lines.get(`to ${turn(arrow.from)}`) ?? []).toReversed(), ...line]);
    return arrow.backwards ? line.toReversed() : line;
  };
  return {
    width,
    height,
    blocks: boxes,
    pins: new Map(pins.map((pin) => [pin, place(pin)])),
    arrows: new Map(arrows.map((arrow) => [arrow, route(arrow)])),
  };
}
