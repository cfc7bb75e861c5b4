/** `if` and the three kinds of `case`. Yosys's tree has them all as CASE. */
import { allOnes } from "../../../netlist/bits.ts";
import { constExpr } from "../../../netlist/expr.ts";
import type { Const, Expr } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { and, equal, FALSE, isOnes, isZero, not, or, resize, same, significant } from "./bits.ts";
import { type Evaluator, widest } from "./expressions.ts";
import type { Arm, Case, Store } from "./store.ts";
import { unknownBits } from "./unknowns.ts";

/** A `casez` on a subject of up to this many bits becomes a switch that lists every value. */
const LISTED_BITS = 8;

interface Label {
  readonly value: Expr;
  /** The bits that are compared. */
  readonly care: Expr;
}

/** Makes a branch of the arms, leaving out those that constant conditions rule out. */
export function choose(
  store: Store,
  all: readonly Arm[],
  otherwise: () => void,
  node: Node,
  details?: Case,
): void {
  const possible = all.filter(({ condition }) => !isZero(condition));
  const certain = possible.findIndex(({ condition }) => isOnes(condition));
  const [arms, last] =
    certain < 0 ? [possible, otherwise] : [possible.slice(0, certain), possible[certain].run];
  if (arms.length === 0) last();
  else store.branch(arms, last, node, details);
}

const isIf = ({ kind, children: [subject, first] }: Node): boolean =>
  kind === "CASE" && subject.kind === "REDUCE_BOOL" && first !== undefined;

/** The one statement of a block, however many `begin`s are round it. */
function onlyStatement(block: Node): Node {
  const isPlain = block.kind === "BLOCK" && block.name === "" && block.children.length === 1;
  return isPlain ? onlyStatement(block.children[0]) : block;
}

function runIf(node: Node, evaluator: Evaluator, store: Store, run: (body: Node) => void): void {
  const arms: Arm[] = [];
  let rest: Node | undefined = node;
  while (rest && isIf(rest) && !(arms.length > 0 && isOnes(arms[arms.length - 1].condition))) {
    const [test, then, otherwise]: Node[] = rest.children;
    arms.push({ condition: evaluator.truth(test), run: () => run(then.children[1]) });
    rest = otherwise && onlyStatement(otherwise.children[1]);
  }
  const last = rest;
  choose(store, arms, () => last && run(last), node);
}

/** The labels of each arm, leaving out those that can match only x or z. */
function labelsOf(
  node: Node,
  evaluator: Evaluator,
): { subject: Expr; arms: { labels: Label[]; body: Node }[] } {
  const [selector, ...items] = node.children;
  const written = (item: Node): Node[] => item.children.slice(0, -1).filter(({ kind }) => kind !== "DEFAULT");
  const type = widest([selector, ...items.flatMap(written)].map((each) => evaluator.typeOf(each)));
  evaluator.checkOverflow([selector, ...items.flatMap(written)], type, true);
  const arms = items.map((item) => {
    const labels = written(item).flatMap((label): Label[] => {
      const [x, z] = (["x", "z"] as const).map((digit) => unknownBits(label, type, digit, evaluator));
      if (item.kind === "COND" && !isZero(z)) evaluator.names.differ("a case label with z", label);
      const never = item.kind === "COND" ? or(x, z) : item.kind === "CONDZ" ? x : FALSE;
      if (!isZero(never)) return [];
      const value = evaluator.value(label, type);
      // A label's x is a wildcard, not an unknown.
      return [
        { value: value.op === "const" ? constExpr(value.width, value.value) : value, care: not(or(x, z)) },
      ];
    });
    return { labels, body: item.children[item.children.length - 1] };
  });
  if (!isZero(unknownBits(selector, type, "xz", evaluator)))
    evaluator.names.differ("a case on x or z", selector);
  const own = evaluator.typeOf(selector).width;
  const isBeyond = ({ value }: Label): boolean => !same(value, resize(resize(value, own), type.width, true));
  if (
    type.signed &&
    arms.some(({ labels }) => labels.some((label) => label.value.op === "const" && isBeyond(label)))
  )
    evaluator.names.differ(
      "a label is beyond what this signed subject can be, and Icarus may match it all the same",
      selector,
    );
  return { subject: evaluator.value(selector, type), arms };
}

/** The values of `width` bits that match, if they can be listed. */
function valuesOf({ value, care }: Label, width: number): bigint[] | undefined {
  if (value.op !== "const" || care.op !== "const") return undefined;
  if ((care.value & allOnes(width)) === allOnes(width))
    return value.value > allOnes(width) ? [] : [value.value];
  if (width > LISTED_BITS) return undefined;
  const all = Array.from({ length: 2 ** width }, (_, i) => BigInt(i));
  return all.filter((each) => (each & care.value) === value.value);
}

export function runCase(node: Node, evaluator: Evaluator, store: Store, run: (body: Node) => void): void {
  if (isIf(node)) {
    runIf(node, evaluator, store, run);
    return;
  }
  const { subject, arms: all } = labelsOf(node, evaluator);
  const fallback = node.children
    .slice(1)
    .find(({ children }) => children.some(({ kind }) => kind === "DEFAULT"));
  const otherwise = (): void => fallback && run(fallback.children[fallback.children.length - 1]);
  const arms = all.map(({ labels, body }) => ({
    condition: labels.reduce((some, { value, care }) => or(some, equal(and(subject, care), value)), FALSE),
    run: () => run(body),
  }));
  const casex = node.children.some(({ kind }) => kind === "CONDX");
  const short = significant(subject);
  const listed = all.map(({ labels }) => labels.map((label) => valuesOf(label, short.width)));
  if (subject.op === "const" || listed.flat().includes(undefined)) {
    choose(store, arms, otherwise, node, { casex });
    return;
  }
  const seen = new Set<bigint>();
  const cases = arms.flatMap((arm, i): Arm[] => {
    const values = (listed[i].flat() as bigint[]).filter((value) => !seen.has(value) && seen.add(value));
    return values.length > 0 ? [{ ...arm, values }] : [];
  });
  // When every value is listed, the last arm is what remains, and nothing is left to hold.
  const isFull = seen.size === 2 ** short.width;
  const last = isFull ? (cases.pop() as Arm).run : otherwise;
  choose(store, cases, last, node, { subject: short, casex, unmatched: isFull ? otherwise : undefined });
}

/** A branch with an arm for each of some values of `subject`. */
export function chooseByValue(
  store: Store,
  subject: Expr,
  values: readonly number[],
  run: (value: number) => void,
  node: Node,
): void {
  const arms = values.map((value) => {
    const label: Const = constExpr(subject.width, BigInt(value));
    return { condition: equal(subject, label), values: [label.value], run: () => run(value) };
  });
  const last = arms.length === 2 ** subject.width ? (arms.pop() as Arm).run : () => {};
  choose(store, arms, last, node, { subject, unmatched: () => {} });
}
