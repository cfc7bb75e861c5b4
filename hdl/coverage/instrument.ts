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
  /** A sampling process for each module. It runs on that module's first clock, and can be run at any other time too. */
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
  const distinctClocks = (some: readonly Process[]): Trigger[] => {
    const all = some.map(({ triggers: [{ net, edge }] }) => ({ net: aliases.get(net) ?? net, edge }));
    return all.filter((a, i) => all.findIndex((b) => a.net === b.net && a.edge === b.edge) === i);
  };
  // A module without a clock has those of its parent, and such a top module has all that there are.
  const clocks = new Map<Scope | undefined, Trigger[]>([[undefined, distinctClocks(processes)]]);
  const samplers = scopes.map((scope): Process[] => {
    const own =
      scope.processes.length > 0 ? distinctClocks(scope.processes) : (clocks.get(scope.parent) ?? []);
    clocks.set(scope, own);
    const ports =
      scope === top
        ? top.nets.filter((net) => net.direction && net.storage === "wire" && !clockNets.has(net))
        : [];
    // Each clock has counters of its own, since a register has one block.
    return (own.length > 0 ? own.map((clock) => [clock]) : [[]]).flatMap((triggers) => {
      const body = [
        ...new BranchCounter(counters, false).block(scope.blocks.flatMap(({ body }) => body)),
        ...ports.flatMap((net) => countPortToggles(net, counters)),
      ];
      return body.length > 0 ? [{ triggers, body, origin: scope.origin }] : [];
    });
  });
  return {
    netlist: {
      ...netlist,
      nets: [...netlist.nets, ...counters.nets],
      memories: [...netlist.memories, ...counters.memories],
      processes: [...counting, ...samplers.flat().filter(({ triggers }) => triggers.length > 0)],
    },
    samplers: samplers.flatMap((each) => each.slice(0, 1)),
    probes: counters.probes,
  };
}
