/** Comparisons and shifts whose result does not depend on any signal's value. */
import { allOnes } from "../../netlist/bits.ts";
import type { Expr, Operation, SourceLocation } from "../../netlist/types.ts";
import { describe, plural } from "../operand.ts";
import { activeRecorder, warn } from "../recorder.ts";
import { textFrom } from "./source-text.ts";
import { type Computed, WATCH_LIMIT } from "./warning.ts";

/** A mask of the bits that can ever be 1. It looks only at the last few operators. */
function possibleOnes(expr: Expr, depth = 3): bigint {
  if (expr.op === "const") return expr.value;
  const all = allOnes(expr.width);
  if (depth === 0) return all;
  const of = (part: Expr): bigint => possibleOnes(part, depth - 1);
  const [a, b] = expr.args as readonly Expr[];
  if (expr.op === "and") return of(a) & of(b);
  if (expr.op === "cat") return expr.args.reduce((high, part) => (high << BigInt(part.width)) | of(part), 0n);
  if (expr.op === "shr" && b.op === "const") return b.value < expr.width ? of(a) >> b.value : 0n;
  if (expr.op === "shl" && b.op === "const") return b.value < expr.width ? (of(a) << b.value) & all : 0n;
  return all;
}

function rangeOf(expr: Expr, signed: boolean): [least: bigint, most: bigint] {
  if (expr.op === "const") {
    const value = signed ? BigInt.asIntN(expr.width, expr.value) : expr.value;
    return [value, value];
  }
  const [ones, largest] = [possibleOnes(expr), allOnes(expr.width - 1)];
  return signed && ones > largest ? [-largest - 1n, largest] : [0n, ones];
}

interface Fixed {
  readonly result: boolean;
  readonly reason: () => string;
}

function fixedResult({ op, args: [a, b] }: Expr): Fixed | undefined {
  // Constants alone come from parameters, and are meant to be fixed.
  if (a.op === "const" && b.op === "const") return undefined;
  if (a === b) {
    const result = op === "eq" || op === "ule" || op === "sle";
    return { result, reason: () => `${describe(a)} is on both sides` };
  }
  if (a.op !== "const" && b.op !== "const") return undefined;
  const [number, signal] = a.op === "const" ? [a, b] : [b, a];
  if (op === "eq" || op === "ne") {
    const value = possibleOnes(number);
    if ((value & ~possibleOnes(signal)) === 0n) return undefined;
    return { result: op === "ne", reason: () => `${describe(signal)} can never be ${value}` };
  }
  const signed = op === "slt" || op === "sle";
  const [[leastA, mostA], [leastB, mostB]] = [rangeOf(a, signed), rangeOf(b, signed)];
  const strict = op === "ult" || op === "slt";
  const result = strict ? mostA < leastB : mostA <= leastB;
  if (!result && !(strict ? leastA >= mostB : leastA > mostB)) return undefined;
  const hint = !signed && possibleOnes(number) === 0n ? "; for two's complement, use .signed" : "";
  return {
    result,
    reason: () => `${describe(signal)} runs from ${rangeOf(signal, signed).join(" to ")}${hint}`,
  };
}

const varyingPlaces = new WeakMap<readonly Computed[], Set<string>>();
const keyOf = (at: SourceLocation | undefined): string => `${at?.file}:${at?.line}:${at?.column}`;
const WITH_WRITTEN_NUMBER = /^\w+\(\s*-?\d\w*\s*\)/;
const COMPARISONS = new Set(["eq", "ne", "ult", "ule", "slt", "sle"]);

/** Whether the same place also made a comparison that can go either way, as `index.lt(i)` in a loop does for every `i` but 0. */
function variesElsewhere(location: SourceLocation, computed: readonly Computed[]): boolean {
  if (!varyingPlaces.has(computed)) {
    const varying = computed.filter(({ expr }) => COMPARISONS.has(expr.op) && !fixedResult(expr));
    varyingPlaces.set(computed, new Set(varying.map(({ origin }) => keyOf(origin.locate()))));
  }
  if (varyingPlaces.get(computed)?.has(keyOf(location))) return true;
  // Past the limit we have not seen them all, and only a number that is written out leaves no doubt.
  return computed.length >= WATCH_LIMIT && !WITH_WRITTEN_NUMBER.test(textFrom(location));
}

export function checkComparison(comparison: Operation): void {
  const watch = activeRecorder()?.watch;
  const fixed = watch && fixedResult(comparison);
  if (!fixed) return;
  const message = (): string => `this is always ${fixed.result ? 1 : 0}, since ${fixed.reason()}`;
  warn("constant result", message, undefined, (locate) => {
    const location = locate();
    if (!location) return false;
    const [a, b] = comparison.args;
    // `address.ge(base)` is a fair half of a range check, even where `base` is 0.
    const isBound = fixed.result && comparison.op !== "ne" && a !== b;
    if (isBound && !WITH_WRITTEN_NUMBER.test(textFrom(location))) return false;
    return !variesElsewhere(location, watch.computed);
  });
}

/** Verilog widens `high << 8` to suit its place, and other languages always do. A computed amount may well be too large. */
export function checkShift({ op, width, args: [value, amount] }: Expr): void {
  if (op === "sar" || amount.op !== "const" || amount.value < width || value.op === "const") return;
  const message = (): string =>
    `this is always 0, since ${describe(value)} has ${plural(width, "bit")} and a shift does not widen it; use zeroExtend() first, or cat()`;
  warn("constant result", message, undefined, (locate) => {
    const location = locate();
    return location !== undefined && WITH_WRITTEN_NUMBER.test(textFrom(location));
  });
}
