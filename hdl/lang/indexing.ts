/** An element of an array shape that a signal picks. */
import { indexBits } from "../netlist/bits.ts";
import type { Expr, Statement } from "../netlist/types.ts";
import { type Driver, RegPart, WirePart } from "./driven.ts";
import { operand } from "./operand.ts";
import { inBlock, record, requireRecorder } from "./recorder.ts";
import { Signal } from "./signal.ts";

export function indexAmong(length: number, index: unknown): Expr {
  return operand(index, indexBits(length), () => `an index among ${length} elements`);
}

/** The signal at `index`. It reads as a `select`, and an assignment to it is a case for each of them. */
export function picked(index: Expr, signals: readonly Signal[]): Signal {
  const [first] = signals;
  const expr: Expr = { op: "select", width: first.width, args: [index, ...signals.map((each) => each.expr)] };
  const driver: Driver = (update, origin) => {
    const kind = requireRecorder("assign()").block?.kind ?? "comb";
    const branches = signals.map((signal, i) => {
      const body: Statement[] = [];
      inBlock(kind, body, () => signal.driver?.(update, origin));
      return { values: [BigInt(i)], body };
    });
    record({ kind: "switch", subject: index, branches, otherwise: [], origin }, "assign()");
  };
  if (first instanceof WirePart) return Object.assign(new WirePart(expr), { driver });
  return first instanceof RegPart ? Object.assign(new RegPart(expr), { driver }) : new Signal(expr);
}
