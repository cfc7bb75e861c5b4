/** Waits on signals that are not simply one of the testbench's clocks. */
import { Bundled } from "../lang/bundled.ts";
import { Memory } from "../lang/memory.ts";
import { Module } from "../lang/module.ts";
import { describe, describeValue, exprOf } from "../lang/operand.ts";
import { RegArray } from "../lang/reg-array.ts";
import { Signed } from "../lang/signal.ts";
import type { Expr } from "../netlist/types.ts";
import type { Engine } from "../sim/engine.ts";
import { readLogic } from "../sim/read.ts";
import type { Condition } from "./wait.ts";

export function oneBit(signal: unknown, what: string): Expr {
  const expr = exprOf(signal);
  if (expr?.width === 1) return expr;
  const given = expr ? `the ${expr.width} bits of ${describe(expr)}` : describeValue(signal);
  const hint =
    typeof signal === "number" || typeof signal === "boolean" ? "; leave out .value, or pass a function" : "";
  throw new TypeError(`${what} needs a 1-bit signal, not ${given}${hint}`);
}

/** An X is not high. */
function isHigh(engine: Engine, expr: Expr): boolean {
  return expr.op === "net" ? engine.get(expr) === 1 : readLogic(engine, expr) === 1n;
}

export function highLevel(engine: Engine, expr: Expr): Condition {
  return { holds: () => isHigh(engine, expr), level: true, net: expr.op === "net" ? expr : undefined };
}

export function edgeOf(engine: Engine, expr: Expr, rising: boolean): Condition {
  let high = isHigh(engine, expr);
  const holds = (): boolean => {
    const before = high;
    high = isHigh(engine, expr);
    return high !== before && high === rising;
  };
  return { holds, net: rising && expr.op === "net" ? expr : undefined };
}

/** `read` gives the values of some signals as one text. */
export function changeOf(read: () => string): Condition {
  const before = read();
  return { holds: () => read() !== before };
}

export function returnsTrue(test: () => unknown): Condition {
  const holds = (): boolean => {
    const result = test();
    if (typeof result === "object" && result !== null)
      throw new TypeError(
        "wait() needs a function that returns true or false, not a signal or a promise; is .value missing?",
      );
    return Boolean(result);
  };
  return { holds, level: true };
}

/** A signal among sampled values would be read later, and give what it has after the edge. */
export function refuseSignals(sampled: unknown, depth = 0): void {
  if (typeof sampled !== "object" || sampled === null) return;
  if (exprOf(sampled) || [Bundled, Signed, RegArray, Memory, Module].some((kind) => sampled instanceof kind))
    throw new TypeError(`sample() needs values, not ${describeValue(sampled)}; is .value missing?`);
  const plain = Array.isArray(sampled) || Object.getPrototypeOf(sampled) === Object.prototype;
  if (plain && depth < 4) for (const part of Object.values(sampled)) refuseSignals(part, depth + 1);
}
