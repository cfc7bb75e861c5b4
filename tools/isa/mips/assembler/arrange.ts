/** What happens to the text between parsing and encoding: delay slots, `mul`, and scheduling. */

import type { Layout, Line } from "../../../assembler/dialect.ts";
import { namesIn } from "../../../assembler/expression.ts";
import { warnOfComputedJumps } from "./computed-jumps.ts";
import { multiplyIntoHiLo } from "./hi-lo.ts";
import { type Code, destination, type Instruction, isBranch, isNop, NOP, targetOf } from "./instruction.ts";
import { type Pipeline, schedule } from "./schedule.ts";

export interface Arrangement {
  readonly delaySlots: boolean;
  /** The pipeline to schedule for, if any. */
  readonly pipeline?: Pipeline;
}

/** Turns a target such as `-9` or `loop+4` into a label, so that it still holds when instructions move. */
function labelTarget(line: Line<Instruction>, layout: Layout<Instruction>): Line<Instruction> {
  const { instruction } = line;
  const target = targetOf(instruction);
  if (!target || (target.constant === undefined && target.steps.length === namesIn(target).length))
    return line;
  const label = layout.diagnostics.attempt(() =>
    layout.labelAt(destination(instruction, target, layout.addressOf(line), layout.symbols), target.place),
  );
  return label ? { ...line, instruction: { ...instruction, args: instruction.args.with(-1, label) } } : line;
}

/** Whether the author wrote the instruction after this one as its delay slot. */
function hasWrittenSlot(line: Line<Instruction> | undefined, { delaySlots, pipeline }: Arrangement): boolean {
  if (!delaySlots || !line || !isBranch(line.instruction)) return false;
  return (line.instruction.order ?? (pipeline ? "reorder" : "noreorder")) === "noreorder";
}

/** The scheduler puts back the nops that are needed. */
function withoutNops(code: Code, arrangement: Arrangement): Code {
  return code.filter(
    ({ labels, instruction }, index) =>
      index === 0 ||
      labels.length > 0 ||
      !isNop(instruction) ||
      instruction.order === "noreorder" ||
      hasWrittenSlot(code[index - 1], arrangement),
  );
}

/** Afterwards every branch has a slot behind it: the author's, or a nop. */
function withDelaySlots(code: Code, arrangement: Arrangement, { diagnostics }: Layout<Instruction>): Code {
  return code.flatMap((line, index) => {
    if (!isBranch(line.instruction)) return [line];
    const slot = code[index + 1];
    if (!slot || !hasWrittenSlot(line, arrangement)) return [line, { ...line, labels: [], instruction: NOP }];
    if (isBranch(slot.instruction))
      diagnostics.error(
        slot.place,
        "a branch or jump cannot be in a delay slot; put a nop before it, or start the file with .set reorder",
      );
    else if (code[index + 2]?.place === slot.place && slot.labels.length === 0)
      diagnostics.warn(
        slot.place,
        "only the first instruction of this pseudo-instruction is in the delay slot",
      );
    return [line];
  });
}

export function arrange(
  runs: readonly Code[],
  layout: Layout<Instruction>,
  arrangement: Arrangement,
): Code[] {
  const { delaySlots, pipeline } = arrangement;
  const raw = pipeline && runs.flat().find(({ instruction }) => instruction.mnemonic === ".word");
  if (raw)
    layout.diagnostics.warn(raw.place, "the scheduler takes a .word for data, and does not see its hazards");
  return runs
    .map((run) => run.map((line) => labelTarget(line, layout)))
    .map((run) => {
      if (pipeline) warnOfComputedJumps(run, layout.diagnostics);
      let code = multiplyIntoHiLo(run, (index) => hasWrittenSlot(run[index - 1], arrangement));
      if (pipeline) code = withoutNops(code, arrangement);
      if (delaySlots) code = withDelaySlots(code, arrangement, layout);
      return pipeline ? schedule(code, pipeline, delaySlots) : code;
    });
}
