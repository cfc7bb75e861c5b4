/** Bit patterns with wildcards, such as "10??_0???". */
import { allOnes } from "../netlist/bits.ts";
import { constExpr, operation, sliceExpr } from "../netlist/expr.ts";
import type { Expr, Pattern } from "../netlist/types.ts";
import { overlap } from "../netlist/wildcards.ts";
import { describe, describeValue, plural } from "./operand.ts";
import { report } from "./recorder.ts";

/** Parses a pattern. One that does not fit the subject is reported, and gives undefined. */
export function patternFor(subject: Expr, text: unknown): Pattern | undefined {
  const digits = typeof text === "string" ? text.replace(/[_ ]/g, "") : "";
  if (!/^[01?]+$/.test(digits)) {
    const given = describeValue(text);
    report("bad value", () => `a pattern for ${describe(subject)} is a string of 0, 1 and ?, not ${given}`);
    return undefined;
  }
  if (digits.length !== subject.width) {
    const has = `${describe(subject)} has ${plural(subject.width, "bit")}`;
    report("width mismatch", () => `${has}, but the pattern "${text}" has ${digits.length}`);
    return undefined;
  }
  return {
    mask: BigInt(`0b${digits.replaceAll("0", "1").replaceAll("?", "0")}`),
    value: BigInt(`0b${digits.replaceAll("?", "0")}`),
  };
}

function matching(subject: Expr, { mask, value }: Pattern): Expr {
  if (mask === 0n) return constExpr(1, 1n);
  // Wildcards at either end are sliced off, which reads better in Verilog than a mask does.
  const low = (mask & -mask).toString(2).length - 1;
  const width = mask.toString(2).length - low;
  const [kept, wanted] = [mask, value].map((bits) => constExpr(width, bits >> BigInt(low)));
  const part = sliceExpr(subject, low, width);
  return operation(
    "eq",
    1,
    kept.value === allOnes(width) ? part : operation("and", width, part, kept),
    wanted,
  );
}

export function matchingAny(subject: Expr, patterns: readonly Pattern[]): Expr {
  if (patterns.length === 0) return constExpr(1, 0n);
  return patterns.map((each) => matching(subject, each)).reduce((a, b) => operation("or", 1, a, b));
}

/** `covers` can take exponential time. No table that a person writes comes near this limit. */
const MOST_STEPS = 100_000;

/** Whether every value of `wanted` matches one of the patterns. It says no if that takes too long to show. */
export function covers(patterns: readonly Pattern[], wanted: Pattern): boolean {
  const pending = [{ patterns, wanted }];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const next = pending.pop();
    if (!next) return true;
    const { mask, value } = next.wanted;
    const meeting = next.patterns.filter((each) => overlap(each, next.wanted));
    if (meeting.length === 0) return false;
    if (meeting.some((each) => (each.mask & ~mask) === 0n)) continue;
    const open = meeting[0].mask & ~mask;
    const bit = open & -open;
    for (const half of [value, value | bit])
      pending.push({ patterns: meeting, wanted: { mask: mask | bit, value: half } });
  }
  return false;
}
