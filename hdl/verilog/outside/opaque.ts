/** A Verilog module with ports, signals and instances but no netlist inside. Only a simulator can run it. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import type { Module } from "../../lang/module.ts";
import { widthFault } from "../../lang/operand.ts";
import { formatLocation } from "../../netlist/problems.ts";
import type { Net, Origin, SimulatorNeed, VerilogSource } from "../../netlist/types.ts";
import { Draft, PADDED_WORDS, SHOWN_WORDS } from "../reader/draft.ts";
import { modulesFor } from "../reader/fields.ts";
import { instantiation } from "../writer/wrapper.ts";
import { describeNeed, SIMULATORS } from "./choice.ts";
import { describe } from "./describe.ts";
import { type FoundInstance, type FoundSignal, instancesUnder, nameOf } from "./hierarchy.ts";
import { isInstalled, Refusal } from "./simulator.ts";
import { TOP } from "./top.ts";

/** Icarus goes first: it has X, and needs no C++ compiler. */
function askSimulators(
  source: VerilogSource,
  need: SimulatorNeed,
): { found: FoundInstance; by: keyof typeof SIMULATORS } {
  const text = [`module ${TOP};`, ...instantiation(source, []), "endmodule\n"].join("\n");
  const refusals: string[] = [];
  const missing: string[] = [];
  for (const by of ["icarus", "verilator"] as const) {
    const simulator = SIMULATORS[by];
    try {
      if (isInstalled(simulator))
        return {
          found: describe(simulator, { sources: [source], text, timescale: "1ns" }).root.children[0],
          by,
        };
      missing.push(simulator.install);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error.message);
    }
  }
  if (refusals.length === 0)
    throw new InputError(
      `${describeNeed(need)}. A simulator can run this: install ${missing[0]}, or for SystemVerilog ${missing[1]}`,
    );
  throw new InputError(
    [
      describeNeed(need),
      ...refusals,
      ...missing.map((install) => `If the Verilog is right, install ${install}`),
    ].join("\n"),
  );
}

function addNet(
  draft: Draft,
  name: string,
  width: number,
  storage: Net["storage"],
  origin: Origin,
  direction?: Net["direction"],
): Net {
  const net = draft.net({ width, storage, origin, direction }, name);
  net.verilogName = name;
  draft.expose(net);
  return net;
}

function addMemory(draft: Draft, signal: FoundSignal, origin: Origin): void {
  const { first, count } = signal.words as NonNullable<FoundSignal["words"]>;
  const firstIndex = first > 0 && first <= PADDED_WORDS ? 0 : first;
  const layout = { depth: first - firstIndex + count, width: signal.width, firstIndex, origin };
  const { memory, faults } = draft.memory(nameOf(signal), layout);
  if (faults.length > 0) return;
  if (count <= SHOWN_WORDS) Object.assign(memory, { kind: "registers" });
  draft.expose(memory);
}

function draftOf(instance: FoundInstance, isRoot: boolean): Draft {
  const origin = { locate: () => instance.location };
  const draft = new Draft(instance.module, instance.parameters, origin);
  const signals = new Map(instance.signals.map((signal) => [nameOf(signal), signal]));
  for (const { name, direction, width } of instance.ports) {
    const signal = signals.get(name);
    if (width === 0 || signal?.words || widthFault(width)) {
      if (!isRoot) continue;
      throw new InputError(
        `${formatLocation(instance.location)}: the port ${name} is not a vector of bits; put ${instance.module} inside a module whose ports are`,
      );
    }
    signals.delete(name);
    const storage = direction === "output" && signal?.writable ? "reg" : "wire";
    const port = addNet(draft, name, width, storage, origin, direction === "input" ? "input" : "output");
    if (direction === "inout" && isRoot)
      addNet(draft, `${port.name}_in`, width, "wire", origin, "input").verilogName = undefined;
  }
  for (const [name, signal] of signals) {
    if (signal.words) addMemory(draft, signal, origin);
    else if (!widthFault(signal.width))
      addNet(draft, name, signal.width, signal.writable ? "reg" : "wire", origin);
  }
  return draft;
}

/** Throws if no simulator that is installed takes the Verilog. */
export function opaqueModule(source: VerilogSource, need: SimulatorNeed): Module<object> {
  const { found, by } = askSimulators(source, need);
  // Icarus only warns of these.
  const stray = Object.keys(source.parameters).find((name) => by === "icarus" && !(name in found.parameters));
  if (stray)
    throw new InputError(
      `${source.module} has no parameter "${stray}"${didYouMean(stray, Object.keys(found.parameters))}`,
    );
  const drafts = new Map<FoundInstance | undefined, Draft>();
  for (const instance of instancesUnder(found)) {
    const [draft, parent] = [draftOf(instance, instance === found), drafts.get(instance.parent)];
    drafts.set(instance, draft);
    parent?.adopt(draft, nameOf(instance));
  }
  (drafts.get(found) as Draft).scope.verilog = { source, need, opaque: by };
  return modulesFor([...drafts.values()]);
}
