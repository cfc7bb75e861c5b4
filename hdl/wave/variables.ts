/** Which signals a dump holds, and what they are called in it. */
import { findAliases } from "../netlist/aliases.ts";
import type { Memory, Net, Netlist, Scope } from "../netlist/types.ts";

/** A value to follow. Nets that only repeat one another share one. */
export interface Traced {
  readonly code: string;
  readonly source: Net | Memory;
  /** The word's index, for a register array. */
  readonly word: number | undefined;
}

export interface Variable {
  readonly name: string;
  readonly declared: Net | Memory;
  readonly traced: Traced;
}

export interface DumpPlan {
  readonly variables: ReadonlyMap<Scope, readonly Variable[]>;
  readonly scopeNames: ReadonlyMap<Scope, string>;
  readonly traced: readonly Traced[];
}

// Letters only: some readers stumble over codes that start with `#`, `$` or a digit.
const CODE_LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

function identifierCode(index: number): string {
  let code = "";
  for (let rest = index; rest >= 0; rest = Math.floor(rest / CODE_LETTERS.length) - 1) {
    code += CODE_LETTERS[rest % CODE_LETTERS.length];
  }
  return code;
}

export function plainIdentifier(name: string, taken: Set<string>): string {
  const base = name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
  let unique = base;
  for (let n = 2; taken.has(unique); n++) unique = `${base}_${n}`;
  taken.add(unique);
  return unique;
}

/** The scopes under `roots`, to `depth` levels: 1 is the roots alone. */
export function scopesToDepth(roots: readonly Scope[], depth: number): Scope[] {
  const levels = [roots];
  while (levels.length < depth && levels[levels.length - 1].length > 0)
    levels.push(levels[levels.length - 1].flatMap((scope) => scope.children));
  return levels.flat();
}

/** The scopes of a variable, and then its name. */
export function pathInDump({ name, declared }: Variable, { scopeNames }: DumpPlan): string[] {
  const path = [name];
  for (let scope: Scope | undefined = declared.scope; scope; scope = scope.parent)
    path.push(scopeNames.get(scope) as string);
  return path.reverse();
}

/** Gives the signals their names and codes. Unless `shared`, each net has a code of its own, as it must if it may be forced. */
export function planDump(netlist: Netlist, scopes: readonly Scope[], shared = true): DumpPlan {
  const aliases = shared ? findAliases(netlist) : new Map<Net, Net>();
  const traced: Traced[] = [];
  const byNet = new Map<Net, Traced>();
  const trace = (source: Net | Memory, word?: number): Traced => {
    traced.push({ code: identifierCode(traced.length), source, word });
    return traced[traced.length - 1];
  };
  const variables = new Map<Scope, Variable[]>();
  const scopeNames = new Map([[netlist.top, plainIdentifier(netlist.top.name, new Set())]]);
  const dumped = new Set(scopes);

  for (const scope of netlist.scopes) {
    const taken = new Set<string>();
    const list: Variable[] = [];
    for (const net of dumped.has(scope) ? scope.nets : []) {
      if (net.anonymous) continue;
      const source = aliases.get(net) ?? net;
      const followed = byNet.get(source) ?? trace(source);
      byNet.set(source, followed);
      list.push({ name: plainIdentifier(net.name, taken), declared: net, traced: followed });
    }
    for (const child of scope.children) scopeNames.set(child, plainIdentifier(child.name, taken));
    for (const memory of dumped.has(scope) ? scope.memories : []) {
      if (memory.anonymous || memory.kind === "ram") continue;
      for (let word = 0; word < memory.depth; word++) {
        list.push({
          name: plainIdentifier(`${memory.name}_${word}`, taken),
          declared: memory,
          traced: trace(memory, word),
        });
      }
    }
    if (dumped.has(scope)) variables.set(scope, list);
  }
  return { variables, scopeNames, traced };
}
