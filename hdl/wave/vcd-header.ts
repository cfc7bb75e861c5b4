/** The declarations at the head of a VCD. */
import type { EnumMembers, Scope } from "../netlist/types.ts";
import { enumComment } from "./read/enums.ts";
import { type DumpPlan, pathInDump } from "./variables.ts";

export const END_OF_HEADER = "$enddefinitions $end";

function enumComments(plan: DumpPlan): string[] {
  const users = new Map<EnumMembers, string[]>();
  for (const variable of [...plan.variables.values()].flat()) {
    const { members } = variable.declared;
    if (!members) continue;
    const name = pathInDump(variable, plan).join(".");
    if (!users.get(members)?.push(name)) users.set(members, [name]);
  }
  return [...users].map(([members, names]) => enumComment(members, names));
}

export function vcdHeader(top: Scope, plan: DumpPlan, timescale: string): string {
  const { variables, scopeNames } = plan;
  // A scope that is not dumped is still declared if one inside it is, so that names keep their full path.
  const declared = new Set<Scope>();
  for (const dumped of variables.keys()) {
    for (let scope: Scope | undefined = dumped; scope && !declared.has(scope); scope = scope.parent)
      declared.add(scope);
  }
  const lines = ["$version posedge $end", `$timescale ${timescale} $end`, ...enumComments(plan)];
  const stack: (Scope | undefined)[] = [top];
  while (stack.length > 0) {
    const scope = stack.pop();
    if (!scope) {
      lines.push("$upscope $end");
      continue;
    }
    lines.push(`$scope module ${scopeNames.get(scope)} $end`);
    for (const { name, declared, traced } of variables.get(scope) ?? []) {
      const type = "storage" in declared ? declared.storage : "reg";
      const range = declared.width > 1 ? ` [${declared.width - 1}:0]` : "";
      lines.push(`$var ${type} ${declared.width} ${traced.code} ${name}${range} $end`);
    }
    stack.push(undefined);
    for (const child of scope.children.toReversed()) if (declared.has(child)) stack.push(child);
  }
  return `${lines.join("\n")}\n${END_OF_HEADER}\n`;
}
