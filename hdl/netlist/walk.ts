/** Traversals of the netlist. Only statement nesting, which the user wrote out, is followed by recursion. */
import type { Action, Expr, Net, Netlist, Scope, Statement } from "./types.ts";

/**
 * Visits each node under `roots` that is not `done`, operands first.
 * `visit` must make `done` true for its node; that is how a shared node is visited once.
 */
export function postorder<Node extends { readonly args: readonly Node[] }>(
  roots: readonly Node[],
  done: (node: Node) => boolean,
  visit: (node: Node) => void,
): void {
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const height = stack.length;
    const node = stack[height - 1];
    if (done(node)) {
      stack.pop();
      continue;
    }
    for (let i = node.args.length - 1; i >= 0; i--) if (!done(node.args[i])) stack.push(node.args[i]);
    if (stack.length === height) {
      stack.pop();
      visit(node);
    }
  }
}

/** Every distinct expression under `roots`, operands first. Nets are leaves. */
export function subexpressions(roots: readonly Expr[]): Set<Expr> {
  const seen = new Set<Expr>();
  postorder(
    roots,
    (expr) => seen.has(expr),
    (expr) => seen.add(expr),
  );
  return seen;
}

export function eachStatement(body: readonly Statement[], visit: (statement: Statement) => void): void {
  for (const statement of body) {
    visit(statement);
    if (statement.kind === "if" || statement.kind === "switch") {
      for (const branch of statement.branches) eachStatement(branch.body, visit);
      eachStatement(statement.otherwise, visit);
    }
  }
}

export function actionsOf(body: readonly Statement[]): Action[] {
  const actions: Action[] = [];
  eachStatement(body, (statement) => {
    if (statement.kind !== "if" && statement.kind !== "switch") actions.push(statement);
  });
  return actions;
}

/** The expressions that a statement itself reads, apart from those of its nested statements. */
export function operandsOf(statement: Statement): Expr[] {
  switch (statement.kind) {
    case "assign":
      return statement.part ? [statement.value, statement.part.offset] : [statement.value];
    case "fill":
      return [statement.value];
    case "write":
      return [statement.address, statement.value];
    case "assert":
      return [statement.condition];
    case "print":
      return statement.parts.flatMap((part) =>
        typeof part !== "string" && "value" in part ? part.value : [],
      );
    case "if":
      return statement.branches.map((branch) => branch.condition);
    case "switch":
      return [statement.subject];
  }
}

export function expressionsOf(body: readonly Statement[]): Expr[] {
  const expressions: Expr[] = [];
  eachStatement(body, (statement) => {
    for (const operand of operandsOf(statement)) expressions.push(operand);
  });
  return expressions;
}

/** The statements that bear on some nets: their assignments, inside the conditions that decide them. */
export function project(body: readonly Statement[], ...nets: readonly Net[]): Statement[] {
  const kept: Statement[] = [];
  for (const statement of body) {
    if (statement.kind === "assign" && nets.includes(statement.target)) kept.push(statement);
    if (statement.kind !== "if" && statement.kind !== "switch") continue;
    const otherwise = project(statement.otherwise, ...nets);
    const branches = statement.branches.map((branch) => ({ ...branch, body: project(branch.body, ...nets) }));
    // An empty branch matters only when it keeps a later one from running.
    while (otherwise.length === 0 && branches.at(-1)?.body.length === 0) branches.pop();
    if (branches.length > 0 || otherwise.length > 0)
      kept.push({ ...statement, branches, otherwise } as Statement);
  }
  return kept;
}

/** The assertions and prints, inside the conditions that decide them. */
export function withoutAssignments(body: readonly Statement[]): Statement[] {
  return body.flatMap((statement): Statement[] => {
    if (statement.kind !== "if" && statement.kind !== "switch")
      return "target" in statement ? [] : [statement];
    const otherwise = withoutAssignments(statement.otherwise);
    const branches = statement.branches.map((arm) => ({ ...arm, body: withoutAssignments(arm.body) }));
    while (otherwise.length === 0 && branches.at(-1)?.body.length === 0) branches.pop();
    return branches.length + otherwise.length > 0 ? [{ ...statement, branches, otherwise } as Statement] : [];
  });
}

/** `project` for each net that the statements assign, in one pass. */
export function projectEach(body: readonly Statement[]): Map<Net, Statement[]> {
  const kept = new Map<Net, Statement[]>();
  const keep = (net: Net, statement: Statement): void => {
    if (!kept.get(net)?.push(statement)) kept.set(net, [statement]);
  };
  for (const statement of body) {
    if (statement.kind === "assign") keep(statement.target, statement);
    if (statement.kind !== "if" && statement.kind !== "switch") continue;
    const arms = [...statement.branches.map((branch) => branch.body), statement.otherwise].map(projectEach);
    const lastArm = new Map(arms.flatMap((arm, i) => [...arm.keys()].map((net) => [net, i] as const)));
    const empty = statement.branches.map((branch) => ({ ...branch, body: [] }));
    for (const [net, last] of lastArm) {
      const branches = empty
        .slice(0, last + 1)
        .map((branch, i) => (arms[i].has(net) ? { ...branch, body: arms[i].get(net) } : branch));
      keep(net, { ...statement, branches, otherwise: arms[arms.length - 1].get(net) ?? [] } as Statement);
    }
  }
  return kept;
}

/** The values, and all the logic in front of them as far as registers and inputs. */
export function faninOf({ drivers }: Netlist, values: readonly Expr[]): Set<Expr> {
  const reached = new Set<Expr>(values);
  for (const expr of reached)
    for (const input of expr.op === "net" ? expressionsOf(drivers.get(expr) ?? []) : expr.args)
      reached.add(input);
  return reached;
}

/** Whether the logic in front of any latch reads `net`. */
export function feedsLatch(netlist: Netlist, net: Net): boolean {
  return faninOf(
    netlist,
    netlist.nets.filter(({ latch }) => latch),
  ).has(net);
}

/** The scope and all below it, parents first. */
export function scopesUnder(top: Scope): Scope[] {
  const scopes: Scope[] = [];
  const stack = [top];
  for (let scope = stack.pop(); scope; scope = stack.pop()) {
    scopes.push(scope);
    for (const child of scope.children.toReversed()) stack.push(child);
  }
  return scopes;
}

export function scopePath(scope: Scope): string {
  const names: string[] = [];
  for (let at: Scope | undefined = scope; at; at = at.parent) names.push(at.name);
  return names.reverse().join(".");
}

/** The hierarchical name of a net or memory, such as `Core.rob.head`. */
export function pathOf(item: { readonly name: string; readonly scope: Scope | undefined }): string {
  return item.scope ? `${scopePath(item.scope)}.${item.name}` : item.name || "an unnamed signal";
}
