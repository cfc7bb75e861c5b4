/** Finds a contract's ports, clock and reset in a module. */
import { InputError } from "../../io/input-error.ts";
import { plural } from "../../lang/operand.ts";
import { findAliases } from "../../netlist/aliases.ts";
import type { Net, Netlist, Scope, Trigger } from "../../netlist/types.ts";
import { scopePath } from "../../netlist/walk.ts";
import type { Simulation } from "../../sim/simulation.ts";
import { Binder, type Binding } from "./bind.ts";
import { readerOf } from "./connection.ts";
import { findClock, findReset, mayBeControl, type Reset, resetName, type Surroundings } from "./controls.ts";
import type { Edge } from "./edge.ts";
import { type Reading, readingOf } from "./frame.ts";
import { noSuchPort, type PortMap, readMap } from "./map.ts";
import { type Candidate, named } from "./match.ts";
import type { Setting } from "./report.ts";
import type { Terms } from "./terms.ts";
import type { BindOptions } from "./types.ts";

export interface ModulePort extends Candidate {
  readonly net: Net;
}

export interface BoundModule extends Binding<ModulePort>, Pick<BindOptions, "options"> {
  readonly setting: Setting;
  readonly portMap: PortMap;
  readonly inputs: readonly Net[];
  /** The inputs that the map holds at a constant. */
  readonly ties: ReadonlyMap<Net, bigint>;
}

export interface Controls {
  readonly clock: Net | undefined;
  /** Undefined unless it was stated, or all that the clock drives is on one edge. */
  readonly edge: Edge | undefined;
  readonly reset: Reset<ModulePort> | undefined;
  readonly setting: Setting;
}

function portsOf({ nets }: Scope): ModulePort[] {
  return nets.flatMap((net) =>
    net.direction ? [{ leaf: net.name, width: net.width, direction: net.direction, net }] : [],
  );
}

function tiesOf(terms: Terms, map: PortMap, ports: readonly ModulePort[]): Map<Net, bigint> {
  const inputs = ports.filter(({ direction }) => direction === "input");
  const ties = new Map<Net, bigint>();
  for (const [name, value] of map.ties) {
    const input = named(inputs, name);
    if (!input)
      throw noSuchPort(
        terms,
        name,
        inputs.map(({ leaf }) => leaf),
      );
    if (value >> BigInt(input.width) !== 0n)
      throw new InputError(`cannot tie ${name} to ${value}: it has ${plural(input.width, "bit")}`);
    ties.set(input.net, value);
  }
  // A constant for one of the contract's inputs holds the design's input of that name too.
  for (const [name, mapping] of map.ports) {
    const input = named(inputs, name);
    if (input && mapping.kind === "constant") ties.set(input.net, BigInt.asUintN(input.width, mapping.value));
  }
  return ties;
}

export function bindModule(terms: Terms, scope: Scope, { map, flipped, options }: BindOptions): BoundModule {
  const portMap = readMap(terms, map);
  const all = portsOf(scope);
  const binding = new Binder(terms, portMap, flipped).bind({
    all,
    find: (name) => named(all, name),
    identity: ({ net }) => net,
  });
  const setting = { contract: terms.name, scope: scopePath(scope) };
  const inputs = scope.nets.filter(({ direction }) => direction === "input");
  return { ...binding, options, setting, portMap, inputs, ties: tiesOf(terms, portMap, all) };
}

/** Finds the clock and the reset by name, or else by what the design's registers are wired to. */
export function bindControls(terms: Terms, bound: BoundModule, scope: Scope, netlist: Netlist): Controls {
  const { portMap, connections } = bound;
  const aliases = findAliases(netlist);
  const identity = ({ net }: { net: Net }): Net => aliases.get(net) ?? net;
  const isPort = ({ net }: ModulePort): boolean =>
    connections.some((connection) => connection?.taps.some(({ signal }) => signal.net === net));
  const inputs: ModulePort[][] = [];
  for (let level: Scope | undefined = scope; level; level = level.parent)
    inputs.push(portsOf(level).filter(({ direction }) => direction === "input"));
  const levels = inputs.map((level) => level.filter((input) => mayBeControl(terms, input, isPort(input))));
  const around: Surroundings<ModulePort> = { levels, identity, find: (name) => named(inputs.flat(), name) };

  const clocks = netlist.processes.map(({ triggers }) => triggers[0]);
  const resets = netlist.processes.flatMap(({ triggers }) => triggers.slice(1));
  const wiredTo = (used: readonly Trigger[]): Reset<ModulePort> | undefined => {
    const edges = new Map(used.map((trigger) => [identity(trigger), trigger.edge]));
    const [signal, another] = levels[0].filter((input) => edges.has(identity(input)));
    return signal && !another ? { signal, activeLow: edges.get(identity(signal)) === "negedge" } : undefined;
  };
  const clock = findClock(terms, portMap, around) ?? wiredTo(clocks)?.signal;
  const unstated = (portMap.reset ?? terms.reset) === undefined;
  const reset = findReset(terms, portMap, around) ?? (unstated ? wiredTo(resets) : undefined);

  const triggersIn = ({ processes, children }: Scope): Trigger[] => [
    ...processes.map(({ triggers }) => triggers[0]),
    ...children.flatMap(triggersIn),
  ];
  const onClock = triggersIn(scope).filter((trigger) => clock && identity(trigger) === identity(clock));
  const [edge, other] = new Set(onClock.map((trigger) => trigger.edge));
  return {
    clock: clock?.net,
    edge: portMap.edge ?? (other ? undefined : edge),
    reset,
    setting: { ...bound.setting, clock: clock?.leaf, reset: resetName(reset) },
  };
}

/** The inputs that neither the contract nor the map drives. */
export function idleInputs({ inputs, connections, ties }: BoundModule, { clock, reset }: Controls): Net[] {
  const connected = connections.flatMap(
    (connection) => connection?.taps.map(({ signal }) => signal.net) ?? [],
  );
  const driven = new Set([...connected, ...ties.keys(), clock, reset?.signal.net]);
  return inputs.filter((net) => !driven.has(net));
}

export function readNet(simulation: Simulation, net: Net | undefined): Reading {
  if (!net) return undefined;
  return simulation.engine.x ? readingOf(simulation.bitsOf(net, true)) : simulation.engine.get(net);
}

/** Makes the function that reads all of the contract's ports. */
export function portReader(simulation: Simulation, { connections }: BoundModule): () => Reading[] {
  const readers = connections.map((connection) =>
    readerOf(connection, (signal) => () => readNet(simulation, signal.net)),
  );
  return () => readers.map((read) => read());
}
