/** Inputs that nothing reads, and values that nothing takes. */
import { notesOf } from "../../netlist/chip-edge.ts";
import type { Expr, Net, Origin, Scope } from "../../netlist/types.ts";
import { expressionsOf, pathOf, subexpressions } from "../../netlist/walk.ts";
import { moduleOf } from "../module.ts";
import { describe } from "../operand.ts";
import { warn } from "../recorder.ts";
import { isStatement } from "./source-text.ts";
import type { Computed } from "./warning.ts";

/** A module without registers often has one all the same, for its testbench to step. */
const CLOCK = /^(clk|clock)$/i;
const CHOICE = /\b(if|switch)\b|\?|&&/;

/**
 * Whether the input may be read with other parameters: the class has some, makes a choice, and names the input
 * again, other than as a JavaScript condition.
 */
function dependsOnParameters(scope: Scope, net: Net): boolean {
  const text = String(moduleOf(scope).constructor);
  if (Object.keys(scope.params).length === 0 && !text.includes("params")) return false;
  const name = `(?:this\\.)?(?<![\\w$])${(net.group ?? net.name).replace(/\W/g, "\\$&")}(?![\\w$])`;
  const asCondition = new RegExp(
    `(?:\\|\\||!|\\bif\\s*\\()\\s*${name}(?!\\.)|${name}\\s*(?:&&|\\?(?![.?])|[=!]==)`,
  );
  const mentions = text.match(new RegExp(name, "g")) ?? [];
  return mentions.length > 1 && CHOICE.test(text) && !asCondition.test(text);
}

function warnOfInputs(scope: Scope, read: ReadonlySet<Expr>): void {
  // The fields of a bundle share an origin. A module may well need only some of them.
  const declarations = new Map<Origin, Net[]>();
  for (const net of scope.nets) {
    if (net.direction !== "input" || CLOCK.test(net.name) || notesOf(net).isPin) continue;
    if (!declarations.get(net.origin)?.push(net)) declarations.set(net.origin, [net]);
  }
  for (const [origin, nets] of declarations) {
    if (nets.some((net) => read.has(net)) || dependsOnParameters(scope, nets[0])) continue;
    const others = nets.length > 1 ? ", nor any other field of its bundle" : "";
    warn("unused input", () => `nothing reads ${pathOf(nets[0])}${others}`, origin);
  }
}

/** The advice for a value that was thrown away, which was most likely meant as an assignment. */
export function howToAssign(value: Expr): string {
  const [first] = value.args;
  const method = first?.op === "net" ? (first.storage === "reg" ? "next()" : "assign()") : undefined;
  if (value.op === "eq" || value.op === "ule")
    return `${value.op === "eq" ? "eq" : "le"}() compares; to drive a signal, use ${method ?? "assign() or next()"}`;
  return "an operator changes no signal; pass its result to assign() or next()";
}

function warnOfValues(computed: readonly Computed[], read: ReadonlySet<Expr>): void {
  const unread = computed.filter(({ expr }) => !read.has(expr));
  const operands = new Set(unread.flatMap(({ expr }) => expr.args));
  for (const { expr, origin } of unread) {
    if (operands.has(expr)) continue;
    const message = (): string =>
      `nothing takes this result from ${describe(expr.args[0])}: ${howToAssign(expr)}`;
    // One that was kept in a variable, such as an adder's last carry, is merely not needed.
    warn("discarded value", message, origin, (locate) => {
      const location = locate();
      return location !== undefined && isStatement(location);
    });
  }
}

export function warnOfUnused(scope: Scope, computed: readonly Computed[]): void {
  const read = subexpressions([
    ...[...scope.blocks, ...scope.processes].flatMap(({ body }) => expressionsOf(body)),
    ...scope.processes.flatMap(({ triggers }) => triggers.map(({ net }) => net)),
  ]);
  // A model need not use every port of the real thing.
  if (!notesOf(scope).external) warnOfInputs(scope, read);
  warnOfValues(computed, read);
}
