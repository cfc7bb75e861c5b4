/**
 * Makes a netlist that counts its own coverage, so that the compiler need know nothing of it. A clocked block gets its
 * counters among its statements. Combinational blocks and ports are sampled by further processes.
 */
import { findAliases } from "../netlist/aliases.ts";
import type { Netlist, Process, Scope, Trigger } from "../netlist/types.ts";
import { BranchCounter } from "./branches.ts";
import { Counters, type Probe } from "./counters.ts";
import { countStates } from "./states.ts";
import { countPortToggles, registerSamples, withSamples } from "./toggles.ts";

export interface Instrumented {
  readonly netlist: Netlist;
  /** The sampling processes run on their module's clock, and can be run at any other time too. */
  readonly samplers: readonly Process[];
  readonly probes: readonly Probe[];
}

export function instrument(netlist: Netlist): Instrumented {
  const { top, scopes, processes } = netlist;
  const counters = new Counters(top);
  const samples = registerSamples(netlist.nets, counters);
  const counting = processes.map((process) => ({
    ...process,
    body: [
      ...withSamples(new BranchCounter(counters, true).block(process.body, process.origin), samples),
      ...countStates(process, counters, netlist),
    ],
  }));

  const aliases = findAliases(netlist);
  const clockNets = new Set(processes.map(({ triggers: [{ net }] }) => aliases.get(net) ?? net));
  const clocks = new Map<Scope | undefined, Trigger | undefined>([[undefined, processes[0]?.triggers[0]]]);
  const samplers = scopes.flatMap((scope): Process[] => {
    const clock = scope.processes[0]?.triggers[0] ?? clocks.get(scope.parent);
    clocks.set(scope, clock);
    const ports =
      scope === top
        ? top.nets.filter((net) => net.direction && net.storage === "wire" && !clockNets.has(net))
        : [];
    const body = [
      ...new BranchCounter(counters, false).block(scope.blocks.flatMap(({ body }) => body)),
      ...ports.flatMap((net) => countPortToggles(net, counters)),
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
