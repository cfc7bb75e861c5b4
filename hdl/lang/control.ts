/** Conditions. They are kept as structure in the netlist: branches in the simulator, `if` and `case` in Verilog. */
import type { Literal } from "../netlist/probe.ts";
import type { If, Statement, Switch } from "../netlist/types.ts";
import { condition, describe, isLiteral, operand, sizedOperand } from "./operand.ts";
import { here } from "./origin.ts";
import { fail, record, report, requireRecorder } from "./recorder.ts";
import type { Operand, Signal } from "./signal.ts";
import { checkEnumeration } from "./warnings/numbers.ts";
import { Bodies } from "./warnings/statements.ts";

/** The rest of an if-else chain that `when` began. */
export interface When {
  /** Hardware `else if`: applies if its condition holds, and no earlier one does. */
  elseWhen(condition: Operand<1>, body: () => void): When;
  /** Hardware `else`: applies if no condition of the chain holds. */
  otherwise(body: () => void): void;
}

/** The cases of a `switchOn`. */
export interface Cases {
  /** Runs when the subject has this value, or one of these. */
  is(values: Literal | readonly Literal[], body: () => void): Cases;
  /** Hardware `default`: applies if no case does. */
  otherwise(body: () => void): void;
}

/** Verilog's words for the rest of a chain, which the types refuse. */
function refusingVerilogWords<Chain extends object>(chain: Chain): Chain {
  const refuse = (): never => fail("misuse", "else if is elseWhen(), and else and default are otherwise()");
  return Object.assign(chain, { else: refuse, elseIf: refuse, default: refuse });
}

/** Records a statement with branches, and returns what records a branch's body. */
function branching(
  statement: If | Switch,
  what: string,
): (body: () => void, into?: Statement[]) => Statement[] {
  const kind = requireRecorder(what).block?.kind ?? "comb";
  record(statement, what);
  const bodies = new Bodies(what, () => statement.origin);
  return (body, into = []) => {
    bodies.record(kind, into, body);
    return into;
  };
}

/** Hardware `if`. Every body runs once, at elaboration; the condition picks which one has effect. */
export function when(test: Operand<1>, body: () => void): When {
  const statement: If = { kind: "if", branches: [], otherwise: [], origin: here() };
  const recordBody = branching(statement, "when()");
  const chain: When = {
    elseWhen(nextTest, nextBody) {
      statement.branches.push({ condition: condition(nextTest, "when()"), body: recordBody(nextBody) });
      return chain;
    },
    otherwise(lastBody) {
      recordBody(lastBody, statement.otherwise);
    },
  };
  return refusingVerilogWords(chain).elseWhen(test, body);
}

/** Hardware `case`: `switchOn(op).is(Op.Add, () => …).is([Op.Sub, Op.Cmp], () => …).otherwise(() => …)`. */
export function switchOn(signal: Signal): Cases {
  const subject = sizedOperand(signal, () => "switchOn()");
  const statement: Switch = { kind: "switch", subject, branches: [], otherwise: [], origin: here() };
  const recordBody = branching(statement, "switchOn()");
  const seen = new Set<bigint>();
  const context = (): string => `a case of ${describe(subject)}`;
  const caseValue = (given: Literal): bigint[] => {
    const expr = operand(typeof given === "boolean" ? Number(given) : given, subject.width, context);
    if (expr.op !== "const") {
      report("bad value", () => `${context()} must be a number; compare signals with when()`);
    } else if (!seen.has(expr.value)) {
      seen.add(expr.value);
      checkEnumeration(subject, expr, "compared");
      return [expr.value];
    } else if (!isLiteral(given) || BigInt(given) === expr.value || BigInt(given) < 0n) {
      report("bad value", () => `${describe(subject)} has two cases for ${expr.value}`);
    }
    return [];
  };
  const chain: Cases = {
    is(values, body) {
      const branch = { values: [values].flat().flatMap(caseValue), body: recordBody(body) };
      if (branch.values.length > 0) statement.branches.push(branch);
      return chain;
    },
    otherwise(body) {
      recordBody(body, statement.otherwise);
    },
  };
  return refusingVerilogWords(chain);
}
