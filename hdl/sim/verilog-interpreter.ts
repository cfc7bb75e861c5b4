/**
 * The interpreter under Verilog's rules for X. Our own rule is that a branch on X leaves X in all that its arms disagree
 * on. Verilog's is that it takes the `else` or the `default`, and so can make known values of an X.
 */
import { placeOf } from "../netlist/problems.ts";
import type { Expr, If, Memory, Net, Netlist, Scope, Statement, Switch } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { Interpreter } from "./interpreter.ts";
import {
  allUnknown,
  type Bit,
  couldBe,
  firstUnknown,
  fromBits,
  type Logic,
  possibilities,
  toBits,
  type Unknown,
} from "./logic.ts";

/** Something was decided by an X. */
export interface Decision {
  readonly unknown: Unknown;
  /** None if the branch has become part of an expression. */
  readonly statement?: If | Switch;
  /** Whether it would go another way, given values without X. */
  differs(read: (expr: Expr) => bigint): boolean;
}

export function isImported(scope: Scope | undefined): boolean {
  let at = scope;
  while (at && !at.verilog) at = at.parent;
  return at !== undefined;
}

const DIVISIONS = new Set(["udiv", "urem", "sdiv", "srem"]);

/** The value of a bus with two drivers. */
function resolved(drivers: readonly Logic[], width: number): Logic {
  const [a, b] = drivers.map((value) => toBits(value, width));
  const floats = (bit: Bit): boolean => typeof bit === "object" && bit.digit === "z";
  return fromBits(a.map((bit, i) => (floats(b[i]) ? bit : floats(bit) ? b[i] : bit || b[i])));
}

export class VerilogInterpreter extends Interpreter {
  /** How many expressions it has worked out. */
  work = 0;

  constructor(
    netlist: Netlist,
    private readonly onDecision: (decision: Decision) => void,
  ) {
    super(netlist, { x: (item: Net | Memory) => isImported(item.scope) });
  }

  protected override special(expr: Expr, values: readonly Logic[]): Logic | undefined {
    this.work++;
    if (expr.op === "const" && expr.unknown) {
      const { mask, what, origin, digit } = expr.unknown;
      const unknown = { source: () => `${what} (${placeOf({ origin })})`, through: [], digit };
      return fromBits(
        toBits(expr.value, expr.width).map((bit, i) => ((mask >> BigInt(i)) & 1n ? unknown : bit)),
      );
    }
    if ("resolves" in expr && values.some(firstUnknown)) return resolved(values, expr.width);
    if (DIVISIONS.has(expr.op) && values[1] === 0n)
      return allUnknown(expr.width, { source: () => "a division by zero", through: [] });
    const unknown = "ifUnknown" in expr && firstUnknown(values[0]);
    if (!unknown) return undefined;
    const assumed = BigInt(expr.ifUnknown as number);
    this.onDecision({ unknown, differs: (read) => read(expr.args[0]) !== assumed });
    return values.at(-1);
  }

  /** A `case` that has no arm for X leaves a wire as it began. */
  protected override unassigned(net: Net): Logic {
    const source = (): string => `${pathOf(net)} (${placeOf(net)}), which nothing has assigned`;
    return net.direction === "input" ? 0n : allUnknown(net.width, { source, through: [] });
  }

  protected override possibleBodies(statement: If | Switch): { bodies: Statement[][] } {
    return { bodies: [statement.kind === "if" ? this.#armOfIf(statement) : this.#armOfCase(statement)] };
  }

  #armOfIf(statement: If): Statement[] {
    for (const { condition, body } of statement.branches) {
      const value = this.evaluate(condition);
      const unknown = firstUnknown(value);
      const holds = unknown ? Boolean(statement.casex) : value === 1n;
      if (unknown)
        this.onDecision({ unknown, statement, differs: (read) => Boolean(read(condition)) !== holds });
      if (holds) return body;
    }
    return statement.otherwise;
  }

  #armOfCase(statement: Switch): Statement[] {
    const { subject, branches, otherwise, casex } = statement;
    const value = this.evaluate(subject);
    const armFor = (known: Logic): Statement[] =>
      branches.find(({ values }) => values.some((each) => couldBe(known, each)))?.body ?? otherwise;
    const unknown = firstUnknown(value);
    if (!unknown) return armFor(value);
    // In a `casez`, the X may be in bits that a label leaves open.
    const covering = branches.find(
      ({ values }) => values.filter((each) => couldBe(value, each)).length === possibilities(value),
    );
    const arm = casex ? armFor(value) : (covering?.body ?? statement.unmatched ?? otherwise);
    this.onDecision({ unknown, statement, differs: (read) => armFor(read(subject)) !== arm });
    return arm;
  }
}
