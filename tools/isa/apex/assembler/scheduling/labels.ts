/** A label that nothing refers to is only a name for its instruction, so it must not split a basic block. */
import type { Place } from "../../../../assembler/diagnostics.ts";
import { namesIn } from "../../../../assembler/expression.ts";
import type { Symbols } from "../../../../assembler/symbols.ts";
import type { Step } from "./block.ts";

/** The labels in an instruction's literal, in lower case. */
export function labelsNamed({ instruction: { b } }: Step, symbols: Symbols): string[] {
  if (typeof b !== "object") return [];
  return namesIn({ ...b, steps: symbols.expanded(b) }).map(({ text }) => text.toLowerCase());
}

/** Rewrites code without its idle labels. Each then goes back on its instruction, wherever that has moved. */
export function withoutIdleLabels(
  code: readonly Step[],
  symbols: Symbols,
  rewrite: (code: Step[]) => Step[],
): Step[] {
  const named = new Set(code.flatMap((step) => labelsNamed(step, symbols)));
  const isIdle = (label: string): boolean => !named.has(label.toLowerCase());
  const rewritten = rewrite(
    code.map((step) => ({ ...step, labels: step.labels.filter((label) => !isIdle(label)) })),
  );

  const firstCopy = new Map<Place, number>();
  for (const [i, { place, instruction }] of rewritten.entries())
    if (instruction.op !== "NOP" && !firstCopy.has(place)) firstCopy.set(place, i);
  // The labels of a NOP that was dropped go on the instruction that followed it.
  let home = rewritten.length - 1;
  for (const { place, labels } of code.toReversed()) {
    home = firstCopy.get(place) ?? home;
    rewritten[home] = { ...rewritten[home], labels: [...labels.filter(isIdle), ...rewritten[home].labels] };
  }
  return rewritten;
}
