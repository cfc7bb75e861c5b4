/** The link from a design's signals to the simulation that gives them values. */
import type { Expr, Memory, Scope } from "./types.ts";
import { pathOf, subexpressions } from "./walk.ts";

/** A value for a signal. Negative numbers are two's complement. */
export type Literal = number | bigint | boolean;

export interface Probe {
  get(expr: Expr): number | bigint;
  set(expr: Expr, value: Literal): void;
  getWord(memory: Memory, address: number): number | bigint;
  setWord(memory: Memory, address: number, value: Literal): void;
}

// A registered symbol, so that a design made by one copy of the package runs in another.
const PROBE = Symbol.for("posedge.probe");
type Probed = Scope & { [PROBE]?: Probe };

export function attachProbe(scopes: readonly Scope[], probe: Probe): void {
  for (const scope of scopes as readonly Probed[]) scope[PROBE] = probe;
}

export function probeOf(item: { readonly name: string; readonly scope: Scope | undefined }): Probe {
  const probe = (item.scope as Probed | undefined)?.[PROBE];
  if (probe) return probe;
  throw new Error(`${pathOf(item)} has no value outside a running simulation`);
}

/** The probe of the design that an expression reads; none if it is made of constants alone. */
export function probeUnder(expr: Expr): Probe | undefined {
  if (expr.op === "net") return probeOf(expr);
  for (const part of subexpressions([expr])) {
    if (part.op === "net") return probeOf(part);
    if (part.op === "read") return probeOf(part.memory);
  }
  return undefined;
}
