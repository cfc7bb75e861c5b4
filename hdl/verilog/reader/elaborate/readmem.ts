/** `$readmemh` and `$readmemb` in an initial block. */
import { InputError } from "../../../io/input-error.ts";
import { type ImageWord, parseMemoryImage } from "../../../io/memory-image.ts";
import { constExpr } from "../../../netlist/expr.ts";
import { LIMITS } from "../../../netlist/limits.ts";
import { formatLocation } from "../../../netlist/problems.ts";
import type { Const } from "../../../netlist/types.ts";
import { note, shown } from "../notes.ts";
import type { Node } from "../yosys/tree.ts";
import { withUnknown } from "./bits.ts";
import type { Evaluator } from "./expressions.ts";
import { resolve } from "./places.ts";
import { setWord } from "./power-on.ts";
import { charactersOf } from "./prints.ts";
import { WordArray } from "./symbols.ts";

/** A word with no `@` before it has no address of its own, which is told by this one. */
const UNADDRESSED = 2 ** 48;

function wordsIn(path: string, node: Node, { names }: Evaluator): ImageWord[] {
  const radix = node.name === "$readmemh" ? 16 : 2;
  const written = names.design.project.data.read(path);
  // To a simulator the x of 0x12 is a digit, which falls off the top of a full word.
  const text = radix === 16 ? written.replace(/(?<!\S)0x(?=[\da-f])/gi, "  ") : written;
  const format = { file: shown(path), radix, width: LIMITS.signalWidth, start: UNADDRESSED } as const;
  try {
    return parseMemoryImage(text, format);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return names.refuse(error.message, node, "construct");
  }
}

export function loadMemory(node: Node, evaluator: Evaluator): void {
  const { names } = evaluator;
  const [file, target, ...bounds] = node.children;
  const array = target && resolve(target, evaluator).meaning;
  if (!(array instanceof WordArray) || target.children.length > 0) {
    names.refuse(`${node.name} takes a file and a whole array`, node, "construct");
    return;
  }
  const name = charactersOf((evaluator.alone(file) as Const).value);
  const origin = names.originOf(node);
  const location = origin.locate();
  const place = formatLocation(location).replace(/:\d+$/, "");
  const path = names.design.project.data.open(name, location?.file ?? ".", place);
  if (!path) {
    note(`${place}: there is no file ${name}, so nothing is loaded into ${array.name}`);
    return;
  }

  const [{ left, right }] = array.ranges;
  const lowest = array.ranges.length === 1 ? Math.min(left, right) : 0;
  const [start = lowest, end = lowest + array.size - 1] = bounds.map((bound) => evaluator.integer(bound));
  const [first, last, step] = start <= end ? [start, end, 1] : [end, start, -1];
  if (first < lowest || last >= lowest + array.size) {
    names.differ(`${node.name} is given addresses outside ${array.name}`, node);
    return;
  }
  const { width } = array.shape;
  const words = wordsIn(path, node, evaluator);
  const firstWide = words.find(({ value }) => value >> BigInt(width) > 0n);
  let [address, expected] = [start, UNADDRESSED];
  for (const [i, word] of words.entries()) {
    const where = `${shown(path)}:${word.line}`;
    if (word.address !== expected) address = word.address;
    expected = word.address + 1;
    if (address < first || address > last) {
      const left = words.length - i;
      note(
        `${where}: the file is too long for ${array.name} (${place}), which takes words ${first} to ${last}; ${left === 1 ? "its last word is" : `its last ${left} words are`} left out`,
      );
      return;
    }
    if (word === firstWide)
      note(`${where}: this word is wider than the ${width} bits of ${array.name}, which keeps its lowest`);
    setWord(array, address - lowest, 0, withUnknown(constExpr(width, word.value), word.unknown, { origin }));
    address += step;
  }
}
