/** In MARS and SPIM `mul` also sets HI and LO. In hardware it does not, so where they are then read, use `mult`. */
import type { Layout, Line } from "../../../assembler/dialect.ts";
import { namesIn } from "../../../assembler/expression.ts";
import { ZERO } from "../registers.ts";
import {
  type Code,
  type Instruction,
  isBranch,
  neverFallsThrough,
  registerIn,
  rowOf,
  targetOf,
} from "./instruction.ts";

type IsSlot = (index: number) => boolean;

/** The lines that may run just before each. A jump through a register may go after any call, or to any label whose address is taken. */
function predecessors(
  code: Code,
  { dataWords }: Layout<Instruction>,
  isSlot: IsSlot,
): (index: number) => number[] {
  const jumpsTo = new Map<string, number[]>();
  const indirect: number[] = [];
  const taken = new Set(dataWords.flatMap(({ value }) => namesIn(value).map(({ text }) => text)));
  for (const [index, { instruction }] of code.entries()) {
    const from = index + 1 < code.length && isSlot(index + 1) ? index + 1 : index;
    const target = targetOf(instruction);
    if (target) {
      for (const { text } of namesIn(target)) if (!jumpsTo.get(text)?.push(from)) jumpsTo.set(text, [from]);
    } else if (isBranch(instruction)) indirect.push(from);
    else
      for (const value of instruction.args)
        if (typeof value === "object") for (const { text } of namesIn(value)) taken.add(text);
  }
  return (index) => {
    const { labels } = code[index];
    const last = code[isSlot(index - 1) ? index - 2 : index - 1]?.instruction;
    const fallsIn = last && (isSlot(index) || !neverFallsThrough(last));
    const byRegister =
      (last && !isSlot(index) && rowOf(last).link) || labels.some((label) => taken.has(label));
    return [
      ...(fallsIn ? [index - 1] : []),
      ...labels.flatMap((label) => jumpsTo.get(label) ?? []),
      ...(byRegister ? indirect : []),
    ];
  };
}

function setsBoth(instruction: Instruction): boolean {
  const byZero = /^divu?$/.test(instruction.mnemonic) && registerIn(instruction, "rt") === ZERO;
  return instruction.mnemonic === "mul" || (rowOf(instruction).writes?.length === 2 && !byZero);
}

/** The `mul`s after which HI or LO may be read before they are written. */
export function multipliesThatAreRead(
  code: Code,
  layout: Layout<Instruction>,
  isSlot: IsSlot,
): Set<Line<Instruction>> {
  const before = predecessors(code, layout, isSlot);
  const found = new Set<number>();
  const pending = [...code.keys()].filter((index) =>
    rowOf(code[index].instruction).reads?.some((source) => source === "hi" || source === "lo"),
  );
  for (const index of pending)
    for (const earlier of before(index)) {
      if (found.has(earlier)) continue;
      found.add(earlier);
      if (!setsBoth(code[earlier].instruction)) pending.push(earlier);
    }
  const lines = [...found].filter((index) => code[index].instruction.mnemonic === "mul");
  // In a delay slot there is no room for two instructions.
  const stays = (index: number): boolean => isSlot(index) || code[index].instruction.order === "noreorder";
  for (const index of lines.filter(stays))
    layout.diagnostics.warn(
      code[index].place,
      "HI or LO may be read after this mul, which does not set them here; write mult and mflo",
    );
  return new Set(lines.filter((index) => !stays(index)).map((index) => code[index]));
}

export function multiplyIntoHiLo(line: Line<Instruction>): Code {
  const { args, order } = line.instruction;
  return [
    { ...line, instruction: { mnemonic: "mult", args: args.slice(1), order } },
    { ...line, labels: [], instruction: { mnemonic: "mflo", args: args.slice(0, 1), order } },
  ];
}
