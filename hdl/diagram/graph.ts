/** A diagram as the graph that the layered algorithm of the Eclipse Layout Kernel takes. */
import type { ElkExtendedEdge, ElkNode, ElkPort, LayoutOptions } from "elkjs";
import type { Net } from "../netlist/types.ts";
import { groupBy } from "./names.ts";
import type { Arrow, Pin } from "./pins.ts";
import { labelWidth, type Point, STUB, shapeOf } from "./shapes.ts";
import { LINE } from "./text.ts";
import type { Block, Room } from "./types.ts";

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

/** A wire of more bits than this has priority in being kept straight. */
const MAIN_BITS = 64;

/**
 * Whether an arrow comes back to the left of multiplexers. It then turns round once for them all, at a node that is
 * not drawn.
 */
export function turns({ backwards, to }: Arrow): boolean {
  return backwards && to.side !== "EAST";
}

export class Graph {
  readonly #ids = new Map<object, string>();

  constructor(
    private readonly blocks: readonly Block[],
    private readonly arrows: readonly Arrow[],
  ) {}

  /** The id of a block's node, a pin's port or an arrow's edge. */
  id(item: Block | Pin | Arrow): string {
    if (!this.#ids.has(item)) this.#ids.set(item, `${this.#ids.size}`);
    return this.#ids.get(item) as string;
  }

  /** The id of the port at which an arrow turns. The multiplexers in front of one child share it. */
  #turnId({ from, to }: Arrow): string {
    const [net] = to.block.members as Net[];
    return `turn of ${this.id(from)} for ${net.scope.name}`;
  }

  /** The id of the edge from an arrow's turn to its source. */
  returnId(arrow: Arrow): string {
    return `return from ${this.#turnId(arrow)}`;
  }

  /** The graph for the first pass, in which pins have no order yet and blocks no true size. */
  draft(pins: readonly Pin[]): ElkNode {
    return this.#graph(pins, (block, own) => ({
      id: this.id(block),
      width: 40,
      height: 40,
      layoutOptions: { portConstraints: "FIXED_SIDE" },
      ports: own.map((pin) => ({ id: this.id(pin), layoutOptions: { "port.side": pin.side } })),
    }));
  }

  /** The graph for the second pass, with true sizes. `pins` are in order from the top down. */
  sized(pins: readonly Pin[], room: Room): ElkNode {
    return this.#graph(pins, (block, own) => {
      const { width, height, pins: places } = shapeOf(block, own, room);
      const above = STUB + LINE * own.filter(({ side, stub }) => side === "NORTH" && stub).length;
      const port = (pin: Pin): ElkPort => {
        const { x, y } = places.get(pin) as Point;
        const length = pin.stub && pin.side !== "NORTH" ? STUB : 0;
        // A multiplexer's names stand outside it, where a label keeps their place free.
        const text = block.kind === "mux" ? labelWidth(pin, room) : 0;
        const space =
          pin.side === "NORTH"
            ? { x: -text / 2, y: -above, height: above }
            : { x: 3, y: -LINE, height: LINE };
        return {
          id: this.id(pin),
          layoutOptions: { "port.side": pin.side },
          x: pin.side === "WEST" ? -length : x,
          y,
          width: length,
          height: 0,
          labels: text > 0 ? [{ text: " ", width: text, ...space }] : [],
        };
      };
      const layoutOptions = { portConstraints: "FIXED_POS", "portLabels.placement": "[]" };
      return { id: this.id(block), width, height, layoutOptions, ports: own.map(port) };
    });
  }

  #graph(pins: readonly Pin[], toNode: (block: Block, own: readonly Pin[]) => ElkNode): ElkNode {
    const pinsAt = groupBy(pins, ({ block }) => block);
    const isCrowded = pins.some(({ stub }) => stub);
    const nodes = this.blocks.map((block) => {
      const node = toNode(block, pinsAt.get(block) ?? []);
      // Ports belong at the edges, but in a crowded diagram that would take too many long wires.
      const layer = isCrowded ? "NONE" : this.#edgeLayer(block);
      return { ...node, layoutOptions: { ...node.layoutOptions, "layered.layering.layerConstraint": layer } };
    });

    const turn = (arrow: Arrow): string => this.#turnId(arrow);
    const turning = [...groupBy(this.arrows.filter(turns), turn).values()].map(([arrow]) => arrow);
    const edge = (id: string, left: string, right: string, straightness = 0): ElkExtendedEdge => {
      return {
        id,
        sources: [left],
        targets: [right],
        layoutOptions: { "layered.priority.straightness": `${straightness}` },
      };
    };
    // Every edge points to the right, so that the order of the blocks stands.
    const toEdge = (arrow: Arrow): ElkExtendedEdge => {
      const [id, from, to] = [arrow, arrow.from, arrow.to].map((item) => this.id(item));
      if (turns(arrow)) return edge(id, turn(arrow), to);
      if (arrow.backwards) return edge(id, to, from);
      return edge(id, from, to, (arrow.to.tap?.bits ?? 0) > MAIN_BITS ? 20 : 1);
    };
    return {
      id: "diagram",
      layoutOptions: OPTIONS,
      children: [
        ...nodes,
        ...turning.map((arrow) => ({
          id: `at ${turn(arrow)}`,
          width: 1,
          height: 1,
          ports: [{ id: turn(arrow) }],
        })),
      ],
      edges: [
        ...this.arrows.map(toEdge),
        ...turning.map((arrow) => edge(this.returnId(arrow), turn(arrow), this.id(arrow.from))),
      ],
    };
  }

  /** A port can be in the first or the last layer if nothing lies beyond it. */
  #edgeLayer(block: Block): string {
    const leaving = this.arrows.filter(({ from }) => from.block === block);
    const arriving = this.arrows.filter(({ to }) => to.block === block);
    if (block.kind === "input" && !leaving.some(({ backwards }) => backwards)) return "FIRST";
    const isLast = leaving.length === 0 && !arriving.some(({ backwards }) => backwards);
    return block.kind === "output" && isLast ? "LAST" : "NONE";
  }
}
