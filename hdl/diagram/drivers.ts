/** What drives a wire. The wires that have no name, of which imported Verilog has many, are seen through. */
import type { Expr, Net, Netlist, Statement } from "../netlist/types.ts";
import { actionsOf } from "../netlist/walk.ts";

/** Whether an expression only passes bits on, and computes nothing. */
export function isWiring({ op }: Expr): boolean {
  return op === "net" || op === "const" || op === "slice" || op === "cat" || op === "sext" || op === "read";
}

function isUnnamedWire(expr: Expr): expr is Net {
  return expr.op === "net" && expr.anonymous && expr.storage === "wire";
}

/** The one expression that drives a wire, or else the statements that choose among several. */
export function driverOf(netlist: Netlist, wire: Net): Expr | readonly Statement[] {
  for (let net = wire; ; ) {
    const statements = netlist.drivers.get(net) ?? [];
    const last = statements.at(-1);
    if (last?.kind !== "assign") return statements;
    if (!isUnnamedWire(last.value)) return last.value;
    net = last.value;
  }
}

/** Whether a wire is a choice among several values, of which at least one is a plain signal. */
export function isMux(netlist: Netlist, wire: Net): boolean {
  const options = new Set<Expr>();
  const reached = new Set<Expr>([wire]);
  for (const expr of reached) {
    let inner: readonly Expr[] = [];
    if (expr === wire || isUnnamedWire(expr)) {
      const driver = driverOf(netlist, expr as Net);
      inner =
        "op" in driver
          ? [driver]
          : actionsOf(driver).flatMap((action) => ("value" in action ? action.value : []));
    } else if (expr.op === "mux" || expr.op === "select") inner = expr.args.slice(1);
    else if (expr.op !== "const") options.add(expr);
    for (const option of inner) reached.add(option);
  }
  return options.size > 1 && [...options].some(isWiring);
}

/** The kinds of operation between a wire and the named signals that it reads. A choice by a statement is a `mux`. */
export function operations(netlist: Netlist, wire: Net): Set<Expr["op"]> {
  const found = new Set<Expr["op"]>();
  const reached = new Set<Expr>([wire]);
  for (const expr of reached) {
    if (!isWiring(expr)) found.add(expr.op);
    for (const operand of expr.args) reached.add(operand);
    if (expr !== wire && !isUnnamedWire(expr)) continue;
    const driver = driverOf(netlist, expr as Net);
    if ("op" in driver) reached.add(driver);
    else if (driver.length > 0) found.add("mux");
  }
  return found;
}
