/** Yosys gives every mux a wire. This nests them again, as the branches of what they feed. */
import { mapAssignments } from "../../../netlist/rewrite.ts";
import type { Expr, Net, Statement } from "../../../netlist/types.ts";
import { eachStatement, operandsOf } from "../../../netlist/walk.ts";
import { assign, type Draft } from "../draft.ts";
import { Joiner } from "./join.ts";

/** A tree is cut after this many muxes, because statements are walked by recursion. */
const DEEPEST = 48;

const isTemporary = (net: Net): boolean => net.anonymous && !net.direction && net.storage === "wire";

/** How many places read each expression, among those that a name, a port or a process needs. */
function countReaders({ wires, scope }: Draft): Map<Expr, number> {
  const readers = new Map<Expr, number>();
  const pending: Expr[] = scope.processes.flatMap(({ triggers }) => triggers.map(({ net }) => net));
  const visit = (body: readonly Statement[]): void =>
    eachStatement(body, (statement) => pending.push(...operandsOf(statement)));
  for (const { body } of scope.processes) visit(body);
  for (const [net, body] of wires) if (!isTemporary(net)) visit(body);
  for (const expr of pending) {
    const before = readers.get(expr) ?? 0;
    readers.set(expr, before + 1);
    if (before > 0) continue;
    if (expr.op === "net" && isTemporary(expr)) visit(wires.get(expr) ?? []);
    for (const arg of expr.args) pending.push(arg);
  }
  return readers;
}

export function rebuildBranches(draft: Draft): void {
  const { wires, scope } = draft;
  const readers = countReaders(draft);
  const joiner = new Joiner();
  const gone = new Set([...wires.keys()].filter((net) => isTemporary(net) && !readers.has(net)));
  const isAbsorbable = (expr: Expr): expr is Net =>
    expr.op === "net" && isTemporary(expr) && readers.get(expr) === 1;

  const nest = (body: readonly Statement[], depth: number, outer?: Net): Statement[] =>
    mapAssignments(body, ({ target: own, value, origin }) => {
      const target = outer ?? own;
      if (value === target && target.storage === "reg") return [];
      if (depth === DEEPEST || !isAbsorbable(value) || done.has(value))
        return [assign(target, value, origin)];
      gone.add(value);
      return nest(wires.get(value) ?? [], depth + 1, target);
    });
  const done = new Set<Net>();

  for (const process of scope.processes) {
    const nested = nest(process.body, 0);
    // The branches for asynchronous resets must stay as they are.
    const [first] = nested;
    const body =
      process.triggers.length > 1 && first.kind === "if"
        ? [{ ...first, otherwise: joiner.join(first.otherwise) }]
        : joiner.join(nested);
    process.body.length = 0;
    for (const statement of body) process.body.push(statement);
  }
  const nets = [...wires.keys()];
  // Wires that may be absorbed go last, when it is known whether they were.
  for (const net of [...nets.filter((each) => !isAbsorbable(each)), ...nets.filter(isAbsorbable).reverse()]) {
    if (gone.has(net)) continue;
    done.add(net);
    wires.set(net, joiner.join(nest(wires.get(net) ?? [], 0)));
  }
  for (const net of gone) wires.delete(net);
  const kept = scope.nets.filter((net) => !gone.has(net));
  scope.nets.length = 0;
  for (const net of kept) scope.nets.push(net);

  const assigned = new Set<Net>();
  for (const { body } of scope.processes)
    eachStatement(body, (statement) => statement.kind === "assign" && assigned.add(statement.target));
  // A register that only ever holds still needs a driver.
  for (const net of kept) {
    if (net.storage === "reg" && !assigned.has(net))
      scope.processes.find(({ triggers }) => triggers.length === 1)?.body.push(assign(net, net, net.origin));
  }
}
