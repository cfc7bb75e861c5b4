/** The core's block diagrams, and the signals whose values go on them. */
import { type BlockDiagram, type Bus, blockDiagram, diagramSvg } from "../../../hdl/diagram/index.ts";
import type { Net } from "../../../hdl/netlist/types.ts";
import type { Simulation } from "../../../hdl/sim/simulation.ts";
import { NOT_VALID, valueLength } from "./browser/values.ts";
import type { BusInfo, DiagramInfo, SignalInfo, Value } from "./data.ts";
import { headlinesOf, netsOf } from "./headlines.ts";

/** A unit with at least this many units inside gets a diagram too. */
const PARTS_WORTH_DRAWING = 4;
const MOST_DIAGRAMS = 4;
const CHARACTER_PIXELS = 6.7;

export class BusReader {
  readonly #simulation: Simulation;
  readonly #diagrams: ReadonlyMap<string, BlockDiagram>;
  readonly #nets: readonly Net[];

  constructor(simulation: Simulation) {
    const { netlist } = simulation;
    const inner = netlist.top.children.filter(({ children }) => children.length >= PARTS_WORTH_DRAWING);
    const isShell = netlist.top.children.length < PARTS_WORTH_DRAWING;
    const scopes = (isShell ? [...inner, netlist.top] : [netlist.top, ...inner]).slice(0, MOST_DIAGRAMS);
    this.#simulation = simulation;
    this.#diagrams = new Map(scopes.map((scope) => [scope.name, blockDiagram(netlist, scope)]));
    const wires = [...this.#diagrams.values()].flatMap((diagram) => diagram.wires);
    this.#nets = [...new Set(wires.flatMap(({ buses }) => buses.flatMap(netsOf)))];
  }

  get signals(): SignalInfo[] {
    // Instances that are drawn as one have signals of the same names.
    const joined = [...this.#diagrams.values()].flatMap(({ blocks }) =>
      blocks.flatMap(({ members }) => (members.length > 1 ? members : [])),
    );
    return this.#nets.map(({ name, scope, width, members }) => {
      return { name: joined.includes(scope) ? `${scope.name}.${name}` : name, width, members };
    });
  }

  read(): Value[] {
    const { engine } = this.#simulation;
    this.#simulation.settle();
    return this.#nets.map((net) => {
      const value = engine.get(net);
      return typeof value === "bigint" ? value.toString(16) : value;
    });
  }

  async diagrams(): Promise<DiagramInfo[]> {
    const numbers = new Map(this.#nets.map((net, i) => [net, i]));
    const numbered = (nets: readonly Net[]): number[] => nets.map((net) => numbers.get(net) as number);
    const describe = (bus: Bus): BusInfo => ({
      signals: numbered(netsOf(bus)),
      headlines: headlinesOf(bus).map(({ shown, prefix, valid }) => {
        return { shown: numbered(shown), prefix, valid: valid && numbers.get(valid) };
      }),
    });
    const room = (bus: Bus): number => {
      const lengths = headlinesOf(bus).flatMap(({ shown, prefix, valid }) => [
        shown.reduce((sum, net) => sum + valueLength(net), prefix.length),
        valid ? NOT_VALID.length : 0,
      ]);
      const characters = Math.max(...lengths);
      return characters === 0 ? 0 : Math.ceil((characters + 1) * CHARACTER_PIXELS);
    };
    const drawn: DiagramInfo[] = [];
    for (const [name, diagram] of this.#diagrams) {
      const wires = diagram.wires.map(({ from, taps, buses }) => ({
        name: `${from.name} → ${taps.map(({ block }) => block.name).join(", ")}`,
        buses: buses.map(describe),
      }));
      drawn.push({ name, svg: await diagramSvg(diagram, room), wires });
    }
    return drawn;
  }
}
