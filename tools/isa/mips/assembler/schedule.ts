/** Static scheduling for the five-stage pipelines. */
import { Unit } from "../../../../modules/mips/control.ts";
import { namesIn } from "../../../assembler/expression.ts";
import {
  basicBlocks,
  dependences,
  listSchedule,
  type Machine,
  padInOrder,
  type Slot,
} from "../../../assembler/list-scheduler.ts";
import { type Effects, effectsOf } from "./effects.ts";
import { type Code, type Instruction, isBranch, NOP, rowOf, targetOf } from "./instruction.ts";

export interface Pipeline {
  readonly forwarding: boolean;
  /** Whether the hardware stalls and flushes by itself. If not, nops must. */
  readonly interlocks: boolean;
}

export interface Limits {
  /** The scheduler only adds nops, and moves no instruction. */
  readonly keepsOrder: boolean;
  /** The labels that control may come to. Any other stays on its instruction, and does not split a block. */
  readonly entries: ReadonlySet<string>;
}

type Slots = Slot<Effects>[];

/** From an instruction in WB back to one in ID. */
const WRITE_BACK_DISTANCE = 3;
/** Without interlocks, this many instructions after a branch run whether it is taken or not. */
const BRANCH_SHADOW = 3;
/** Longer blocks are cut, since comparing memory accesses is quadratic. */
const LONGEST_BLOCK = 128;
/** How many instructions are tried in each delay slot. */
const SLOT_CANDIDATES = 4;

function endsBlock(instruction: Instruction): boolean {
  return (
    isBranch(instruction) ||
    ["syscall", "break", "sync", ".word", "mfc0", "mtc0", "eret"].includes(instruction.mnemonic)
  );
}

function machineFor({ forwarding }: Pipeline): Machine<Effects> {
  return {
    reads: ({ reads }) => reads,
    writes: ({ writes }) => writes,
    endsBlock: ({ line }) => endsBlock(line.instruction),
    distance(earlier, later, kind, resource) {
      if (kind !== "flow" || typeof resource === "string") return 1;
      if (!forwarding) return WRITE_BACK_DISTANCE;
      // A load's value comes a stage late, and a branch needs its operands a stage early.
      return (
        1 +
        Number(rowOf(earlier.line.instruction).unit === Unit.Load) +
        Number(isBranch(later.line.instruction))
      );
    },
  };
}

/** Nothing may come between a branch and its slot, so the slot's stalls go before the branch. */
function withSlot(slots: Slots, slot: Effects, machine: Machine<Effects>, before: Slots): Slots {
  const stalls = padInOrder([slot], machine, [...before, ...slots]).slice(0, -1);
  return [...slots.slice(0, -1), ...stalls, slots.at(-1), slot];
}

/** Instructions that nothing later in the block depends on, and so can move behind its branch. */
function slotCandidates(body: readonly Effects[], machine: Machine<Effects>): Effects[] {
  const { instruction } = body[body.length - 1].line;
  const target = targetOf(instruction);
  // A branch left alone in its loop would be a jump to itself, which ends the run.
  const tightLoop =
    body.length === 2 && target && namesIn(target).some(({ text }) => body[0].line.labels.includes(text));
  if (rowOf(instruction).likely || tightLoop) return [];
  const needed = new Set(dependences(body, machine).map(({ from }) => from));
  return body.filter((_, index) => index < body.length - 1 && !needed.has(index)).slice(-SLOT_CANDIDATES);
}

function scheduleBlock(
  block: Code,
  hasSlot: boolean,
  machine: Machine<Effects>,
  before: Slots,
  keepsOrder: boolean,
): Slots {
  const effects = effectsOf(block);
  const body = hasSlot ? effects.slice(0, -1) : effects;
  const fixed = keepsOrder || body.some(({ line }) => line.instruction.order === "noreorder");
  const slots = (fixed ? padInOrder : listSchedule)(body, machine, before);
  if (!hasSlot) return slots;
  let best = withSlot(slots, effects[body.length], machine, before);
  for (const candidate of fixed ? [] : slotCandidates(body, machine)) {
    const rest = listSchedule(
      body.filter((other) => other !== candidate),
      machine,
      before,
    );
    const filled = withSlot(rest, candidate, machine, before);
    if (filled.length < best.length) best = filled;
  }
  return best;
}

/** With `delaySlots`, every branch in `code` must be followed by its slot. */
export function schedule(
  code: Code,
  pipeline: Pipeline,
  delaySlots: boolean,
  { keepsOrder, entries }: Limits,
): Code {
  const machine = machineFor(pipeline);
  const isSlot = (index: number): boolean => delaySlots && index > 0 && isBranch(code[index - 1].instruction);
  const blocks = basicBlocks(
    code,
    ({ labels, instruction }, index) =>
      !isSlot(index) &&
      (labels.some((label) => entries.has(label)) ||
        index % LONGEST_BLOCK === 0 ||
        instruction.order !== code[index - 1].instruction.order),
    ({ instruction }, index) => isSlot(index) || (endsBlock(instruction) && !isSlot(index + 1)),
  );

  let before: Slots = [];
  return blocks.flatMap((block) => {
    const branch = block.find(({ instruction }) => isBranch(instruction));
    const slots = scheduleBlock(block, delaySlots && branch !== undefined, machine, before, keepsOrder);
    if (branch && !pipeline.interlocks) slots.push(...Array<undefined>(BRANCH_SHADOW - Number(delaySlots)));
    before = [...before, ...slots].slice(-WRITE_BACK_DISTANCE);

    // Padding at the start is for falling into the block, so the labels go after it.
    const first = slots.find((slot) => slot !== undefined);
    let { place } = block[0];
    return slots.flatMap((slot) => {
      if (!slot) return pipeline.interlocks ? [] : [{ labels: [], instruction: NOP, place }];
      place = slot.line.place;
      const own = slot.line === block[0] ? [] : slot.line.labels;
      return [{ ...slot.line, labels: slot === first ? [...block[0].labels, ...own] : own }];
    });
  });
}
