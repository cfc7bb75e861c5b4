/** Finds a contract's ports, clock and reset in a module. */
import { findAliases } from "../../netlist/aliases.ts";
import type { Net, Scope, Trigger } from "../../netlist/types.ts";
import { scopePath } from "../../netlist/walk.ts";
import type { Simulation } from "../../sim/simulation.ts";
import { type Reading, readingOf } from "./frame.ts";
import {
  type Candidate,
  findClock,
  findReset,
  mayBeControl,
  named,
  portProblems,
  type Reset,
  resetName,
  type Surroundings,
  type Wanted,
  wantedNames,
} from "./names.ts";
import type { PortProblem, Setting } from "./report.ts";
import type { BindOptions, Terms } from "./types.ts";

interface Wired extends Candidate {
  readonly net: Net;
}

export interface BoundPorts {
  readonly setting: Setting;
  readonly wanted: Wanted;
  /** For each of the contract's ports. */
  readonly nets: readonly (Net | undefined)[];
  readonly portProblems: readonly PortProblem[];
}

export interface Controls {
  readonly clock: Net | undefined;
  readonly reset: Reset<Wired> | undefined;
  readonly setting: Setting;
}

function portsOf({ nets }: Scope): Wired[] {
  return nets.flatMap((net) =>
    net.direction ? [{ leaf: net.name, width: net.width, direction: net.direction, net }] : [],
  );
}

export function bindPorts(terms: Terms, scope: Scope, { map, flipped }: BindOptions): BoundPorts {
  const wanted = wantedNames(terms, map);
  const ports = portsOf(scope);
  const found = wanted.ports.map((name) => named(ports, name));
  const names = ports.map(({ leaf }) => leaf);
  return {
    setting: { contract: terms.name, scope: scopePath(scope) },
    wanted,
    nets: found.map((port) => port?.net),
    portProblems: portProblems(terms, wanted, found, names, flipped),
  };
}

/** By name, and failing that by what the design's registers are wired to. */
export function bindControls(
  terms: Terms,
  bound: BoundPorts,
  scope: Scope,
  simulation: Simulation,
): Controls {
  const { netlist, timescale } = simulation;
  const aliases = findAliases(netlist);
  const identity = ({ net }: { net: Net }): Net => aliases.get(net) ?? net;
  const inputs: Wired[][] = [];
  for (let level: Scope | undefined = scope; level; level = level.parent)
    inputs.push(portsOf(level).filter(({ direction }) => direction === "input"));
  const levels = inputs.map((level) =>
    level.filter((input) => mayBeControl(terms, input, bound.nets.includes(input.net))),
  );
  const around: Surroundings<Wired> = { levels, identity, find: (name) => named(inputs.flat(), name) };

  const clocks = netlist.processes.map(({ triggers }) => triggers[0]);
  const resets = netlist.processes.flatMap(({ triggers }) => triggers.slice(1));
  const wiredTo = (used: readonly Trigger[]): Reset<Wired> | undefined => {
    const edges = new Map(used.map((trigger) => [identity(trigger), trigger.edge]));
    const [signal, another] = levels[0].filter((input) => edges.has(identity(input)));
    return signal && !another ? { signal, activeLow: edges.get(identity(signal)) === "negedge" } : undefined;
  };
  const clock = findClock(terms, bound.wanted, around) ?? wiredTo(clocks)?.signal;
  const unspoken = (bound.wanted.reset ?? terms.reset) === undefined;
  const reset = findReset(terms, bound.wanted, around) ?? (unspoken ? wiredTo(resets) : undefined);
  return {
    clock: clock?.net,
    reset,
    setting: { ...bound.setting, clock: clock?.leaf, reset: resetName(reset), timescale },
  };
}

export function readNet(simulation: Simulation, net: Net | undefined): Reading {
  if (!net) return undefined;
  return simulation.engine.x ? readingOf(simulation.bitsOf(net)) : simulation.engine.get(net);
}
