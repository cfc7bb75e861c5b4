/** The signals that can be driven: wires, at once, and registers, on a clock edge. */
import type { Action, Memory, Net } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { describe, operand } from "./operand.ts";
import { here } from "./origin.ts";
import { fail, record, report, requireRecorder } from "./recorder.ts";
import { type Operand, Signal } from "./signal.ts";
import { checkEnumeration } from "./warnings/numbers.ts";

/** Records a change of state, which only an `always` block may hold. */
export function recordClocked(action: Action & { target: Net | Memory }, what: string): void {
  if (requireRecorder(what).block?.kind !== "clocked") {
    const message = (): string =>
      `${pathOf(action.target)} changes on a clock edge, so ${what} belongs in always()`;
    report("misuse", message, action.origin);
  }
  record(action, what);
}

/** A wire or a port. */
export class Wire<W extends number = number> extends Signal<W> {
  /** Drives the wire. Within one block, the last assignment that applies wins. */
  assign(value: Operand<W>): void {
    const target = this.expr as Net;
    const origin = here();
    if (requireRecorder("assign()").block?.kind === "clocked") {
      report(
        "misuse",
        () => `${pathOf(target)} is a wire; assign it outside always(), or make it a register`,
        origin,
      );
    }
    const source = operand(value, target.width, () => pathOf(target));
    checkEnumeration(target, source, "given");
    record({ kind: "assign", target, value: source, origin }, "assign()");
  }
}

/** A register, or one word of a register array. */
export class Reg<W extends number = number> extends Signal<W> {
  /** Its value after the clock edge. The last one that applies wins; with none, it holds. */
  next(value: Operand<W>): void {
    const { expr } = this;
    const target = expr.op === "read" ? expr.memory : (expr as Net);
    const common = { value: operand(value, target.width, () => pathOf(target)), origin: here() };
    checkEnumeration(target, common.value, "given");
    recordClocked(
      expr.op === "read"
        ? { kind: "write", target: expr.memory, address: expr.args[0], low: 0, ...common }
        : { kind: "assign", target: expr as Net, ...common },
      "next()",
    );
  }
}

function whyNotDriven(signal: Signal): string {
  if (signal instanceof Reg) return "is a register; give it next() inside always()";
  if (signal instanceof Wire) return "is a wire; assign() it outside always(), or make it a register";
  return "cannot be driven: only a whole wire or register can. Join its parts with cat()";
}

// The types refuse these, but a test runner does not check types, and "not a function" would say too little.
for (const method of ["assign", "next"]) {
  Object.defineProperty(Signal.prototype, method, {
    value(this: Signal): never {
      return fail("misuse", `${describe(this.expr)} ${whyNotDriven(this)}`);
    },
  });
}
