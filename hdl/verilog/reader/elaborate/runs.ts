/** What a block has assigned to one variable so far: runs of bits, lowest first, that do not overlap. */
import type { Expr } from "../../../netlist/types.ts";
import { afterBranch, cat, conditionAfter, FALSE, isZero, maskAt, or, slice } from "./bits.ts";
import type { Run } from "./symbols.ts";

export type Runs = readonly Run[];

const endOf = ({ low, value }: Run): number => low + value.width;

function cut(run: Run, from: number, to: number): Run {
  if (from === run.low && to === endOf(run)) return run;
  return { low: from, value: slice(run.value, from - run.low, to - from), when: run.when };
}

export const maskOf = (runs: Runs): bigint =>
  runs.reduce((mask, { low, value }) => mask | maskAt(low, value.width), 0n);

export function overwritten(runs: Runs, added: Run): Runs {
  const [low, end] = [added.low, endOf(added)];
  return [
    ...runs.filter((run) => run.low < low).map((run) => cut(run, run.low, Math.min(endOf(run), low))),
    added,
    ...runs.filter((run) => endOf(run) > end).map((run) => cut(run, Math.max(run.low, end), endOf(run))),
  ];
}

/** `width` bits from `low` up. Where they may not be assigned, they are what `beneath` gives. */
export function overlaid(
  runs: Runs,
  low: number,
  width: number,
  beneath: (low: number, width: number, when: Expr) => Expr,
): Expr {
  const parts: Expr[] = [];
  let at = low;
  for (const run of runs) {
    const [from, to] = [Math.max(run.low, low), Math.min(endOf(run), low + width)];
    if (from >= to) continue;
    if (from > at) parts.push(beneath(at, from - at, FALSE));
    const { value, when } = cut(run, from, to);
    parts.push(when.op === "const" ? value : afterBranch(when, value, beneath(from, to - from, when)));
    at = to;
  }
  if (at < low + width) parts.push(beneath(at, low + width - at, FALSE));
  return cat(parts.reverse());
}

/** Cuts both at the other's ends, and joins the pieces that lie over one another. */
function zipped(a: Runs, b: Runs, join: (a: Run | undefined, b: Run | undefined) => Run): Runs {
  const ends = [...new Set([...a, ...b].flatMap((run) => [run.low, endOf(run)]))].sort((x, y) => x - y);
  const next = [0, 0];
  return ends.slice(1).flatMap((to, i) => {
    const [first, second] = [a, b].map((runs, side) => {
      while (next[side] < runs.length && endOf(runs[next[side]]) <= ends[i]) next[side]++;
      const run = runs[next[side]];
      return run && run.low < to ? cut(run, ends[i], to) : undefined;
    });
    return first === second ? (first ?? []) : join(first, second);
  });
}

/** After a branch: `a` if the condition held, else `b`. */
export function either(condition: Expr, a: Runs, b: Runs): Runs {
  if (a === b) return a;
  // A loop that assigns a bit at a time leaves many runs, of which a branch changes few.
  const changed = a.findIndex((run, i) => run !== b[i]);
  if (changed > 0) return [...a.slice(0, changed), ...either(condition, a.slice(changed), b.slice(changed))];
  return zipped(a, b, (first, second) => ({
    low: (first ?? (second as Run)).low,
    value:
      first && second ? afterBranch(condition, first.value, second.value) : (first ?? (second as Run)).value,
    when: conditionAfter(condition, first?.when ?? FALSE, second?.when ?? FALSE),
  })).filter(({ when }) => !isZero(when));
}

/** `top` wherever it is assigned, else `bottom`. */
export function stacked(top: Runs, bottom: Runs): Runs {
  return zipped(top, bottom, (first, second) =>
    first && second
      ? {
          low: first.low,
          value: afterBranch(first.when, first.value, second.value),
          when: or(first.when, second.when),
        }
      : (first ?? (second as Run)),
  );
}
