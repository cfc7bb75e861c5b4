/**
 * Makes a netlist that counts its own coverage, so that the compiler need know nothing of it. A clocked block gets its
 * counters among its statements. Combinational blocks and toggles are sampled by further processes.
 */
import { findAliases } from "../netlist/aliases.ts";
import { allOnes } from "../netlist/bits.ts";
import { operation } from "../netlist/expr.ts";
import type { Net, Netlist, Process, Scope, Statement, Trigger } from "../netlist/types.ts";
import type { Engine } from "../sim/engine.ts";
import { countBranches } from "./branches.ts";
import { Counters, type Probe } from "./counters.ts";
import { countStates } from "./states.ts";

export interface Instrumented {
  readonly netlist: Netlist;
  /** They run on their module's clock, and can be run at any other time too. */
  readonly samplers: readonly Process[];
  readonly probes: readonly Probe[];
}

/** A bit has toggled once it has been both 0 and 1. */
function countToggles(net: Net, counters: Counters): Statement[] {
  const { width, origin, name } = net;
  const place = counters.placeOf(origin);
  if (!place) return [];
  const [ever, always] = [counters.register(width), counters.register(width, allOnes(width))];
  const read = (engine: Engine): string => {
    // What the last edge stored has not been sampled yet.
    const stored = net.storage === "reg" ? BigInt(engine.get(net)) : undefined;
    const [ones, steady] = [
      BigInt(engine.get(ever)) | (stored ?? 0n),
      BigInt(engine.get(always)) & (stored ?? -1n),
    ];
    return (ones & ~steady).toString(16);
  };
  counters.probes.push({ point: { ...place, kind: "toggle", label: name, width }, read });
  return [
    { kind: "assign", target: ever, value: operation("or", width, ever, net), origin },
    { kind: "assign", target: always, value: operation("and", width, always, net), origin },
  ];
}

export function instrument(netlist: Netlist): Instrumented {
  const { top, scopes, processes } = netlist;
  const counters = new Counters(top);
  const counting = processes.map((process) => ({
    ...process,
    body: [
      ...countBranches(process.body, counters, true, process.origin),
      ...countStates(process, counters, netlist),
    ],
  }));

  const aliases = findAliases(netlist);
  const clockNets = new Set(processes.map(({ triggers: [{ net }] }) => aliases.get(net) ?? net));
  const clocks = new Map<Scope | undefined, Trigger | undefined>([[undefined, processes[0]?.triggers[0]]]);
  const samplers = scopes.flatMap((scope): Process[] => {
    const clock = scope.processes[0]?.triggers[0] ?? clocks.get(scope.parent);
    clocks.set(scope, clock);
    const toggling = scope.nets.filter(
      (net) =>
        !net.anonymous && (net.storage === "reg" || (scope === top && net.direction && !clockNets.has(net))),
    );
    const body = [
      ...scope.blocks.flatMap((block) => countBranches(block.body, counters, false)),
      ...toggling.flatMap((net) => countToggles(net, counters)),
    ];
    return body.length > 0 ? [{ triggers: clock ? [clock] : [], body, origin: scope.origin }] : [];
  });
  return {
    netlist: {
      ...netlist,
      nets: [...netlist.nets, ...counters.nets],
      memories: [...netlist.memories, ...counters.memories],
      processes: [...counting, ...samplers.filter(({ triggers }) => triggers.length > 0)],
    },
    samplers,
    probes: counters.probes,
  };
}
