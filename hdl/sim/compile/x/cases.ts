/** A choice by a subject that may have an X. What all the possible arms agree on stays known. */

import { constExpr, operation } from "../../../netlist/expr.ts";
import { mux } from "../../../netlist/gates.ts";
import type { Expr } from "../../../netlist/types.ts";
import { type Bounds, either, equal, hasUnknown, isKnown, known, moved, sliced } from "./bounds.ts";

/** An arm is undefined where a wire has no value yet. That is no possibility, since a later statement gives it one. */
export type Arm = Bounds | undefined;
export type Case = readonly [key: bigint, arm: Arm];

const MAX_SPARSE_KEY = 256;

export function eitherArm(test: Bounds, a: Arm, b: Arm): Arm {
  return a && b ? either(test, a, b) : (a ?? b);
}

/** Tests the bits below `top`, the highest first. The keys are sorted, and agree from `top` up. */
function tree(subject: Bounds, top: number, cases: readonly Case[], otherwise: Arm): Arm {
  const [[first, arm]] = cases;
  const differing = first ^ cases[cases.length - 1][0];
  const shared = differing === 0n ? 0 : differing.toString(2).length;
  let value = arm;
  if (shared > 0) {
    const bit = shared - 1;
    const split = cases.findIndex(([key]) => (key >> BigInt(bit)) & 1n);
    const [set, clear] = [cases.slice(split), cases.slice(0, split)].map((half) =>
      tree(subject, bit, half, otherwise),
    );
    value = eitherArm(sliced(subject, bit, 1), set, clear);
  }
  if (shared === top) return value;
  const prefix = known(constExpr(top - shared, first >> BigInt(shared)));
  return eitherArm(equal(sliced(subject, shared, top - shared), prefix), value, otherwise);
}

/** The plain choice, which is a jump or a table. None if the keys are too far apart. */
function selected(index: Expr, cases: readonly Case[], otherwise: Bounds): Bounds | undefined {
  const length = Number(cases[cases.length - 1][0]) + 1;
  if (index.width > 32 || length > Math.max(MAX_SPARSE_KEY, 4 * cases.length)) return undefined;
  const options = new Array<Bounds>(length).fill(otherwise);
  for (const [key, arm] of cases) options[Number(key)] = arm ?? otherwise;
  return moved([otherwise, ...options], ([fallback, ...arms]) => {
    const select: Expr = { op: "select", width: fallback.width, args: [index, ...arms] };
    if (length === 2 ** index.width) return select;
    return mux(operation("ult", 1, index, constExpr(index.width, BigInt(length))), select, fallback);
  });
}

function costsNothing(arm: Arm): boolean {
  const expr = arm?.low;
  if (expr?.op === "read") return expr.args[0].op === "const";
  return !expr || expr.op === "const" || (expr.op === "net" && expr.storage === "reg");
}

export function choose(subject: Bounds, given: readonly Case[], otherwise: Arm): Arm {
  const { width } = subject.low;
  const cases = given.filter(([key]) => key >> BigInt(width) === 0n).sort(([a], [b]) => (a < b ? -1 : 1));
  const fallback = otherwise ?? cases.find(([, arm]) => arm)?.[1];
  if (cases.length === 0 || !fallback) return otherwise;
  // Arms that both forms read are worked out whichever is taken.
  const plain =
    isKnown(subject) || cases.every(([, arm]) => costsNothing(arm))
      ? selected(subject.low, cases, fallback)
      : undefined;
  if (plain && isKnown(subject)) return plain;
  const merged = tree(subject, width, cases, otherwise);
  return plain ? eitherArm(known(hasUnknown(subject)), merged, plain) : merged;
}
