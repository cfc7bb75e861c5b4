/**
 * `for (i = 0; i < N; i = i + 1) memory[i] = constant;` in an initial block. Such a loop can have millions of turns,
 * which are too slow to evaluate one by one.
 */
import { constExpr } from "../../../netlist/expr.ts";
import type { Node } from "../yosys/tree.ts";
import type { Evaluator } from "./expressions.ts";
import { placesOf } from "./places.ts";
import type { PowerOn } from "./power-on.ts";
import { Variable, WordArray } from "./symbols.ts";

function isName(node: Node | undefined, name: string): boolean {
  return node?.kind === "IDENTIFIER" && node.name === name && node.children.length === 0;
}

/** Whether an expression has the same value in every turn of a loop that writes only `written`. */
function isInvariant(node: Node, written: readonly string[]): boolean {
  if (node.kind === "FCALL" || node.kind === "PREFIX" || written.includes(node.name)) return false;
  return node.children.every((child) => isInvariant(child, written));
}

function onlyStatement(body: Node): Node {
  const isWrapper = body.kind === "BLOCK" && body.children.length === 1;
  return isWrapper ? onlyStatement(body.children[0]) : body;
}

/** The loop's one assignment, if the loop has the form above. */
function fillIn([start, test, step, body]: readonly Node[], evaluator: Evaluator): Node | undefined {
  const counter = start.children[0].name;
  const fill = onlyStatement(body);
  if (!/^ASSIGN_(EQ|LE)$/.test(fill.kind) || !/^L[TE]$/.test(test.kind)) return undefined;
  const [[word, value], [stepped, sum]] = [fill.children, step.children];
  const selects = word.children;
  const index = selects.length === 1 && selects[0].kind === "RANGE" ? selects[0].children : [];
  const fits =
    word.kind === "IDENTIFIER" &&
    index.length === 1 &&
    [start.children[0], index[0], test.children[0], stepped].every((node) => isName(node, counter)) &&
    sum.kind === "ADD" &&
    isName(sum.children[0], counter) &&
    sum.children[1].kind === "CONSTANT" &&
    evaluator.integer(sum.children[1]) === 1 &&
    [value, test.children[1]].every((node) => isInvariant(node, [counter, word.name]));
  return fits ? fill : undefined;
}

/**
 * Call after the first statement of a `for`. If the loop is a fill, this stores the words of all but its last turn or two
 * and moves the counter on. The rest run as usual, so that the loop ends as it is written.
 */
export function fillAhead(loop: Node, evaluator: Evaluator, store: PowerOn): void {
  const fill = fillIn(loop.children, evaluator);
  if (!fill) return;
  const [[start, test], [word, value]] = [loop.children, fill.children];
  const counter = placesOf(start.children[0], evaluator)[0].target;
  const array = placesOf(word, evaluator)[0].target;
  if (!(counter instanceof Variable && array instanceof WordArray && "memory" in array.storage)) return;
  const { width } = counter.shape;
  const [first, last] = [evaluator.integer(start.children[0]), evaluator.integer(test.children[1]) - 1];
  if (first < 0 || last <= first || last >= 2 ** (width - 1)) return;

  /** Sets the counter, and gives the word of that turn, if the turn is made and its word exists. */
  const wordAt = (count: number): number => {
    store.write(counter, 0, constExpr(width, BigInt(count)), "now");
    const [{ inside, word: offset, shape }] = placesOf(word, evaluator);
    const holds = [inside, evaluator.truth(test)].every((each) => each.op === "const" && each.value !== 0n);
    return holds && offset && shape.width === array.shape.width ? Number(offset.min) : Number.NaN;
  };
  const [to, from] = [wordAt(last), wordAt(first)];
  if (to - from !== last - first) return;
  const time = fill.kind === "ASSIGN_EQ" ? "now" : "later";
  store.fillWords(array, from, to, evaluator.assigned(value, array.shape.width), time);
  wordAt(last);
}
