/** Conditions. They are kept as structure in the netlist: branches in the simulator, `if` and `case` in Verilog. */
import { allOnes } from "../netlist/bits.ts";
import type { Literal } from "../netlist/probe.ts";
import type { If, Pattern, Statement, Switch } from "../netlist/types.ts";
import { markWildcardCase } from "../netlist/wildcards.ts";
import { condition, describe, describeValue, literalFault, operand, sizedOperand } from "./operand.ts";
import { here } from "./origin.ts";
import { covers, matchingAny, patternFor } from "./patterns.ts";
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
  /**
   * Applies when the subject has this value, or one of these. A string is a pattern with a 0, 1 or ? for each bit,
   * such as `"10??"`. Of the cases that match, the first applies.
   */
  is(values: Literal | string | readonly (Literal | string)[], body: () => void): Cases;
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

interface Case {
  readonly patterns: readonly Pattern[];
  readonly body: Statement[];
}

/** The netlist's cases are single values, so one with wildcards becomes an if-else chain. */
function chainOf({ subject, otherwise, origin }: Switch, cases: readonly Case[]): If {
  const branches = cases.map(({ patterns, body }) => ({
    condition: markWildcardCase(matchingAny(subject, patterns), { subject, patterns }),
    body,
  }));
  const isComplete = covers(
    cases.flatMap(({ patterns }) => patterns),
    { mask: 0n, value: 0n },
  );
  if (!isComplete) return { kind: "if", branches, otherwise, origin };
  // The last case needs no test, unless it is the only one.
  const tested = branches.slice(0, Math.max(1, cases.length - 1));
  return { kind: "if", branches: tested, otherwise: cases[cases.length - 1].body, origin };
}

/** Hardware `case`: `switchOn(op).is(Op.Add, () => …).is([Op.Sub, Op.Cmp], () => …).otherwise(() => …)`. */
export function switchOn(signal: Signal): Cases {
  const subject = sizedOperand(signal, () => "switchOn()");
  const statement: Switch = { kind: "switch", subject, branches: [], otherwise: [], origin: here() };
  const recordBody = branching(statement, "switchOn()");
  const { finishers } = requireRecorder("switchOn()");
  const mask = allOnes(subject.width);
  const cases: Case[] = [];
  const earlier: Pattern[] = [];
  const seen = new Set<bigint>();
  let hasWildcards = false;

  const context = (): string => `a case of ${describe(subject)}`;
  const numbered = (given: Literal): Pattern | undefined => {
    const expr = operand(typeof given === "boolean" ? Number(given) : given, subject.width, context);
    if (expr.op !== "const") {
      report("bad value", () => `${context()} must be a number; compare signals with when()`);
      return undefined;
    }
    // A number that does not fit has been reported, and stands as 0.
    if (seen.has(expr.value) && literalFault(given, subject.width)) return undefined;
    checkEnumeration(subject, expr, "compared");
    return { mask, value: expr.value };
  };
  const patternOf = (given: Literal | string): Pattern[] => {
    const pattern = typeof given === "string" ? patternFor(subject, given) : numbered(given);
    if (!pattern) return [];
    if (pattern.mask !== mask && !hasWildcards) {
      hasWildcards = true;
      // First, since other finishers read the statements.
      finishers.unshift(() => Object.assign(statement, chainOf(statement, cases)));
    }
    if (pattern.mask === mask && seen.has(pattern.value)) {
      report("bad value", () => `${describe(subject)} has two cases for ${pattern.value}`);
    } else if (hasWildcards && covers(earlier, pattern)) {
      const shown = describeValue(given);
      report(
        "bad value",
        () => `the case ${shown} of ${describe(subject)} never applies, since earlier ones match all of it`,
      );
    } else {
      if (pattern.mask === mask) seen.add(pattern.value);
      earlier.push(pattern);
      return [pattern];
    }
    return [];
  };
  const chain: Cases = {
    is(values, body) {
      const each = { patterns: [values].flat().flatMap(patternOf), body: recordBody(body) };
      if (each.patterns.length === 0) return chain;
      cases.push(each);
      statement.branches.push({ values: each.patterns.map(({ value }) => value), body: each.body });
      return chain;
    },
    otherwise(body) {
      recordBody(body, statement.otherwise);
    },
  };
  return refusingVerilogWords(chain);
}
