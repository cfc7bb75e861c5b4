/** Where a program starts. SPIM calls `main`; MARS starts at the top, and to it `main` is any label. */
import type { Context, Line } from "../../../assembler/dialect.ts";
import { namesIn } from "../../../assembler/expression.ts";
import { type Instruction, targetOf } from "./instruction.ts";

function goesToMain({ instruction }: Line<Instruction>): boolean {
  const target = targetOf(instruction);
  return target !== undefined && namesIn(target).some(({ text }) => text === "main");
}

/** `__start` or `main`, unless the code at the top can only be meant to run first. */
export function entryLabel(lines: readonly Line<Instruction>[], { symbols }: Context): string | undefined {
  const labelled = (name: string): boolean => lines.some(({ labels }) => labels.includes(name));
  if (labelled("__start")) return "__start";
  if (!labelled("main")) return undefined;
  const { labels } = lines[0];
  if (labels.length === 0) return undefined;
  if (labels.some((label) => symbols.isUsed(label))) return "main";
  // Nothing calls the top. It is start-up code if it leads to main, and otherwise an unused function.
  const firstExit = lines.find(
    (line) =>
      goesToMain(line) ||
      line.labels.includes("main") ||
      ["jr", "j", "syscall"].includes(line.instruction.mnemonic),
  );
  return firstExit && (goesToMain(firstExit) || firstExit.labels.includes("main")) ? undefined : "main";
}
