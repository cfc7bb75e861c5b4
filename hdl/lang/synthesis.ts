/** What a design tells the tools after posedge: which modules are theirs, and attributes. */
import { notesOf, withNotes } from "../netlist/chip-edge.ts";
import { constExpr } from "../netlist/expr.ts";
import type { Memory as MemoryNode, Net, Scope } from "../netlist/types.ts";
import { Bundled } from "./bundled.ts";
import { Memory } from "./memory.ts";
import { Module, scopeOf } from "./module.ts";
import { describeValue, exprOf } from "./operand.ts";
import { fail } from "./recorder.ts";
import { RegArray } from "./reg-array.ts";
import { optionFault } from "./warnings/names.ts";

/** How an external module's instance is written. */
export interface ExternalOptions {
  /** The module's name in Verilog: the class's unless given. */
  readonly name?: string;
  /** A string is a Verilog string, unless it is a literal such as `8'hff`. */
  readonly parameters?: Readonly<Record<string, number | bigint | string>>;
}

function checkValues(values: object, what: string, allowsTrue: boolean): void {
  for (const [name, value] of Object.entries(values)) {
    if (!/^[A-Za-z_][\w$]*$/.test(name)) fail("bad value", `"${name}" is no name for ${what}`);
    const fits =
      typeof value === "string" ||
      typeof value === "bigint" ||
      Number.isFinite(value) ||
      (allowsTrue && value === true);
    if (!fits)
      fail(
        "bad value",
        `the value of ${what}, ${name}, is a number or a string, not ${describeValue(value)}`,
      );
  }
}

/**
 * Has a module exported as an instance and no more, for a PLL, an SRAM macro or a vendor's buffer. It is still simulated:
 * in `build()`, `external(this, { name, parameters })` makes the rest of `build()` its model, and
 * `external(importVerilog(…))` is simulated through that Verilog. With no model it can be exported, but not simulated.
 */
export function external<M extends Module<object>>(module: M, options: ExternalOptions = {}): M {
  if (!(module instanceof Module))
    fail("misuse", `external() takes a module, as in external(this, { name }), not ${describeValue(module)}`);
  const fault = optionFault("external()", options, ["name", "parameters"]);
  if (fault) fail("misuse", fault);
  const scope = scopeOf(module);
  const { name = scope.verilog?.source.module ?? scope.moduleName, parameters = {} } = options;
  if (typeof name !== "string" || !/^[!-~]+$/.test(name))
    fail("bad value", `${describeValue(name)} is no name for a module`);
  checkValues(parameters, "a parameter", false);
  withNotes(scope, { external: { name, parameters } });
  return module;
}

/** Gives an external module that has no model outputs for the checks, and an assertion that stops any simulation. */
export function completeExternal(scope: Scope, hasLogic: boolean): void {
  const { external } = notesOf(scope);
  if (!external || scope.verilog || hasLogic) return;
  const { origin } = scope;
  for (const target of scope.nets.filter((net) => net.direction === "output" && net.storage === "wire"))
    scope.blocks.push({ body: [{ kind: "assign", target, value: constExpr(target.width, 0n), origin }] });
  const message = `the external module ${external.name} has no model; describe one in its build(), or import its Verilog`;
  scope.blocks.push({ body: [{ kind: "assert", condition: constExpr(1, 0n), message, scope, origin }] });
}

function declarationsIn(target: unknown): (Net | MemoryNode | Scope)[] {
  if (target instanceof Module) return [scopeOf(target)];
  if (target instanceof Memory) return [target.node];
  if (target instanceof RegArray) return [...target.leaves.values()];
  if (target instanceof Bundled || Array.isArray(target))
    return Object.values(target).flatMap(declarationsIn);
  const expr = exprOf(target);
  if (expr?.op === "net") return [expr];
  return fail(
    "misuse",
    `attributes go on a port, a wire, a register, a memory or a child, not on ${describeValue(target)}`,
  );
}

/**
 * Puts Verilog attributes on a port, a wire, a register, a memory or a child, and gives it back:
 * `ram = withAttributes(memory(256, 16), { ram_style: "block" })`. `true` gives the name alone. Simulation ignores them.
 */
export function withAttributes<T extends object>(
  target: T,
  attributes: Readonly<Record<string, number | string | true>>,
): T {
  checkValues(attributes, "an attribute", true);
  for (const item of declarationsIn(target))
    withNotes(item, { attributes: { ...notesOf(item).attributes, ...attributes } });
  return target;
}
