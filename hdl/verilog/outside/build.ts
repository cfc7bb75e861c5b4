/** Turns a netlist into something that a simulator runs and we can address. */
import type { Assertion, Memory, Net, Netlist } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";
import { isTopInput } from "../../sim/edges.ts";
import { SimulationError } from "../../sim/errors.ts";
import type { Timescale } from "../../sim/time.ts";
import { digest } from "../cache.ts";
import { describe } from "./describe.ts";
import { type FoundSignal, fullPath, type Hierarchy, nameOf, referenceTo } from "./hierarchy.ts";
import { findPlaces, type Place } from "./places.ts";
import type { Launch } from "./process.ts";
import type { Project, Simulator, Slot } from "./simulator.ts";
import { forceNames, type HostedDesign, LIVE, portName, writeHosted, writeTop } from "./top.ts";

export interface Settings {
  readonly simulator: Simulator;
  /** The user's `x` option, which is undefined if it was left out. */
  readonly x: boolean | undefined;
  readonly timescale: Timescale;
}

/**
 * Verilog that needs a simulator starts as it does there, unless the option says otherwise. Designs do tell X from 0:
 * an unknown opcode takes a `default` branch, and an opcode of 0 does not.
 */
export function importsStartUnknown({ scopes }: Netlist, { x }: Settings): boolean {
  return x ?? scopes.some(({ verilog }) => verilog?.need);
}

export type NumberedPlace = Place & { readonly slot: number };

/** Slots keep their numbers when a design is built again with more extras. */
export interface Build {
  readonly hierarchy: Hierarchy;
  readonly launch: Launch;
  readonly places: ReadonlyMap<Net | Memory, NumberedPlace>;
  readonly assertions: readonly Assertion[];
  /** Whether a clock or a reset comes from a variable of the design, so that any input may lead to an edge. */
  readonly hasInnerEdges: boolean;
  readonly live: number;
  readonly resets: readonly { readonly slot: number; readonly active: 0 | 1 }[];
  readonly forces: ReadonlyMap<Net, Record<"value" | "apply" | "lift", number>>;
}

const launches = new WeakMap<Hierarchy, Map<string, Launch>>();

function launchOf(
  simulator: Simulator,
  project: Project,
  hierarchy: Hierarchy,
  slots: readonly (Slot | undefined)[],
): Launch {
  const key = digest(
    slots.map((slot) => (slot ? `${slot.form} ${slot.tapped} ${fullPath(slot.signal)}` : "")),
  );
  const known = launches.get(hierarchy) ?? new Map<string, Launch>();
  const launch = known.get(key) ?? simulator.build(project, hierarchy, slots);
  launches.set(hierarchy, known.set(key, launch));
  return launch;
}

function projectOf(
  netlist: Netlist,
  design: HostedDesign,
  timescale: Timescale,
  forces: Parameters<typeof writeTop>[2] = [],
): Project {
  const sources = netlist.scopes.flatMap(({ verilog }) => verilog?.source ?? []);
  return { sources, text: writeTop(netlist, design, forces), timescale };
}

/** Throws a `Refusal` unless the simulator takes the design. */
export function checkAccepted(netlist: Netlist, { simulator, x = false, timescale }: Settings): void {
  describe(simulator, projectOf(netlist, writeHosted(netlist, new Set(), x), timescale));
}

/** What a build has to provide for, beyond reading and writing. */
export interface Extras {
  /** The nets that can be forced, in an order that only grows, each with the signal that an earlier build found. */
  readonly forcible: ReadonlyMap<Net, FoundSignal>;
  /** The nets whose edges can be reported. */
  readonly tapped: ReadonlySet<Net>;
}

export const NO_EXTRAS: Extras = { forcible: new Map(), tapped: new Set() };

export function buildDesign(
  netlist: Netlist,
  { simulator, x = false, timescale }: Settings,
  { forcible, tapped } = NO_EXTRAS,
): Build {
  const design = writeHosted(netlist, new Set(forcible.keys()), x);
  const targets = [...forcible.values()].map((signal) => ({
    reference: referenceTo(signal),
    width: signal.width,
  }));
  const project = projectOf(netlist, design, timescale, targets);
  const hierarchy = describe(simulator, project);
  const outermost = new Map(hierarchy.root.signals.map((signal) => [nameOf(signal), signal]));
  const own = (name: string): Place => {
    const signal = outermost.get(name);
    if (!signal)
      throw new SimulationError(`${simulator.name} does not show ${name} around ${netlist.top.name}`);
    return { signal, form: "whole", offset: 0 };
  };

  const found = findPlaces(netlist, design, hierarchy.root);
  for (const [i, port] of netlist.top.nets.filter((net) => net.direction).entries())
    if (isTopInput(port)) found.set(port, own(portName(i)));
  for (const [i, net] of [...forcible.keys()].entries()) {
    const place = found.get(net);
    if (!place) throw new SimulationError(`${simulator.name} cannot force ${pathOf(net)}`);
    found.set(net, { ...place, shown: own(forceNames(i).shown).signal });
  }

  const slots: (Slot | undefined)[] = [];
  const add = (slot: Slot | undefined): number => slots.push(slot) - 1;
  const places = new Map<Net | Memory, NumberedPlace>();
  for (const item of [...netlist.nets, ...netlist.memories]) {
    const place = found.get(item);
    const slot = add(place && { ...place, tapped: tapped.has(item as Net) });
    if (place) places.set(item, { ...place, slot });
  }
  const live = add(own(LIVE));
  const theirResets = [...hierarchy.resets].filter(
    ([signal]) => !/^(force|release)_\d+$/.test(nameOf(signal)) || signal.parent !== hierarchy.root,
  );
  const resets = theirResets.map(([signal, active]) => ({ slot: add({ signal, form: "whole" }), active }));
  const forces = new Map(
    [...forcible.keys()].map((net, i) => {
      const { value, apply, lift } = forceNames(i);
      return [net, { value: add(own(value)), apply: add(own(apply)), lift: add(own(lift)) }];
    }),
  );
  const launch = launchOf(simulator, project, hierarchy, slots);
  const hasInnerEdges = [...hierarchy.edgeSources].some(({ parent }) => parent !== hierarchy.root);
  return { hasInnerEdges, hierarchy, launch, places, assertions: design.assertions, live, resets, forces };
}
