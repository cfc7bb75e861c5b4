/** Finds the bits that a name with its selects stands for, such as `lane[2].ram[i][7:0]`. */
import { didYouMean } from "../../../io/near-names.ts";
import type { Expr } from "../../../netlist/types.ts";
import { type Node, nodesUnder } from "../yosys/tree.ts";
import { and, TRUE, withoutUnknown } from "./bits.ts";
import { fixed, isBelow, isFixed, type Offset, scaled, sum } from "./offsets.ts";
import {
  type Constant,
  type Meaning,
  Names,
  Parameter,
  type Range,
  type Shape,
  sizeOf,
  Variable,
  WordArray,
} from "./symbols.ts";

export interface Place {
  readonly target: Variable | WordArray | Constant;
  /** The index of the word, if the target is an array. */
  readonly word?: Offset;
  /** Whether every index that picks a word or an element is in range. */
  readonly inside: Expr;
  /** The lowest bit. Some of the bits may lie outside the target. */
  readonly low: Offset;
  readonly shape: Shape;
}

/** Evaluates what stands between brackets. */
export interface Indices {
  readonly names: Names;
  /** With `asInteger`, 32 unsigned bits count as signed, so that `v[n - 1 +: 4]` can begin at -1, as in simulators. */
  offset(node: Node, asInteger?: boolean): Offset;
  integer(node: Node): number;
}

/** What the name stands for, the members of a struct that follow it, and the node that has its selects. */
export function resolve(node: Node, indices: Indices): { meaning?: Meaning; members: string[]; last: Node } {
  let [path, last] = ["", node];
  for (; last.kind === "PREFIX"; last = last.children[1]) {
    const index = indices.offset(last.children[0]);
    if (!isFixed(index)) indices.names.unknown(last);
    path += `${last.name}[${index.min}].`;
  }
  const whole = indices.names.find(path + last.name);
  if (whole) return { meaning: whole, members: [], last };
  const [first, ...members] = (path + last.name).split(".");
  let meaning = indices.names.find(first);
  while (meaning instanceof Names && members.length > 0) meaning = meaning.own.get(members.shift() as string);
  return { meaning, members, last };
}

function refuseName(node: Node, { name }: Node, names: Names): never {
  if (name.startsWith("$")) names.refuse(`${name} is not hardware`, node, "construct");
  if (node.kind === "PREFIX" || name.includes("."))
    names.refuse(
      `${node.kind === "PREFIX" ? `${node.name}[…].` : ""}${name} is a hierarchical name`,
      node,
      "construct",
    );
  return names.refuse(
    `${name} is neither declared nor driven${didYouMean(name, names.visible())}`,
    node,
    "construct",
  );
}

/** How far an index is from the right end of its range, which has the lowest bits. */
function fromRight(index: Offset, { left, right }: Range): Offset {
  return left >= right ? sum(index, fixed(-right)) : sum(scaled(index, -1), fixed(right));
}

/** The parser writes `[b +: w]` as `[b + w - 1 : b + 0]`, and `[b -: w]` as `[b + 0 : b + 1 - w]`, marking each b. */
function indexedSelect([high, low]: readonly Node[]): { base: Node; count: Node; up: boolean } | undefined {
  const baseOf = ({ kind, children }: Node): Node | undefined =>
    kind === "ADD" && children[0].kind === "SELFSZ" ? children[0].children[0] : undefined;
  const [up, down] = [baseOf(low), baseOf(high)];
  if (up && high.kind === "SUB") return { base: up, count: high.children[0].children[1], up: true };
  return down && low.kind === "SUB" ? { base: down, count: low.children[1], up: false } : undefined;
}

/** The elements that one pair of brackets takes: how far the first is from the right end, and how many. */
function elements(select: Node, range: Range, indices: Indices): { first: Offset; count: number } {
  const { children } = select;
  if (children.length === 1) return { first: fromRight(indices.offset(children[0], true), range), count: 1 };
  const indexed = indexedSelect(children);
  if (indexed) {
    const count = indices.integer(indexed.count);
    if (count < 1) indices.names.refuse("a part-select has no bits", select, "construct");
    const base = fromRight(indices.offset(indexed.base, true), range);
    if (count === sizeOf(range) && range.left < range.right && !isFixed(base))
      indices.names.differ(
        "this moving part is as wide as its ascending vector, and Icarus takes other bits",
        select,
      );
    return { first: indexed.up === range.left >= range.right ? base : sum(base, fixed(1 - count)), count };
  }
  const [high, low] = children.map((end) => fromRight(fixed(indices.integer(end)), range).min);
  if (high < low)
    indices.names.refuse("a part-select is the other way round from its declaration", select, "construct");
  return { first: fixed(low), count: Number(high - low) + 1 };
}

function narrowed(place: Place, select: Node, isWhole: boolean, indices: Indices): Place {
  const [range, ...inner] = place.shape.ranges;
  if (!range) indices.names.unknown(select);
  const stride = place.shape.width / sizeOf(range);
  const { first, count } = elements(select, range, indices);
  const isElement = select.children.length === 1;
  // Past the end of a whole variable there are no bits. Past the end of a part of it, there are others.
  const overruns = first.min < 0n || first.max + BigInt(count) > sizeOf(range);
  if (overruns && !isWhole && !isElement) indices.names.unknown(select);
  return {
    ...place,
    inside: isWhole ? place.inside : and(place.inside, isBelow(first, sizeOf(range))),
    low: sum(place.low, scaled(first, stride)),
    shape: { width: count * stride, signed: false, ranges: isElement ? inner : [] },
  };
}

/** As in Icarus and in Yosys, an inner index that is too large runs on into the next row. */
function wordOf(array: WordArray, selects: readonly Node[], indices: Indices): Place {
  let word = fixed(0);
  for (const [i, range] of array.ranges.entries()) {
    const [given, lowest] = [indices.offset(selects[i].children[0]), Math.min(range.left, range.right)];
    if (lowest < 0 && given.min >= 0n && !isFixed(given))
      indices.names.differ(
        `Icarus may wrap this unsigned index round to a negative one of ${array.name}`,
        selects[i],
      );
    const index = sum(given, fixed(-lowest));
    word = sum(scaled(word, sizeOf(range)), index);
  }
  return { target: array, word, inside: isBelow(word, array.size), low: fixed(0), shape: array.shape };
}

/** What a place holds once it is given the value. */
export function heldIn({ target }: Place, value: Expr): Expr {
  return "isTwoState" in target && target.isTwoState ? withoutUnknown(value) : value;
}

export function placeOf(node: Node, indices: Indices): Place {
  const { names } = indices;
  if (node.kind !== "IDENTIFIER" && node.kind !== "PREFIX") names.unknown(node);
  const { meaning, members, last } = resolve(node, indices);
  let selects = last.children.flatMap((child) => (child.kind === "MULTIRANGE" ? child.children : child));
  let place: Place;
  if (meaning instanceof WordArray) {
    const words = selects.slice(0, meaning.ranges.length);
    if (words.length < meaning.ranges.length || words.some(({ children }) => children.length > 1))
      names.refuse(`the array ${meaning.name} is used as a whole`, node, "construct");
    place = wordOf(meaning, words, indices);
    selects = selects.slice(words.length);
  } else if (meaning instanceof Variable || meaning instanceof Parameter) {
    const target = meaning instanceof Parameter ? meaning.get() : meaning;
    place = { target, inside: TRUE, low: fixed(0), shape: target.shape };
  } else {
    refuseName(node, last, names);
  }
  for (const member of members) {
    const field = place.shape.fields?.get(member) ?? refuseName(node, last, names);
    place = { ...place, low: sum(place.low, fixed(field.low)), shape: field.shape };
  }
  for (const [i, select] of selects.entries())
    place = narrowed(place, select, i === 0 && members.length === 0, indices);
  return place;
}

/** A select is unsigned. As a shift's amount or an index on the left, Icarus 11 forgets that if it takes every bit. */
export function checkWholeSelect(node: Node, indices: Indices): void {
  const meaning = node.kind === "IDENTIFIER" && node.children.length > 0 && indices.names.find(node.name);
  if (
    meaning instanceof Variable &&
    meaning.shape.signed &&
    meaning.shape.width < 32 &&
    placeOf(node, indices).shape.width === meaning.shape.width
  )
    indices.names.differ(
      `this selects all of the signed ${node.name}, and Icarus may take it as negative`,
      node,
    );
}

/** The parts of the left side of an assignment, lowest first. */
export function placesOf(node: Node, indices: Indices): Place[] {
  if (node.kind === "CONCAT") return node.children.flatMap((part) => placesOf(part, indices));
  for (const { kind, children } of node.children.flatMap(nodesUnder))
    if (kind === "SELFSZ" || (kind === "RANGE" && children.length === 1))
      checkWholeSelect(children[0], indices);
  return [placeOf(node, indices)];
}

/** The bits of a fixed place that exist: where they begin in the target and in the place, and how many they are. */
export function clipped(
  low: bigint,
  width: number,
  total: number,
): { low: number; skip: number; width: number } | undefined {
  const [from, to] = [Math.max(Number(low), 0), Math.min(Number(low) + width, total)];
  return from < to ? { low: from, skip: from - Number(low), width: to - from } : undefined;
}

/** The variable that a place is in, if that is the same at all times. */
export function variableAt({ target, word, inside }: Place): Variable | undefined {
  if (target instanceof Variable) return target;
  if (!(target instanceof WordArray) || !("words" in target.storage) || !word || !isFixed(word))
    return undefined;
  return inside.op === "const" && !inside.value ? undefined : target.storage.words[Number(word.min)];
}
