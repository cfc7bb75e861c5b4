/** `if` and the three kinds of `case`. Yosys's tree has them all as CASE. */
import { allOnes } from "../../../netlist/bits.ts";
import { constExpr } from "../../../netlist/expr.ts";
import type { Const, Expr, Pattern } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import {
  and,
  doubtOf,
  equal,
  FALSE,
  identical,
  isOnes,
  isZero,
  not,
  or,
  orUnknown,
  resize,
  same,
  significant,
  TRUE,
  unknownMask,
} from "./bits.ts";
import { type Evaluator, widest } from "./expressions.ts";
import type { Arm, Case, Store } from "./store.ts";
import { unknownBits } from "./unknowns.ts";

/** A `casez` on a subject of up to this many bits becomes a switch that lists every value. */
const LISTED_BITS = 8;

interface Label {
  readonly value: Expr;
  /** The bits that are compared. */
  readonly care: Expr;
  /** Whether it can match a subject that has an X in those bits, by having an X there too. */
  readonly canBeUnknown: boolean;
}

/** Makes a branch of the arms, leaving out those that constant conditions rule out. */
export function choose(
  store: Store,
  all: readonly Arm[],
  otherwise: () => void,
  node: Node,
  details?: Case,
): void {
  const possible = all.filter(({ condition }) => !isZero(condition) && !unknownMask(condition));
  const certain = possible.findIndex(({ condition }) => isOnes(condition));
  const [arms, last] =
    certain < 0 ? [possible, otherwise] : [possible.slice(0, certain), possible[certain].run];
  if (arms.length === 0) last();
  else store.branch(arms, last, node, certain < 0 ? details : { ...details, isFull: false });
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

/** The labels of each arm, leaving out those that can match only z. */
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
      if (item.kind === "COND" && !isZero(z)) {
        evaluator.names.differ("a case label with z", label);
        return [];
      }
      const [value, isCasex] = [evaluator.value(label, type), item.kind === "CONDX"];
      const care = not(isCasex ? or(x, z) : z);
      const compared = value.op === "const" ? and(value, care) : value;
      return [{ value: compared, care, canBeUnknown: !isCasex && (value.op !== "const" || !isZero(x)) }];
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
  if (value.op !== "const" || value.unknown || care.op !== "const") return undefined;
  if ((care.value & allOnes(width)) === allOnes(width))
    return value.value > allOnes(width) ? [] : [value.value];
  if (width > LISTED_BITS) return undefined;
  const all = Array.from({ length: 2 ** width }, (_, i) => BigInt(i));
  return all.filter((each) => (each & care.value) === value.value);
}

function matches(subject: Expr, { value, care, canBeUnknown }: Label): Expr {
  const compared = and(subject, care);
  if (!canBeUnknown || (subject.op === "const" && !subject.unknown && value.op !== "const"))
    return equal(compared, value);
  // Where X is not followed, the x of a label is 0, and must not match one.
  return and(value.op === "const" ? orUnknown(doubtOf(compared)) : TRUE, identical(compared, value));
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
  const casex = node.children.some(({ kind }) => kind === "CONDX");
  const { names } = evaluator;
  if (node.children.some(({ kind }) => kind === "CONDZ"))
    names.design.timing.testedForZ.set(subject, names.originOf(node));
  const arms = all.map(({ labels, body }) => {
    const condition = labels.reduce((some, label) => or(some, matches(subject, label)), FALSE);
    return { condition: casex ? orUnknown(condition) : condition, run: () => run(body) };
  });
  const short = significant(subject);
  const listed = all.map(({ labels }) => labels.map((label) => valuesOf(label, short.width)));
  if (subject.op === "const" || listed.flat().includes(undefined)) {
    choose(store, arms, otherwise, node);
    return;
  }
  const hasPatterns = casex || listed.flat().some((values) => (values as bigint[]).length > 1);
  const patternsOf = ({ labels }: (typeof all)[number], i: number): Pattern[] =>
    labels
      .filter((_, label) => listed[i][label]?.length)
      .map(({ value, care }) => ({
        value: (value as Const).value,
        mask: (care as Const).value & allOnes(short.width),
      }));
  const seen = new Set<bigint>();
  const cases = arms.flatMap((arm, i): Arm[] => {
    const values = (listed[i].flat() as bigint[]).filter((value) => !seen.has(value) && seen.add(value));
    return values.length > 0
      ? [{ ...arm, values, labels: hasPatterns ? patternsOf(all[i], i) : undefined }]
      : [];
  });
  choose(store, cases, otherwise, node, { subject: short, casex, isFull: seen.size === 2 ** short.width });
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
  choose(store, arms, () => {}, node, { subject, isFull: arms.length === 2 ** subject.width });
}
