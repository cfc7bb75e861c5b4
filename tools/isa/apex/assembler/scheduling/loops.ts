/** The loops that can be unrolled or pipelined: one basic block, which ends in a BNZ to its own start. */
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

function isLoop(block: readonly Step[]): boolean {
  const { instruction, target = "" } = block[block.length - 1];
  const isBnz = instruction.op === "BNZ" && instruction.d === Flag.Z;
  return isBnz && block[0].labels.includes(target) && block.some(setsZero);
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
