/**
 * Values that Verilog leaves open: an `x`, and signals marked `anyconst` or `anyseq`. A simulation gives them 0, and a
 * proof must try them all. Each becomes a hidden input, so that a run which needs one is replayed like any other.
 */
import { basename } from "node:path";
import { constExpr, operation } from "../netlist/expr.ts";
import type { Const, Expr, Net, Netlist, Origin, Statement } from "../netlist/types.ts";
import { pathOf, postorder } from "../netlist/walk.ts";
import { type Property, propertiesOf } from "./model.ts";

/** Whether an input stands for an `x`. */
export const isX = (net: Net): boolean => net.free === "x";

function mapOperands(body: readonly Statement[], map: (expr: Expr) => Expr): Statement[] {
  const inner = (statements: readonly Statement[]): Statement[] => mapOperands(statements, map);
  return body.map((statement): Statement => {
    switch (statement.kind) {
      case "if":
        return {
          ...statement,
          branches: statement.branches.map((arm) => ({
            condition: map(arm.condition),
            body: inner(arm.body),
          })),
          otherwise: inner(statement.otherwise),
        };
      case "switch":
        return {
          ...statement,
          subject: map(statement.subject),
          branches: statement.branches.map((arm) => ({ ...arm, body: inner(arm.body) })),
          otherwise: inner(statement.otherwise),
        };
      case "write":
        return { ...statement, address: map(statement.address), value: map(statement.value) };
      case "assert":
        return { ...statement, condition: map(statement.condition) };
      case "print":
        return statement;
      default:
        return { ...statement, value: map(statement.value) };
    }
  });
}

/**
 * A copy of the netlist with those inputs, which are among its nets and are no ports of its top module. Its scopes stay
 * the design's own, for waves, so the properties that read the inputs are given beside it.
 */
export function withFreeInputs(netlist: Netlist): { netlist: Netlist; properties: Property[] } {
  if (!netlist.scopes.some(({ verilog }) => verilog)) return { netlist, properties: propertiesOf(netlist) };
  const { top } = netlist;
  const inputs: Net[] = [];
  const input = (name: string, width: number, origin: Origin, free: Net["free"]): Net => {
    const taken = inputs.filter((other) => other.name.split(" #")[0] === name).length;
    const net: Net = {
      op: "net",
      args: [],
      storage: "wire",
      direction: "input",
      name: taken > 0 ? `${name} #${taken + 1}` : name,
      scope: top,
      anonymous: true,
      width,
      origin,
      free,
    };
    inputs.push(net);
    return net;
  };
  const opened = ({ width, value, unknown }: Const): Expr | undefined => {
    // A z stays 0, which is how the drivers of a bus are joined.
    if (!unknown || unknown.digit === "z") return undefined;
    const place = unknown.origin.locate();
    const name = place ? `x at ${basename(place.file)}:${place.line}` : "x";
    const any = input(name, width, unknown.origin, "x");
    const masked = operation("and", width, any, constExpr(width, unknown.mask));
    return operation("or", width, constExpr(width, value & ~unknown.mask), masked);
  };
  const mapped = new Map<Expr, Expr>();
  const map = (root: Expr): Expr => {
    postorder(
      [root],
      (expr) => mapped.has(expr),
      (expr) => {
        const args = expr.args.map((arg) => mapped.get(arg) as Expr);
        if (expr.op === "const") mapped.set(expr, opened(expr) ?? expr);
        else
          mapped.set(expr, args.every((arg, i) => arg === expr.args[i]) ? expr : ({ ...expr, args } as Expr));
      },
    );
    return mapped.get(root) as Expr;
  };
  const driven = (target: Net, body: readonly Statement[]): Statement[] => {
    const { free, width, origin } = target;
    if (!free) return mapOperands(body, map);
    const value = input(pathOf(target).slice(top.name.length + 1), width, origin, free);
    return [{ kind: "assign", target, value, origin }];
  };

  const drivers = new Map([...netlist.drivers].map(([net, body]) => [net, driven(net, body)]));
  const scopes = netlist.scopes.map((scope) => ({
    ...scope,
    blocks: scope.blocks.map(({ body }) => ({ body: mapOperands(body, map) })),
    processes: scope.processes.map((process) => ({ ...process, body: mapOperands(process.body, map) })),
  }));
  const processes = scopes.flatMap((scope) => scope.processes);
  const freed = { ...netlist, processes, drivers, nets: [...netlist.nets, ...inputs] };
  return { netlist: freed, properties: propertiesOf({ ...freed, scopes }) };
}
