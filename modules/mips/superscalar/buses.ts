/** The core's parameters, and what passes between its units. */
import {
  bundle,
  enumeration,
  indexBits,
  mux,
  type Operand,
  type Signal,
  type SignalOf,
} from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Decoded } from "../control.ts";
import type { MipsParams } from "../core.ts";

/** The parameters of `Superscalar`: its width, its reorder buffer, and when it recovers from a misprediction. */
export interface SuperscalarParams extends MipsParams {
  /** Instructions a cycle through fetch, rename and commit. */
  readonly width: number;
  readonly rob: "monolithic" | "distributed";
  /** Entries of the reorder buffer: a power of two, from 32 to 128. */
  readonly robSize: number;
  /** A power of two. Only a distributed ROB has a Branch-ROB. */
  readonly brobSize: number;
  readonly recovery: "commit" | "immediate";
  /**
   * `ideal`, unless given: memory answers at once, on one port. `thesis`: two ports, two levels of cache that do not
   * block, TLBs, a larger BTB, a shorter return stack, and three more cycles for a recovery.
   */
  readonly preset?: "ideal" | "thesis";
  /** Whether an ALU announces its result a cycle ahead (`early`, unless given) or with the value (`late`). */
  readonly wakeUp?: "early" | "late";
  /** The most instructions in flight, if that is to be fewer than `robSize`. The queues keep their sizes. */
  readonly window?: number;
  /** How many instructions commit before the performance counters start; none unless given. */
  readonly warmUp?: number;
  /** Adds counters of the reads and writes of each FIFO of a distributed ROB. */
  readonly countAccesses?: boolean;
}

/** HI and LO are renamed together, as one register after the general 32. */
export const HI_LO = 32;
export const ARCHITECTURAL = 33;

/** A destination is a general register, or `HI_LO` plus these bits for the halves that are written. */
export const [WRITES_HI, WRITES_LO] = [0b10, 0b01];

export function aliasIndex(dest: Signal<6>): Signal<6> {
  return mux(dest.bit(5), HI_LO, dest);
}

/** One for each architectural register and each instruction in flight, so rename never waits for one. */
export function physicalRegisters({ robSize }: Pick<SuperscalarParams, "robSize">): number {
  return ARCHITECTURAL + robSize;
}

/** Positions in the ROB and the queues are carried at one width, and each structure uses the bits that it needs. */
export const POSITION = 8;
/** A physical register's number. Register 0 is always 0, and as a destination means none. */
export const TAG = 8;

export function indexIn(size: number, position: Signal): Signal {
  return position.truncate(indexBits(size));
}

/** How many entries of a circular queue lie from `head` up to `position`. */
export function ageIn(size: number, head: Signal<8>, position: Signal<8>): Signal {
  return indexIn(size, position.sub(head));
}

/** `position`, or the one after it. */
export function after(position: Signal<8>, taken: Signal<1>): Signal<8> {
  return position.add(taken.zeroExtend(POSITION));
}

/** Where each lane goes in a queue, if only those that are `taken` need a place; and last, the place after them. */
export function positionsFrom(first: Signal<8>, taken: readonly Signal<1>[]): Signal<8>[] {
  const positions = [first];
  for (const [lane, takes] of taken.entries()) positions.push(after(positions[lane], takes));
  return positions;
}

export const BranchKind = enumeration(2, ["Conditional", "Jump", "Call", "Return"]);

/** `stack_top` is the return stack's before this instruction. */
export const Prediction = bundle({ taken: 1, target: 32, stack_top: 4 });

export const Fetched = bundle({ valid: 1, pc: 32, instruction: 32, fault: 1, predicted: Prediction });

/** An instruction's registers, as the alias tables number them. */
export const Named = bundle({ rs: 6, rt: 6, old: 6, dest: 6 });
/** `old` is the third operand: HI:LO, or what a conditional move may keep. */
export const Renamed = bundle({ rs: TAG, rt: TAG, old: TAG, dest: TAG });

// The tags take the place of the registers' numbers.
const { rs: _rs, rt: _rt, dest: _dest, reads_dest: _keeps, ...control } = Decoded.fields;

/** All that execution needs of an instruction. The positions are the queues' tails when it was dispatched. */
export const Operation = bundle({
  ...control,
  pc: 32,
  predicted: Prediction,
  kind: BranchKind,
  tag: Renamed,
  lsq_position: POSITION,
  branch_position: POSITION,
});

/** An instruction, by its position in the ROB. */
export const Slot = bundle({ valid: 1, position: POSITION });

export const Issued = bundle({ ...Slot.fields, op: Operation });

/** A finished instruction. Only HI:LO has a `high` half. */
export const Result = bundle({ ...Slot.fields, dest: TAG, low: 32, high: 32 });

/** A fault, a system call or a jump to itself. */
export const Exception = bundle({ ...Slot.fields, cause: Cause, address: 32 });

/** What a branch did. One that `annuls` skips its delay slot. */
export const Outcome = bundle({ pc: 32, taken: 1, target: 32, annuls: 1, kind: BranchKind });

export const Resolution = bundle({
  ...Slot.fields,
  branch_position: POSITION,
  outcome: Outcome,
  mispredicted: 1,
});

/**
 * Drops the instruction at ROB position `tail` and all after it, and cuts the other queues back to match.
 * Fetch goes on at `pc` and then `next_pc`, which are not neighbours when the first is a delay slot.
 */
export const Recovery = bundle({
  valid: 1,
  at_commit: 1,
  tail: POSITION,
  lsq_tail: POSITION,
  branch_tail: POSITION,
  pc: 32,
  next_pc: 32,
  /** The return stack's top before the last instruction that stays, and what that one does to it. */
  stack_top: 4,
  kind: BranchKind,
  link: 32,
});

/** Whether this cycle's recovery drops the instruction at `position`. Positions wrap at twice the largest ROB. */
export function dropped(recovery: SignalOf<typeof Recovery>, position: Signal<8>): Signal<1> {
  return recovery.valid.and(position.sub(recovery.tail).signed.ge(0));
}

/** Whether `position` lies from `head` up to, but not at, `tail`. */
export function occupied(head: Signal<8>, tail: Signal<8>, position: Signal<8>): Signal<1> {
  return position.sub(head).lt(tail.sub(head));
}

/** The next two addresses to execute, after an instruction whose successor was to be `nextPc`. */
export function successors(
  nextPc: Signal<32>,
  { taken, target, annuls }: { taken: Operand<1>; target: Signal<32>; annuls: Operand<1> },
  delaySlots: boolean,
): { pc: Signal<32>; next_pc: Signal<32> } {
  const pc = delaySlots ? mux(annuls, nextPc.add(4), nextPc) : mux(taken, target, nextPc);
  return { pc, next_pc: delaySlots ? mux(taken, target, pc.add(4)) : pc.add(4) };
}
