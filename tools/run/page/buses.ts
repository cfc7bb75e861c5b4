/** The core's block diagrams, and the signals whose values go on them. */
import { type BlockDiagram, type Bus, blockDiagram, diagramSvg } from "../../../hdl/diagram/index.ts";
import type { Net } from "../../../hdl/netlist/types.ts";
import type { Simulation } from "../../../hdl/sim/simulation.ts";
import { valueLength } from "./browser/values.ts";
import type { BusInfo, DiagramInfo, SignalInfo, Value } from "./data.ts";

/** A unit with so many units inside gets a diagram too. */
const PARTS_WORTH_DRAWING = 4;
const MOST_DIAGRAMS = 4;
/** The fields that say most about a bundle, the best first. */
const TELLING = [/(^|_)pc$/, /(^|_)(data|result|word|address)$/, /./];
const CHARACTER_PIXELS = 6.7;

function netsOf({ carriers }: Bus): Net[] {
  return carriers.filter((carrier) => "op" in carrier);
}

/** There is room for one field of a bundle, or for a few single bits. */
function headline(bus: Bus): { shown: Net[]; prefix: string } {
  const nets = netsOf(bus);
  if (nets.length === 1 || (nets.length <= 8 && nets.every(({ width }) => width === 1)))
    return { shown: [...nets], prefix: "" };
  const widestFirst = nets.toSorted((a, b) => Math.min(b.width, 32) - Math.min(a.width, 32));
  const [field] = TELLING.flatMap((pattern) => widestFirst.filter(({ name }) => pattern.test(name)));
  if (nets.some(({ scope }) => scope !== field.scope))
    return { shown: [field], prefix: `${field.scope.name}=` };
  const bundle = field.name.startsWith(`${bus.name}_`) ? bus.name : field.group;
  const words = field.name.slice(bundle === undefined ? 0 : bundle.length + 1).split("_");
  return { shown: [field], prefix: `${words.slice(-2).join("_")}=` };
}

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
    return this.#nets.map((net) => {
      const value = engine.get(net);
      return typeof value === "bigint" ? value.toString(16) : value;
    });
  }

  async diagrams(): Promise<DiagramInfo[]> {
    const numbers = new Map(this.#nets.map((net, i) => [net, i]));
    const numbered = (nets: readonly Net[]): number[] => nets.map((net) => numbers.get(net) as number);
    const describe = (bus: Bus): BusInfo => {
      const nets = netsOf(bus);
      const { shown, prefix } = headline(bus);
      // A `valid` says nothing of the fields outside its own bundle.
      const covers = ({ name }: Net): boolean =>
        name.endsWith("_valid") && shown[0].name.startsWith(name.slice(0, -5));
      return {
        signals: numbered(nets),
        shown: numbered(shown),
        prefix,
        valid: prefix ? numbered(nets.filter(covers).slice(0, 1)) : [],
      };
    };
    const room = (bus: Bus): number => {
      const { shown, prefix } = headline(bus);
      const characters = shown.reduce((sum, net) => sum + valueLength(net), prefix.length);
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
