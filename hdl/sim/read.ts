/** Reads any expression from an engine's settled state. */
import { describe } from "../lang/operand.ts";
import type { Expr } from "../netlist/types.ts";
import type { Engine } from "./engine.ts";
import { digitsOf, evaluateLogic, knownPart, type Logic, type LogicState } from "./logic.ts";

/** Reads a value that is wanted as a number. It keeps its X, unless the state excuses that. */
export function asNumber(state: LogicState | undefined, read: () => Logic, name: () => string): Logic {
  const value = read();
  if (typeof value === "bigint" || !state?.excuse) return value;
  state.excuse(name());
  return knownPart(read());
}

export function readLogic(engine: Engine, expr: Expr): Logic {
  return asNumber(
    engine.x,
    () => readExactly(engine, expr),
    () => describe(expr),
  );
}

function readExactly(engine: Engine, expr: Expr): Logic {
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
  return digitsOf(expr.op === "net" && !engine.x ? engine.get(expr) : readExactly(engine, expr), expr.width);
}
