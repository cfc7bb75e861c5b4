/** In MARS and SPIM `mul` also sets HI and LO. In hardware it does not, so where they are then read, use `mult`. */
import { namesIn } from "../../../assembler/expression.ts";
import { type Code, neverFallsThrough, rowOf, targetOf } from "./instruction.ts";

/** The lines after which HI or LO may be read before they are written. Jumps through a register are not followed. */
function linesBeforeReads(code: Code, isSlot: (index: number) => boolean): Set<number> {
  const jumpsTo = new Map<string, number[]>();
  for (const [index, { instruction }] of code.entries()) {
    const target = targetOf(instruction);
    for (const { text } of target ? namesIn(target) : [])
      if (!jumpsTo.get(text)?.push(index)) jumpsTo.set(text, [index]);
  }
  const found = new Set<number>();
  const pending = [...code.keys()].filter((index) =>
    rowOf(code[index].instruction).reads?.some((source) => source === "hi" || source === "lo"),
  );
  for (const index of pending) {
    const fallsIn = index > 0 && (isSlot(index) || !neverFallsThrough(code[index - 1].instruction));
    const jumps = code[index].labels.flatMap((label) => jumpsTo.get(label) ?? []);
    for (const before of fallsIn ? [index - 1, ...jumps] : jumps) {
      if (found.has(before)) continue;
      found.add(before);
      const { instruction } = code[before];
      if (instruction.mnemonic !== "mul" && (rowOf(instruction).writes ?? []).length < 2)
        pending.push(before);
    }
  }
  return found;
}

/** `isSlot` tells of a line that its author put in a delay slot, where there is no room for two. */
export function multiplyIntoHiLo(code: Code, isSlot: (index: number) => boolean): Code {
  const needed = linesBeforeReads(code, isSlot);
  return code.flatMap((line, index): Code => {
    const { mnemonic, args, order } = line.instruction;
    if (mnemonic !== "mul" || !needed.has(index) || order === "noreorder" || isSlot(index)) return [line];
    return [
      { ...line, instruction: { mnemonic: "mult", args: args.slice(1), order } },
      { ...line, labels: [], instruction: { mnemonic: "mflo", args: args.slice(0, 1), order } },
    ];
  });
}
