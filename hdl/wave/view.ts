/** Which signals a viewer shows first, and in which groups. */
import { isModule } from "../lang/elaborate.ts";
import { scopeOf } from "../lang/module.ts";
import { describe, describeValue, exprOf } from "../lang/operand.ts";
import { RegArray } from "../lang/reg-array.ts";
import type { Memory, Net, Scope } from "../netlist/types.ts";
import type { DumpPlan, Variable } from "./variables.ts";

/** Titles, each over its signals, bundles, register arrays and modules. A module stands for its ports. */
export type View = Readonly<Record<string, readonly object[]>>;

export interface Group {
  readonly title: string;
  readonly open: boolean;
  readonly members: readonly (Variable | Group)[];
}

/** Register arrays with more words than this are left to the viewer's signal tree. */
const WORDS_SHOWN = 64;

function isPort({ declared }: Variable): boolean {
  return "direction" in declared && declared.direction !== undefined;
}

/** Puts the fields of each bundle, and the words of each array, in a group of their own. */
function gathered(variables: readonly Variable[], open: boolean): (Variable | Group)[] {
  const members: (Variable | Group)[] = [];
  const groups = new Map<string, Variable[]>();
  for (const variable of variables) {
    const title = variable.declared.group;
    if (title !== undefined && !groups.has(title)) {
      const fields: Variable[] = [];
      groups.set(title, fields);
      members.push({ title, open, members: fields });
    }
    (groups.get(title as string) ?? members).push(variable);
  }
  return members;
}

/** The ports and internals of each root, and then its children, folded. */
export function defaultGroups({ variables, scopeNames }: DumpPlan, roots: readonly Scope[]): Group[] {
  const shown = (scope: Scope): Variable[] =>
    (variables.get(scope) ?? []).filter(
      ({ declared }) => !("depth" in declared) || declared.depth <= WORDS_SHOWN,
    );
  const groups = roots.flatMap((root) => {
    const [name, own] = [scopeNames.get(root), shown(root)];
    return [
      { title: `${name} ports`, open: true, members: gathered(own.filter(isPort), true) },
      {
        title: `${name} internals`,
        open: true,
        members: gathered(
          own.filter((variable) => !isPort(variable)),
          false,
        ),
      },
      ...root.children.map((child) => ({
        title: scopeNames.get(child) as string,
        open: false,
        members: gathered(shown(child), false),
      })),
    ];
  });
  return groups.filter(({ members }) => members.length > 0);
}

export function chosenGroups({ variables }: DumpPlan, view: View): Group[] {
  const declaredAs = (item: Net | Memory): Variable[] =>
    (variables.get(item.scope) ?? []).filter(({ declared }) => declared === item);

  const resolve = (item: unknown, title: string): Variable[] => {
    const expr = exprOf(item);
    let found: Variable[] = [];
    if (expr?.op === "net") found = declaredAs(expr);
    else if (expr?.op === "read" && expr.args[0].op === "const") {
      const word = Number(expr.args[0].value);
      found = declaredAs(expr.memory).slice(word, word + 1);
    } else if (isModule(item)) found = (variables.get(scopeOf(item)) ?? []).filter(isPort);
    else if (item instanceof RegArray) found = [...item.leaves.values()].flatMap(declaredAs);
    else if (!expr && typeof item === "object" && item && !("node" in item))
      found = Object.values(item).flatMap((part) => resolve(part, title));
    if (found.length > 0) return found;
    throw new TypeError(
      `the view's group "${title}" has ${expr ? describe(expr) : describeValue(item)}, which is not in the dump`,
    );
  };
  return Object.entries(view).map(([title, items]) => ({
    title,
    open: true,
    members: items.flatMap((item) => resolve(item, title)),
  }));
}
