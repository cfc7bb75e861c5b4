/** Gives signals, memories and children their names, and makes them part of a module. */
import type { Memory as MemoryNode, Net, Origin, Scope } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { Bundled, buildShape, leafAt } from "./bundled.ts";
import { declarationFaults, declarationWarnings } from "./declarations.ts";
import { Memory } from "./memory.ts";
import { Module, moduleOf, scopeOf } from "./module.ts";
import { describeValue, exprOf } from "./operand.ts";
import { here } from "./origin.ts";
import { grow, type Recorder, report, requireRecorder, warn, wireCarrying } from "./recorder.ts";
import { RegArray } from "./reg-array.ts";
import { Signal } from "./signal.ts";

const takenNames = new WeakMap<Scope, Set<string>>();

/** A field's name must be free. A local's gets a number if it is not, since a helper may be called twice. */
type Naming = "field" | "local";

function reserve(scope: Scope, wanted: string, naming: Naming, origin: Origin): string {
  const taken = takenNames.get(scope) ?? new Set();
  takenNames.set(scope, taken);
  let name = wanted;
  for (let n = 2; taken.has(name); n = Math.max(n + 1, n > 64 ? taken.size : 0)) name = `${wanted}_${n}`;
  if (name !== wanted && naming === "field") {
    report("misuse", () => `two things are named ${pathOf({ name: wanted, scope })}`, origin);
  }
  taken.add(name);
  return name;
}

function adopt(item: Net | MemoryNode, scope: Scope, name: string, naming: Naming, group?: string): void {
  if (item.scope) return;
  // Fields are made before there is a design to count them in.
  if (naming === "field") grow();
  Object.assign(item, { name: reserve(scope, name, naming, item.origin), scope, anonymous: false, group });
  if ("op" in item) scope.nets.push(item);
  else scope.memories.push(item);
  for (const { kind, message } of declarationFaults.get(item) ?? []) {
    report(kind, () => `${pathOf(item)}: ${message}`, item.origin);
  }
  const warning = declarationWarnings.get(item.origin);
  if (warning) warn(warning.kind, () => `${pathOf(item)}: ${warning.message}`, item.origin);
}

export function nameIfNameless(net: Net, name: string): void {
  adopt(net, requireRecorder("a name").scope, name, "local");
}

/** A better name for a net that the user did not name. */
export function rename(net: Net, name: string): void {
  net.name = reserve(net.scope, name, "local", net.origin);
}

/** The nets that stand for some bits of another. */
const partNets = new WeakSet<Net>();

/** Makes `part` a net of `scope` that stands for the bits of `whole` from `low` up. Messages call it `whole[7:4]`. */
export function addBits(part: Net, whole: Net, low: number, scope: Scope): Net {
  const [, name, , base = "0"] = (partNets.has(whole) && /^(.*)\[(\d+:)?(\d+)\]$/.exec(whole.name)) || [
    "",
    whole.name,
  ];
  const from = Number(base) + low;
  const bits = part.width > 1 ? `${from + part.width - 1}:${from}` : from;
  const owner = whole.scope === scope ? "" : `${whole.scope.name}.`;
  scope.nets.push(Object.assign(part, { name: `${owner}${name}[${bits}]`, scope }));
  partNets.add(part);
  return part;
}

/** Once no message needs them, `y[7:4]` becomes `y_7_4`. */
export function renameBits(nets: readonly Net[]): void {
  for (const net of nets)
    if (partNets.has(net)) rename(net, net.name.replace(/[.[:]/g, "_").replace(/\]$/, ""));
}

function adoptChild(child: Scope, scope: Scope, name: string, naming: Naming): boolean {
  let root = scope;
  // Only a module whose fields are named can be an ancestor, which keeps deep hierarchies linear.
  while (takenNames.has(child) && root.parent) root = root.parent;
  if (child.parent || child === root) return false;
  child.name = reserve(scope, name, naming, child.origin);
  child.parent = scope;
  scope.children.push(child);
  return true;
}

export function isPlainContainer(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return (
    Array.isArray(value) || value instanceof Bundled || Object.getPrototypeOf(value) === Object.prototype
  );
}

/** Names all hardware in `value`, and in the children found there. */
function nameTree(scope: Scope, entries: [string, unknown][], naming: Naming): void {
  const pending = [{ scope, entries, naming }];
  const seen = new Set<object>();
  for (const owner of pending) {
    const visit = (value: unknown, name: string, group?: string): void => {
      if (value instanceof Signal) {
        const { expr } = value;
        if (expr.op === "net") adopt(expr, owner.scope, name, owner.naming, group);
        else if (owner.naming === "field" && expr.op !== "const") {
          // A field that holds an expression is a wire that carries it.
          const net = wireCarrying(expr, owner.scope.origin, { scope: owner.scope } as Recorder);
          adopt(net, owner.scope, name, owner.naming, group);
        }
      } else if (value instanceof Memory) {
        adopt(value.node, owner.scope, name, owner.naming, group);
      } else if (value instanceof RegArray) {
        for (const [path, leaf] of value.leaves) {
          adopt(leaf, owner.scope, path ? `${name}_${path}` : name, owner.naming, group ?? name);
        }
      } else if (value instanceof Module) {
        const child = scopeOf(value);
        if (adoptChild(child, owner.scope, name, owner.naming)) {
          pending.push({ scope: child, entries: takeFields(value), naming: "field" });
        }
      } else if (isPlainContainer(value) && !seen.has(value)) {
        seen.add(value);
        for (const [key, part] of Object.entries(value)) {
          if (typeof part === "object") visit(part, `${name}_${key}`, group ?? name);
        }
      }
    };
    for (const [name, value] of owner.entries) visit(value, name);
  }
}

/** Its signals also become read-only, so that a testbench's `dut.enable = 1` fails instead of losing the port. */
function takeFields(module: Module<object>): [string, unknown][] {
  const fields = Object.entries(module).filter(([name]) => name !== "params");
  for (const [name, value] of fields) {
    if (value instanceof Signal || value instanceof Bundled)
      Object.defineProperty(module, name, { writable: false });
  }
  return fields;
}

export function nameFields(module: Module<object>): void {
  nameTree(scopeOf(module), takeFields(module), "field");
}

/** Takes in what `build()` made and left without a name. */
export function nameLocals({ scope, locals, localScopes }: Recorder): void {
  // Children first, since their fields were declared during this build too.
  for (const child of localScopes) {
    if (child.parent) continue;
    nameTree(
      scope,
      [[child.moduleName.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase(), moduleOf(child)]],
      "local",
    );
  }
  for (const item of locals) {
    if (item.scope) continue;
    adopt(item, scope, "op" in item ? `_${item.storage}` : "_memory", "local");
    item.anonymous = true;
  }
  for (const item of locals) {
    if ("op" in item && item.direction && item.scope === scope) {
      report(
        "misuse",
        () => `the port ${pathOf(item)} is declared in build(); ports are fields`,
        item.origin,
      );
    }
  }
}

/** Names a value made in `build()`, so that it shows in waves and in Verilog. Use what this returns. */
export function named<T extends object>(name: string, value: T): T {
  const recorder = requireRecorder("named()");
  const origin = here();
  const nameable = (part: unknown): unknown => {
    const expr = exprOf(part);
    if (expr)
      return expr.op === "net" && !expr.scope ? part : new Signal(wireCarrying(expr, origin, recorder));
    if (part instanceof Bundled)
      return buildShape(Bundled.shapeOf(part), (_, path) => nameable(leafAt(part, path)));
    if (Array.isArray(part)) return part.map(nameable);
    if (isPlainContainer(part))
      return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, nameable(each)]));
    if (part === value && !(part instanceof Module || part instanceof Memory || part instanceof RegArray)) {
      report(
        "bad value",
        () => `named("${name}") needs a signal with a width, not ${describeValue(part)}`,
        origin,
      );
    }
    return part;
  };
  const result = nameable(value);
  nameTree(recorder.scope, [[name, result]], "local");
  return result as T;
}
