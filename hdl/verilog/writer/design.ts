/** Writes a netlist as Verilog-2005: one module for each that differs, children first. */
import { InputError } from "../../io/input-error.ts";
import { type External, notesOf } from "../../netlist/chip-edge.ts";
import type { Memory, Net, Netlist, Scope, VerilogSource } from "../../netlist/types.ts";
import { scopesUnder } from "../../netlist/walk.ts";
import { externalModule } from "./chip-edge.ts";
import { derivedTriggers } from "./clocks.ts";
import { groupWires } from "./grouping.ts";
import type { Host } from "./host.ts";
import { Identifiers } from "./identifiers.ts";
import { type Child, writeModule } from "./module.ts";
import { writeWrapper } from "./wrapper.ts";

export interface VerilogDesign {
  readonly text: string;
  /** The top module's identifier. */
  readonly top: string;
  /** The hierarchical identifier of a net or a memory, from inside the top module. */
  pathOf(item: Net | Memory): string;
  /** The identifier of anything but the top module, within its own scope or its parent. */
  nameOf(item: Net | Memory | Scope): string;
  /** An identifier for one more module. */
  unusedModuleName(wanted: string): string;
}

/** A design on its way to other tools has true `inout` ports, and leaves external modules to them. */
export interface Delivery {
  /** Goes before the name of every module. */
  readonly prefix?: string;
  /** The top module's whole name. */
  readonly name?: string;
}

/** The parameters that are plain values, which the module's text has built in. */
function describeParams({ params }: Scope): string {
  const plain = Object.entries(params).filter(([, value]) =>
    ["number", "bigint", "boolean", "string"].includes(typeof value),
  );
  return plain.length > 0
    ? `// ${plain
        .map(([key, value]) => `${key} = ${value}`)
        .join(", ")
        .replace(/[^ -~]/g, "?")}\n`
    : "";
}

/**
 * Wires in `forced` are kept apart from their drivers and their equals, so that a `force` reaches nothing else.
 * An import is left to the user's own files if it has no netlist, or if there is a `host`.
 */
export function writeDesign(
  netlist: Netlist,
  forced: ReadonlySet<Net> = new Set(),
  host?: Host,
  delivery?: Delivery,
): VerilogDesign {
  const facts = {
    groups: groupWires(netlist),
    derived: derivedTriggers(netlist),
    forced,
    host,
    hasTriStates: !!delivery,
  };
  const externalOf = (scope: Scope): External | undefined => (delivery ? notesOf(scope).external : undefined);
  const sourceOf = ({ verilog }: Scope): VerilogSource | undefined =>
    host || verilog?.opaque ? verilog?.source : undefined;
  const moduleNames = new Identifiers();
  const theirs = netlist.scopes.filter(sourceOf).flatMap(scopesUnder);
  const externals = netlist.scopes.flatMap((scope) => externalOf(scope)?.name ?? []);
  for (const name of new Set([...theirs.map(({ moduleName }) => moduleName), ...externals]))
    moduleNames.claim(name);
  if (delivery?.name && moduleNames.has(delivery.name))
    throw new InputError(`the top module cannot be called ${delivery.name}, since that name is taken`);
  // The users' files may hold more modules than the design uses.
  const claimName = (scope: Scope): string =>
    moduleNames.claim(
      host
        ? `posedge_module_${scope.moduleName}`
        : `${delivery?.prefix ?? ""}${scope.moduleName}${sourceOf(scope) ? "_wrapper" : ""}`,
    );
  const top = delivery?.name ? moduleNames.claim(delivery.name) : claimName(netlist.top);
  const written = new Map<Scope, Child>();
  const definitions = new Map<string, { moduleName: string; text: string }>();
  const childrenFirst: Scope[] = [];
  for (const stack = [netlist.top]; stack.length > 0; ) {
    const scope = stack.pop() as Scope;
    childrenFirst.push(scope);
    if (!sourceOf(scope) && !externalOf(scope)) for (const child of scope.children) stack.push(child);
  }

  for (const scope of childrenFirst.reverse()) {
    const external = externalOf(scope);
    if (external) {
      written.set(scope, { ...externalModule(scope, external), text: "" });
      continue;
    }
    const source = sourceOf(scope);
    const module = source ? writeWrapper(scope, source) : writeModule(scope, written, facts);
    const key = `${scope.moduleName} ${describeParams(scope)}${module.text}`;
    let definition = definitions.get(key);
    if (!definition) {
      const moduleName = scope === netlist.top ? top : claimName(scope);
      definition = { moduleName, text: `${describeParams(scope)}module ${moduleName}${module.text}` };
      definitions.set(key, definition);
    }
    written.set(scope, { ...module, moduleName: definition.moduleName });
  }

  const parts = [
    "// Written by posedge.\n`default_nettype none",
    ...[...definitions.values()].map(({ text }) => text),
    "`default_nettype wire",
  ];
  return {
    text: `${parts.join("\n\n")}\n`,
    top,
    unusedModuleName: (wanted) => moduleNames.invent(wanted),
    nameOf: (item) =>
      (written.get(("parent" in item ? item.parent : item.scope) as Scope) as Child).names.nameOf(item),
    pathOf(item) {
      const steps: string[] = [];
      let named: Net | Memory | Scope = item;
      for (let scope: Scope | undefined = item.scope; scope; scope = scope.parent) {
        steps.push((written.get(scope) as Child).names.nameOf(named));
        named = scope;
      }
      return steps.reverse().join(".");
    },
  };
}
