/** Checks that every net has exactly one driver, which covers every case and is allowed to drive it. */
import { inputOfInout } from "./chip-edge.ts";
import { placeOf, type Report } from "./problems.ts";
import { isExhaustive } from "./rewrite.ts";
import type { Action, Memory, Net, Scope, Statement } from "./types.ts";
import { actionsOf, eachStatement, operandsOf, pathOf, postorder, projectEach, scopePath } from "./walk.ts";

type Target = Net | Memory;

function isChildPort(item: Target, scope: Scope): item is Net {
  return item.scope?.parent === scope && "direction" in item && item.direction !== undefined;
}

function outOfReach(item: Target, scope: Scope, verb: string): string {
  return item.scope
    ? `${scopePath(scope)} ${verb} ${pathOf(item)}; a module reaches only its own signals and its children's ports`
    : `${scopePath(scope)} ${verb} a signal that belongs to no module (declared at ${placeOf(item)}); make it a field`;
}

function mayDrive(scope: Scope, target: Target, action: Action, report: Report): boolean {
  const direction = "direction" in target ? target.direction : undefined;
  if (target.scope === scope) {
    if (direction !== "input") return true;
    report("driving an input", `${pathOf(target)} is an input; only the parent drives it`, action.origin);
  } else if (!isChildPort(target, scope)) {
    report("out of reach", outOfReach(target, scope, "drives"), action.origin);
  } else if (direction === "input") {
    return true;
  } else {
    report("two drivers", `${pathOf(target)} is an output of a child, which drives it`, action.origin);
  }
  return false;
}

function checkReads(scope: Scope, report: Report): void {
  const seen = new Set<object>();
  const check = (item: Target, origin: Statement["origin"]): void => {
    if (item.scope !== scope && !isChildPort(item, scope)) {
      report("out of reach", outOfReach(item, scope, "reads"), origin);
    }
  };
  for (const { body } of [...scope.blocks, ...scope.processes]) {
    eachStatement(body, (statement) => {
      postorder(
        operandsOf(statement),
        (expr) => seen.has(expr),
        (expr) => {
          seen.add(expr);
          if (expr.op === "net") check(expr, statement.origin);
          if (expr.op === "read") check(expr.memory, statement.origin);
        },
      );
    });
  }
  for (const { triggers, origin } of scope.processes) for (const { net } of triggers) check(net, origin);
}

/** Whether statements projected onto one net assign it on every path. */
function alwaysAssigns(body: readonly Statement[]): boolean {
  return body.some((statement) => {
    if (statement.kind !== "if" && statement.kind !== "switch") return true;
    return (
      statement.branches.every((branch) => alwaysAssigns(branch.body)) &&
      (isExhaustive(statement) || alwaysAssigns(statement.otherwise))
    );
  });
}

function undrivenMessage(net: Net): string {
  const inout = net.scope.verilog && net.scope.nets.find((port) => inputOfInout(port) === net);
  if (inout)
    return `input ${pathOf(net)} is not connected; assign it, or link() the inout ${inout.name} to a pin`;
  if (net.direction === "input") return `input ${pathOf(net)} is not connected`;
  return net.storage === "reg"
    ? `register ${pathOf(net)} is never given a next value`
    : `${pathOf(net)} is never assigned`;
}

/** Returns each driven wire with the statements that bear on it. */
export function checkDrivers(scopes: readonly Scope[], report: Report): Map<Net, Statement[]> {
  const firstDriver = new Map<Target, Action>();
  const drivers = new Map<Net, Statement[]>();

  for (const scope of scopes) {
    checkReads(scope, report);
    for (const block of [...scope.blocks, ...scope.processes]) {
      const driven = new Set<Target>();
      let projected: Map<Net, Statement[]> | undefined;
      for (const action of actionsOf(block.body)) {
        if (!("target" in action) || driven.has(action.target)) continue;
        const { target } = action;
        driven.add(target);
        if (!mayDrive(scope, target, action, report)) continue;
        const isWire = action.kind === "assign" && action.target.storage === "wire";
        const earlier = firstDriver.get(target);
        // A RAM may have write ports on several clocks.
        if (earlier && !("kind" in target && target.kind === "ram")) {
          const hint = isWire ? "; for a default and its overrides, put both in one comb() block" : "";
          report(
            "two drivers",
            `${pathOf(target)} is driven here and at ${placeOf(earlier)}${hint}`,
            action.origin,
          );
          continue;
        }
        firstDriver.set(target, action);
        if (!isWire) continue;
        projected ??= projectEach(block.body);
        const statements = projected.get(action.target) as Statement[];
        drivers.set(action.target, statements);
        if (!action.target.latch && !alwaysAssigns(statements)) {
          const message = `${pathOf(target)} is not assigned on every path; give it a default or an otherwise()`;
          report("inferred latch", message, action.origin);
        }
      }
    }
  }

  // An opaque module has its logic in Verilog that we do not read. Only its inputs are ours to drive.
  const opaque = new Set<Scope | undefined>();
  for (const scope of scopes) {
    if (scope.verilog?.opaque || opaque.has(scope.parent)) opaque.add(scope);
    for (const net of scope.nets) {
      const driver = net.direction === "input" ? scope.parent : scope;
      if (firstDriver.has(net) || !driver || opaque.has(driver)) continue;
      report("undriven", undrivenMessage(net), net.direction === "input" ? scope.origin : net.origin);
    }
  }
  return drivers;
}
