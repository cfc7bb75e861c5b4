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

/** Whether a signal is 1. An X counts as 0. */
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

/** A condition that holds once some signals change. `read` gives their values as one text. */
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

function partsOf(value: unknown, depth = 0): unknown[] {
  if (typeof value !== "object" || value === null || depth === 4) return [value];
  const plain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return plain ? Object.values(value).flatMap((part) => partsOf(part, depth + 1)) : [value];
}

function isHardware(value: unknown): boolean {
  if (typeof value !== "object") return false;
  return !!exprOf(value) || [Bundled, Signed, RegArray, Memory, Module].some((kind) => value instanceof kind);
}

/**
 * A signal among sampled values would be read later, and give what it has after the edge. Unless it is `alone`,
 * it may be there to say where the values beside it came from.
 */
export function signalInSample(sampled: unknown): { text: string; alone: boolean } | undefined {
  if (typeof sampled !== "object") return undefined;
  const parts = partsOf(sampled);
  const signal = parts.find(isHardware);
  if (!signal) return undefined;
  const text = `sample() needs values, not ${describeValue(signal)}; is .value missing?`;
  return { text, alone: parts.every(isHardware) };
}
