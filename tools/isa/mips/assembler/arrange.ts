/** What happens to the text between parsing and encoding: delay slots, `mul`, and scheduling. */

import type { Area, Layout, Line } from "../../../assembler/dialect.ts";
import { type Expression, namesIn } from "../../../assembler/expression.ts";
import { KERNEL_BASE } from "../../../assembler/program.ts";
import { DEVICES } from "../layout.ts";
import { unprovenJumps } from "./computed-jumps.ts";
import { ControlFlow } from "./control-flow.ts";
import { multipliesIntoHiLo } from "./hi-lo.ts";
import {
  type Code,
  destination,
  type Instruction,
  isBranch,
  isNop,
  NOP,
  rowOf,
  targetOf,
} from "./instruction.ts";
import { type Pipeline, schedule } from "./schedule.ts";

export interface Arrangement {
  readonly text: Area;
  readonly delaySlots: boolean;
  /** The files that a compiler wrote. They rely on nothing that scheduling or `mul` changes. */
  readonly compiled: ReadonlySet<string>;
  /** The pipeline to schedule for, if any. */
  readonly pipeline?: Pipeline;
}

/** Turns a target such as `-9` or `loop+4` into a label, so that it still holds when instructions move. */
function labelTarget(line: Line<Instruction>, layout: Layout<Instruction>): Line<Instruction> {
  const { instruction } = line;
  const target = targetOf(instruction);
  if (!target || (target.constant === undefined && target.steps.length === namesIn(target).length))
    return line;
  const label = layout.diagnostics.tolerating(
    () =>
      layout.labelAt(destination(instruction, target, layout.addressOf(line), layout.symbols), target.place),
    () => undefined,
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

const BRANCH_IN_SLOT = "a branch or jump cannot be in a delay slot";

/** Afterwards every branch has a slot behind it: the author's, or a nop. */
function withDelaySlots(code: Code, arrangement: Arrangement, { diagnostics }: Layout<Instruction>): Code {
  const lines = [...code];
  // `flatMap` reads each line only when it gets there, so it sees a slot that was replaced.
  return lines.flatMap((line, index) => {
    if (!isBranch(line.instruction)) return [line];
    const slot = lines[index + 1];
    const padded = [line, { ...line, labels: [], instruction: NOP }];
    if (!slot || !hasWrittenSlot(line, arrangement)) return padded;
    if (!isBranch(slot.instruction)) {
      const startsLonger = slot.place !== line.place && lines[index + 2]?.place === slot.place;
      if (startsLonger && slot.labels.length === 0)
        diagnostics.warn(
          slot.place,
          "only the first instruction of this pseudo-instruction is in the delay slot",
        );
    } else if (slot.labels.length > 0) {
      diagnostics.warn(slot.place, `${BRANCH_IN_SLOT}, so a nop is put before this one`);
      return padded;
    } else if (rowOf(line.instruction).likely) {
      // The slot of a branch-likely runs only if the branch is taken.
      const problem = { place: slot.place, message: BRANCH_IN_SLOT };
      lines[index + 1] = {
        ...slot,
        instruction: { mnemonic: "break", args: [], order: slot.instruction.order, problem },
      };
    } else
      diagnostics.error(
        slot.place,
        `${BRANCH_IN_SLOT}; put a nop before it, or start the file with .set reorder`,
      );
    return [line];
  });
}

/** The first jump of the author's whose address the program may work out. */
function computedJump(
  code: Code,
  layout: Layout<Instruction>,
  arrangement: Arrangement,
): Line<Instruction> | undefined {
  const { text, compiled } = arrangement;
  const hasSlot = (index: number): boolean => hasWrittenSlot(code[index], arrangement);
  const isWritten = ({ place }: Line<Instruction>): boolean => !compiled.has(place.source.file);
  return code.some(isWritten) ? unprovenJumps(code, layout, text, hasSlot).find(isWritten) : undefined;
}

/** Whether no instruction can move, since the program may work out the address of one. */
function mustStay(code: Code, layout: Layout<Instruction>, arrangement: Arrangement): boolean {
  const { pipeline, delaySlots } = arrangement;
  const jump = pipeline && computedJump(code, layout, arrangement);
  if (!jump) return false;
  const needsSlots =
    delaySlots && code.some(({ instruction }) => isBranch(instruction) && !instruction.order);
  const problem = "the program may compute this jump's address";
  const hint = "jump only to labels and return addresses";
  if (needsSlots || !pipeline.interlocks)
    layout.diagnostics.error(
      jump.place,
      `${problem}, and the nops that this core needs would move its target; ${hint}`,
    );
  else layout.diagnostics.warn(jump.place, `${problem}, so nothing is scheduled; ${hint}`);
  return true;
}

/** A handler sees the state at any instruction, and a device sees the order of loads and stores. */
function orderMatters(code: Code, layout: Layout<Instruction>): boolean {
  const { symbols, dataWords } = layout;
  const isDevice = (value: number | undefined): boolean =>
    value !== undefined && value >>> 4 === DEVICES.base >>> 4;
  const known = (value: Expression): number | undefined =>
    symbols.knows(value) ? layout.diagnostics.attempt(() => symbols.value(value)) : undefined;
  const upperHalf = ({ args: [, value] }: Instruction): number | undefined =>
    typeof value === "object" ? known(value) : value;
  return (
    dataWords.some(({ value }) => isDevice(known(value))) ||
    code.some(
      (line) =>
        layout.addressOf(line) >= KERNEL_BASE ||
        (line.instruction.mnemonic === "lui" && isDevice((upperHalf(line.instruction) ?? 0) << 16)),
    )
  );
}

/** The labels that something refers to, and those where a program may start. */
function entriesOf(code: Code, { symbols, dataWords }: Layout<Instruction>): Set<string> {
  const operands = code.flatMap(({ instruction }) =>
    instruction.args.filter((value) => typeof value === "object"),
  );
  const named = [...operands, ...dataWords.map(({ value }) => value)].flatMap((value) =>
    namesIn({ place: value.place, steps: symbols.expanded(value) }).map(({ text }) => text),
  );
  const used = code.flatMap(({ labels }) => labels.filter((label) => symbols.isUsed(label)));
  return new Set(["main", "__start", ...named, ...used]);
}

export function arrange(written: readonly Code[], layout: Layout<Instruction>, wanted: Arrangement): Code[] {
  const keepsOrder = wanted.pipeline !== undefined && orderMatters(written.flat(), layout);
  const runs = written.map((run) => run.map((line) => labelTarget(line, layout)));
  const all = runs.flat();
  const arrangement = mustStay(all, layout, wanted) ? { ...wanted, pipeline: undefined } : wanted;
  const { delaySlots, pipeline, compiled } = arrangement;
  const raw = pipeline && all.find(({ instruction }) => instruction.mnemonic === ".word");
  if (raw)
    layout.diagnostics.warn(raw.place, "the scheduler takes a .word for data, and does not see its hazards");
  const isSlot = (index: number): boolean => hasWrittenSlot(all[index - 1], arrangement);
  const multiplies = multipliesIntoHiLo(new ControlFlow(all, layout, isSlot), {
    diagnostics: layout.diagnostics,
    compiled,
    scheduled: pipeline !== undefined,
    computesJumps: () => computedJump(all, layout, arrangement) !== undefined,
  });
  const entries = entriesOf(pipeline ? all : [], layout);
  return runs.map((run) => {
    let code: Code = run.flatMap((line) => multiplies.get(line) ?? line);
    if (pipeline && !keepsOrder) code = withoutNops(code, arrangement);
    if (delaySlots) code = withDelaySlots(code, wanted, layout);
    return pipeline ? schedule(code, pipeline, delaySlots, { keepsOrder, entries }) : code;
  });
}
