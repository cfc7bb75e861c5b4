/** Orders wires by dependency, and reports the loops that make that impossible. */
import { placeOf, type Report } from "./problems.ts";
import type { Expr, Net, Statement } from "./types.ts";
import { actionsOf, expressionsOf, pathOf } from "./walk.ts";

type Drivers = ReadonlyMap<Net, Statement[]>;

interface Frame {
  readonly expr: Expr;
  readonly inputs: readonly Expr[];
  next: number;
}

function reportLoop(frames: readonly Frame[], drivers: Drivers, report: Report): void {
  // The walk goes from readers to what they read; a loop is told in the direction that values flow.
  const nets = frames.flatMap(({ expr }) => (expr.op === "net" ? [expr] : [])).reverse();
  const assignment = (net: Net): Statement => actionsOf(drivers.get(net) ?? [])[0];
  const steps = nets.map((net) => `${pathOf(net)} (${placeOf(assignment(net))})`);
  report("combinational loop", [...steps, pathOf(nets[0])].join(" → "), assignment(nets[0]).origin);
}

export function orderWires(drivers: Drivers, report: Report): Map<Net, Statement[]> {
  const ordered = new Map<Net, Statement[]>();
  const finished = new Set<Expr>();
  const openAt = new Map<Expr, number>();
  const stack: Frame[] = [];
  // One loop for each tangle is enough to find it; all of them could be a quadratic flood.
  let reportedBelow = 0;

  const enter = (expr: Expr): void => {
    if (finished.has(expr)) return;
    const depth = openAt.get(expr);
    if (depth === undefined) {
      openAt.set(expr, stack.length);
      stack.push({
        expr,
        inputs: expr.op === "net" ? expressionsOf(drivers.get(expr) ?? []) : expr.args,
        next: 0,
      });
    } else if (depth >= reportedBelow) {
      reportLoop(stack.slice(depth), drivers, report);
      reportedBelow = stack.length;
    }
  };

  for (const root of drivers.keys()) {
    enter(root);
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      if (frame.next < frame.inputs.length) {
        enter(frame.inputs[frame.next++]);
        continue;
      }
      const { expr } = frame;
      stack.pop();
      reportedBelow = Math.min(reportedBelow, stack.length);
      openAt.delete(expr);
      finished.add(expr);
      const statements = expr.op === "net" && drivers.get(expr);
      if (statements) ordered.set(expr, statements);
    }
  }
  return ordered;
}
