/**
 * Registers that sample what an unrelated clock changes. Two clocks are related if they come from a common source, as a
 * gated, divided or inverted clock does from its own. A synchroniser's first register is marked `// on purpose`.
 */
import { findAliases } from "../../netlist/aliases.ts";
import { components } from "../../netlist/components.ts";
import type { Action, Expr, Memory, Net, Netlist, Origin, Scope, Statement } from "../../netlist/types.ts";
import { actionsOf, expressionsOf, operandsOf, pathOf, scopesUnder } from "../../netlist/walk.ts";
import { authorOf } from "./authors.ts";
import { isOnPurpose } from "./source-text.ts";
import { type PendingWarning, WATCH_LIMIT } from "./warning.ts";

type State = Net | Memory;
/** A value or a memory. */
type Node = Expr | Memory;

/** For each node under `roots`, the OR of `own` over all that it reads. */
function gathered(
  roots: readonly Node[],
  inputsOf: (node: Node) => readonly Node[],
  own: (node: Node) => bigint,
): Map<Node, bigint> {
  const masks = new Map<Node, bigint>();
  for (const { nodes } of components(roots, inputsOf)) {
    let mask = 0n;
    for (const node of nodes)
      mask = inputsOf(node).reduce((sofar, input) => sofar | (masks.get(input) ?? 0n), mask | own(node));
    for (const node of nodes) masks.set(node, mask);
  }
  return masks;
}

function isMarked(origin: Origin): boolean {
  const location = origin.locate();
  return location !== undefined && isOnPurpose(location);
}

/** A set of clocks is a mask, with a bit for each. */
class Domains {
  readonly #clocks: readonly Net[];
  readonly #netlist: Netlist;
  readonly #clockedBy = new Map<Node, Net[]>();
  readonly #sources: Map<Node, bigint>;
  #changedBy: Map<Node, bigint> | undefined;

  constructor(netlist: Netlist, clockOf: readonly Net[]) {
    this.#netlist = netlist;
    this.#clocks = [...new Set(clockOf)];
    for (const [i, { body }] of netlist.processes.entries()) {
      for (const target of new Set(
        actionsOf(body).flatMap((action) => ("target" in action ? action.target : [])),
      ))
        this.#clockedBy.set(target, [...(this.#clockedBy.get(target) ?? []), clockOf[i]]);
    }
    // A clock comes from the logic before it, and from the clocks of the registers there, back to inputs of the design.
    const madeFrom = (node: Node): readonly Node[] => this.#clockedBy.get(node) ?? this.#inputsOf(node);
    let count = 0n;
    const isSource = (node: Node): boolean =>
      "op" in node && node.op === "net" && madeFrom(node).length === 0;
    this.#sources = gathered(this.#clocks, madeFrom, (node) => (isSource(node) ? 1n << count++ : 0n));
  }

  /** The clocks that have no source in common with this one. */
  unrelatedTo(clock: Net): bigint {
    const own = this.#sources.get(clock) ?? 0n;
    return this.#maskOf(
      this.#clocks.filter((other) => other !== clock && ((this.#sources.get(other) ?? 0n) & own) === 0n),
    );
  }

  /** The clocks on whose edges this can change. */
  changedBy(node: Node): bigint {
    this.#changedBy ??= gathered(
      this.#netlist.processes.flatMap(({ body }) => expressionsOf(body)),
      (each) => this.#inputsOf(each),
      (each) => this.#maskOf(this.#clockedBy.get(each) ?? []),
    );
    return this.#changedBy.get(node) ?? 0n;
  }

  /** A register or memory of one of these clocks that the values read, and its clock. One that is marked does not count. */
  sourceAmong(values: readonly Expr[], clocks: bigint): [State, Net] | undefined {
    const reached = new Set<Node>(values);
    for (const node of reached) {
      if ((this.changedBy(node) & clocks) === 0n) continue;
      const clock = this.#clockedBy.get(node)?.find((each) => this.#maskOf([each]) & clocks);
      if (clock && !isMarked((node as State).origin)) return [node as State, clock];
      for (const input of this.#inputsOf(node)) reached.add(input);
    }
    return undefined;
  }

  #maskOf(clocks: readonly Net[]): bigint {
    return clocks.reduce((mask, clock) => mask | (1n << BigInt(this.#clocks.indexOf(clock))), 0n);
  }

  #inputsOf(node: Node): readonly Node[] {
    if (!("op" in node)) return [];
    if (node.op === "net") return expressionsOf(this.#netlist.drivers.get(node) ?? []);
    return node.op === "read" ? [node.memory, ...node.args] : node.args;
  }
}

/** Visits each change of state, with those of its operands and of the conditions before it that `matters` picks. */
function eachChange(
  body: readonly Statement[],
  matters: (expr: Expr) => boolean,
  visit: (action: Action & { target: State }, reads: readonly Expr[]) => void,
  outer: readonly Expr[] = [],
): void {
  for (const statement of body) {
    const operands = operandsOf(statement);
    const upTo = (count: number): Expr[] => [...outer, ...operands.slice(0, count).filter(matters)];
    if ("target" in statement) visit(statement, upTo(operands.length));
    if (statement.kind !== "if" && statement.kind !== "switch") continue;
    const arms = [...statement.branches.map((branch) => branch.body), statement.otherwise];
    for (const [i, arm] of arms.entries()) eachChange(arm, matters, visit, upTo(i + 1));
  }
}

/** Within a library unit, it is the line that makes the instance that a user can do something about. */
function usersLine(origin: Origin, scope: Scope): Origin {
  const candidates = [origin];
  for (let at: Scope | undefined = scope; at?.parent; at = at.parent) candidates.push(at.origin);
  return candidates.find((each) => authorOf(each.locate()?.file ?? "") === "user") ?? origin;
}

export function crossingWarnings(netlist: Netlist): PendingWarning[] {
  if (netlist.processes.length < 2) return [];
  const aliases = findAliases(netlist);
  const clockOf = netlist.processes.map(({ triggers: [{ net }] }) => aliases.get(net) ?? net);
  if (new Set(clockOf).size < 2) return [];

  const domains = new Domains(netlist, clockOf);
  // Verilog has synchronisers of its own, which we cannot tell from mistakes.
  const imported = new Set(netlist.scopes.filter((scope) => scope.verilog).flatMap(scopesUnder));
  const warnings: PendingWarning[] = [];
  const warned = new Set<State>();
  const scopeOf = netlist.scopes.flatMap((scope) => scope.processes.map(() => scope));
  for (const [i, { body }] of netlist.processes.entries()) {
    const others = imported.has(scopeOf[i]) ? 0n : domains.unrelatedTo(clockOf[i]);
    if (others === 0n) continue;
    const isForeign = (expr: Expr): boolean => (domains.changedBy(expr) & others) !== 0n;
    eachChange(body, isForeign, ({ target, origin }, reads) => {
      if (reads.length === 0 || warned.has(target) || warnings.length >= WATCH_LIMIT || isMarked(origin))
        return;
      const [source, clock] = domains.sourceAmong(reads, others) ?? [];
      if (!source || !clock) return;
      warned.add(target);
      const message = (): string =>
        `${pathOf(target)} is clocked by ${pathOf(clockOf[i])}, and samples ${pathOf(source)}, which changes on ${pathOf(clock)}; cross with a Synchroniser, ResetSynchroniser, PulseCrossing or AsyncFifo from posedge/library`;
      warnings.push({ kind: "clock crossing", message, origin: usersLine(origin, scopeOf[i]) });
    });
  }
  return warnings;
}
