/** Which signals a viewer shows first, and in which groups. */
import { isModule } from "../lang/elaborate.ts";
import { scopeOf } from "../lang/module.ts";
import { describe, describeValue, exprOf } from "../lang/operand.ts";
import { RegArray } from "../lang/reg-array.ts";
import type { Expr, Memory, Net, Scope } from "../netlist/types.ts";
import type { Group, Row } from "./rows.ts";
import { type DumpPlan, pathInDump, type Variable } from "./variables.ts";

/** Titles, each over its signals, bundles, register arrays and modules. A module stands for its ports. */
export type View = Readonly<Record<string, readonly object[]>>;

/** Register arrays with more words than this are left to the viewer's signal tree. */
const WORDS_SHOWN = 64;

function isPort({ declared }: Variable): boolean {
  return "direction" in declared && declared.direction !== undefined;
}

function rowOf(variable: Variable, plan: DumpPlan): Row {
  const { width, members } = variable.declared;
  const path = pathInDump(variable, plan);
  return { path, trace: `${path.join(".")}${width > 1 ? `[${width - 1}:0]` : ""}`, width, members };
}

/** Puts the fields of each bundle, and the words of each array, in a group of their own. */
function gathered(variables: readonly Variable[], plan: DumpPlan, open: boolean): (Row | Group)[] {
  const members: (Row | Group)[] = [];
  const groups = new Map<string, Row[]>();
  for (const variable of variables) {
    const title = variable.declared.group;
    if (title !== undefined && !groups.has(title)) {
      const fields: Row[] = [];
      groups.set(title, fields);
      members.push({ title, open, members: fields });
    }
    (groups.get(title as string) ?? members).push(rowOf(variable, plan));
  }
  return members;
}

/** The ports and internals of each root, and then its children, folded. */
export function defaultGroups(plan: DumpPlan, roots: readonly Scope[]): Group[] {
  const { variables, scopeNames } = plan;
  const shown = (scope: Scope): Variable[] =>
    (variables.get(scope) ?? []).filter(
      ({ declared }) => !("depth" in declared) || declared.depth <= WORDS_SHOWN,
    );
  const groups = roots.flatMap((root) => {
    const [name, own] = [scopeNames.get(root), shown(root)];
    return [
      { title: `${name} ports`, open: true, members: gathered(own.filter(isPort), plan, true) },
      {
        title: `${name} internals`,
        open: true,
        members: gathered(
          own.filter((variable) => !isPort(variable)),
          plan,
          false,
        ),
      },
      ...root.children.map((child) => ({
        title: scopeNames.get(child) as string,
        open: false,
        members: gathered(shown(child), plan, false),
      })),
    ];
  });
  return groups.filter(({ members }) => members.length > 0);
}

function declaredAs({ variables }: DumpPlan, item: Net | Memory): Variable[] {
  return (variables.get(item.scope) ?? []).filter(({ declared }) => declared === item);
}

/** The variable of a net, or of one word of a register array, if it is in the dump. */
function variablesOf(plan: DumpPlan, expr: Expr): Variable[] {
  if (expr.op === "net") return declaredAs(plan, expr);
  if (expr.op !== "read" || expr.args[0].op !== "const") return [];
  const word = Number(expr.args[0].value);
  return declaredAs(plan, expr.memory).slice(word, word + 1);
}

/** A group of those of the signals that are in the dump, each once. */
export function groupOf(plan: DumpPlan, title: string, signals: readonly Expr[]): Group {
  const variables = new Set(signals.flatMap((expr) => variablesOf(plan, expr)));
  return { title, open: true, members: [...variables].map((variable) => rowOf(variable, plan)) };
}

export function chosenGroups(plan: DumpPlan, view: View): Group[] {
  const resolve = (item: unknown, title: string): Variable[] => {
    const expr = exprOf(item);
    let found: Variable[] = [];
    if (expr) found = variablesOf(plan, expr);
    else if (isModule(item)) found = (plan.variables.get(scopeOf(item)) ?? []).filter(isPort);
    else if (item instanceof RegArray)
      found = [...item.leaves.values()].flatMap((leaf) => declaredAs(plan, leaf));
    else if (typeof item === "object" && item && !("node" in item))
      found = Object.values(item).flatMap((part) => resolve(part, title));
    if (found.length > 0) return found;
    throw new TypeError(
      `the view's group "${title}" has ${expr ? describe(expr) : describeValue(item)}, which is not in the dump`,
    );
  };
  return Object.entries(view).map(([title, items]) => ({
    title,
    open: true,
    members: items.flatMap((item) => resolve(item, title)).map((variable) => rowOf(variable, plan)),
  }));
}
