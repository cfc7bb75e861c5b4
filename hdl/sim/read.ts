/** Reads any expression from an engine's settled state. */
import type { Expr } from "../netlist/types.ts";
import type { Engine } from "./engine.ts";
import { digitsOf, evaluateLogic, type Logic } from "./logic.ts";

export function readLogic(engine: Engine, expr: Expr): Logic {
  return evaluateLogic(
    expr,
    engine.x ?? {
      net: (net) => BigInt(engine.get(net)),
      word: (memory, address) => BigInt(engine.getWord(memory, address)),
    },
  );
}

/** Binary digits at full width, with x for an unknown bit. */
export function readDigits(engine: Engine, expr: Expr): string {
  return digitsOf(expr.op === "net" && !engine.x ? engine.get(expr) : readLogic(engine, expr), expr.width);
}
