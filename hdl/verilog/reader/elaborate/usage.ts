/** Looks through a module before it is elaborated, for what decides how an array or a variable is to be stored. */
import { type Node, nodesUnder } from "../yosys/tree.ts";

/** How a module writes its variables. They go by name alone, whatever block they are in. */
export interface Usage {
  /** The names that logic with no clock writes: at all, and at an index that is not a constant. */
  readonly unclocked: Set<string>;
  readonly unclockedAtSignal: Set<string>;
  /** The names that are written on a clock edge: at all, and at an index that is not a constant. */
  readonly clocked: Set<string>;
  readonly clockedAtSignal: Set<string>;
  /** Written in a block that has several edges, or by a blocking assignment in a block that also reads it. */
  readonly unlikeRam: Set<string>;
  /** The names that more than one clocked block writes. */
  readonly shared: Set<string>;
  /** The names that a block assigns a z. */
  readonly floating: Set<string>;
}

const usages = new WeakMap<Node, Usage>();

const isEdge = ({ kind }: Node): boolean => kind === "POSEDGE" || kind === "NEGEDGE";
const isProcedural = ({ kind }: Node): boolean => kind === "ASSIGN_EQ" || kind === "ASSIGN_LE";
const lastName = ({ name }: Node): string => name.slice(name.lastIndexOf(".") + 1);

function targetsOf(left: Node): Node[] {
  if (left.kind === "CONCAT") return left.children.flatMap(targetsOf);
  return left.kind === "PREFIX" ? targetsOf(left.children[1]) : [left];
}

export function usageOf(module: Node): Usage {
  const known = usages.get(module);
  if (known) return known;
  const usage: Usage = {
    unclocked: new Set(),
    unclockedAtSignal: new Set(),
    clocked: new Set(),
    clockedAtSignal: new Set(),
    unlikeRam: new Set(),
    shared: new Set(),
    floating: new Set(),
  };
  const nodes = nodesUnder(module);
  const constants = new Set(
    nodes.flatMap(({ kind, name, children }) =>
      kind === "FOR" ? children[0].children[0].name : /PARAM|GENVAR|ENUM_ITEM/.test(kind) ? name : [],
    ),
  );
  const hasZ = (node: Node): boolean =>
    nodesUnder(node).some(({ bits, name }) => /[z?]/.test(bits) || floats.has(name));
  const floats = new Set<string>();
  for (const node of nodes) if (/PARAM/.test(node.kind) && hasZ(node)) floats.add(node.name);
  const isAtSignal = ({ children: [select] }: Node): boolean =>
    nodesUnder(select.kind === "MULTIRANGE" ? select.children[0] : select).some(
      ({ kind, name }) => kind === "IDENTIFIER" && !constants.has(name),
    );

  const procedurally = new Set<string>();
  for (const node of nodes) {
    if (node.kind === "TCALL") for (const arg of node.children) procedurally.add(arg.name);
    if (node.kind === "ASSIGN")
      for (const target of targetsOf(node.children[0])) usage.unclocked.add(lastName(target));
    for (const target of isProcedural(node) ? targetsOf(node.children[0]) : []) {
      procedurally.add(lastName(target));
      if (hasZ(node.children[1])) usage.floating.add(lastName(target));
    }
    if (node.kind !== "ALWAYS") continue;
    const edges = node.children.filter(isEdge).length;
    const inside = nodesUnder(node);
    const earlier = new Set(usage.clocked);
    for (const assignment of inside.filter(isProcedural)) {
      for (const target of targetsOf(assignment.children[0]).filter(({ children }) => children.length > 0)) {
        const name = lastName(target);
        (edges > 0 ? usage.clocked : usage.unclocked).add(name);
        if (isAtSignal(target)) (edges > 0 ? usage.clockedAtSignal : usage.unclockedAtSignal).add(name);
        if (edges > 0 && earlier.has(name)) usage.shared.add(name);
        if (edges > 1) usage.unlikeRam.add(name);
      }
    }
    const blocking = inside
      .filter(({ kind }) => kind === "ASSIGN_EQ")
      .flatMap(({ children }) => targetsOf(children[0]));
    const written = new Set(inside.filter(isProcedural).flatMap(({ children }) => targetsOf(children[0])));
    const read = new Set(
      inside.filter((each) => each.kind === "IDENTIFIER" && !written.has(each)).map(lastName),
    );
    for (const name of blocking.map(lastName)) if (read.has(name)) usage.unlikeRam.add(name);
  }
  // An array that no statement writes can only be driven through ports.
  for (const { kind, children } of nodes)
    for (const target of kind === "ARGUMENT" ? children.flatMap(targetsOf) : [])
      if (!procedurally.has(lastName(target))) usage.unclocked.add(lastName(target));
  usages.set(module, usage);
  return usage;
}
