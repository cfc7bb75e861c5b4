/** The loops that can be unrolled or pipelined: one basic block, which ends in a conditional branch to its own start. */
import { Flag, Z } from "../../../../../modules/apex/encoding.ts";
import type { Place } from "../../../../assembler/diagnostics.ts";
import { expressionOf } from "../../../../assembler/expression.ts";
import type { Symbols } from "../../../../assembler/symbols.ts";
import { blocksOf, labelled, type Step, setsZero } from "./block.ts";

export interface Loop {
  readonly block: readonly Step[];
  /** The block that comes before it in the text. */
  readonly before: readonly Step[];
  /** The label of what it falls through to. */
  exit(): string;
}

export function branchTo(op: "BZ" | "BNZ", target: string, place: Place, flag: number = Flag.Z): Step {
  return { labels: [], place, target, instruction: { op, d: flag, a: Z, b: expressionOf(target, place) } };
}

/** A branch on the same flag as `branch`, which is taken when that one is (`same`), or when it is not. */
export function branchLike(
  { instruction: { op, d }, place }: Step,
  sense: "same" | "opposite",
  target: string,
): Step {
  return branchTo((op === "BZ") === (sense === "same") ? "BZ" : "BNZ", target, place, d);
}

export function isBnz({ instruction: { op, d } }: Step): boolean {
  return op === "BNZ" && d === Flag.Z;
}

function isLoop(block: readonly Step[]): boolean {
  const { instruction, target = "" } = block[block.length - 1];
  const conditional = instruction.op === "BZ" || instruction.op === "BNZ";
  return conditional && block[0].labels.includes(target) && block.some(setsZero);
}

/** `end` labels the end of the code. */
export function rewriteLoops(
  code: readonly Step[],
  end: string,
  symbols: Symbols,
  rewrite: (loop: Loop) => readonly Step[],
): Step[] {
  const blocks = blocksOf(code);
  return blocks.flatMap((_, i) => {
    const exit = (): string => {
      const next = blocks[i + 1];
      if (next?.[0].labels.length === 0) blocks[i + 1] = labelled([symbols.invent(next[0].place)], next);
      return blocks[i + 1]?.[0].labels[0] ?? end;
    };
    return isLoop(blocks[i]) ? rewrite({ block: blocks[i], before: blocks[i - 1] ?? [], exit }) : blocks[i];
  });
}
