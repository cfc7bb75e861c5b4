/** Coprocessor 0: its three instructions, and the entry to the exception handler. */
import { BAD_VADDR, CAUSE, COMPARE, EPC, STATUS } from "../../../../modules/mips/core.ts";
import type { Write } from "../../../run/instruction-set.ts";
import { EXCEPTION_CODES } from "../endings.ts";
import type { Operation } from "./operations.ts";

/** Coprocessor 0's registers, by the number that `mfc0` and `mtc0` give. */
export const CONTROL_REGISTERS: ReadonlyMap<number, number> = new Map([
  [8, BAD_VADDR],
  [11, COMPARE],
  [12, STATUS],
  [13, CAUSE],
  [14, EPC],
]);
const COUNT = 9;

const INTERRUPT_ENABLE = 1;
const EXCEPTION_LEVEL = 2;
/** Where Status has its mask of interrupts, and Cause those that are pending. */
export const INTERRUPT_SHIFT = 8;
const BRANCH_DELAY = 0x8000_0000;
const EXCEPTION_CODE = 0x7c;

export const isInHandler = (status: number): boolean => (status & EXCEPTION_LEVEL) !== 0;

/** The lines that may interrupt now, one bit each. */
export function enabledInterrupts(status: number): number {
  return status & INTERRUPT_ENABLE && !isInHandler(status) ? (status >>> INTERRUPT_SHIFT) & 0xff : 0;
}

export interface Entry {
  readonly pc: number;
  readonly inDelaySlot: boolean;
  readonly code: number;
  readonly address: number;
}

/** A delay slot runs again with its branch, so EPC then points at the branch. */
export function enterHandler(registers: Uint32Array, { pc, inDelaySlot, code, address }: Entry): Write[] {
  const isAddressError = code === EXCEPTION_CODES.BadLoad || code === EXCEPTION_CODES.BadStore;
  const changes = [
    [STATUS, registers[STATUS] | EXCEPTION_LEVEL],
    [CAUSE, (inDelaySlot ? BRANCH_DELAY : 0) | (code << 2)],
    [EPC, inDelaySlot ? pc - 4 : pc],
    ...(isAddressError ? [[BAD_VADDR, address]] : []),
  ];
  return changes.map(([register, value]) => {
    registers[register] = value;
    return { register, value: registers[register] };
  });
}

export const COPROCESSOR_0: Record<"mfc0" | "mtc0" | "eret", Operation> = {
  mfc0: (x) => {
    const { count, pending } = x.surroundings.timing;
    const register = CONTROL_REGISTERS.get(x.rd);
    if (register === undefined) x.setRt(x.rd === COUNT ? count : 0);
    else x.setRt(x.get(register) | (register === CAUSE ? pending << INTERRUPT_SHIFT : 0));
  },
  mtc0: (x) => {
    const register = CONTROL_REGISTERS.get(x.rd);
    if (x.rd === COUNT || register === COMPARE)
      x.surroundings.setTimer(x.rd === COUNT ? "count" : "compare", x.rt >>> 0);
    if (register === undefined || register === BAD_VADDR) return;
    x.set(register, register === CAUSE ? x.rt & (BRANCH_DELAY | EXCEPTION_CODE) : x.rt);
  },
  eret: (x) => {
    x.set(STATUS, x.get(STATUS) & ~EXCEPTION_LEVEL);
    x.surroundings.linkBroken = true;
    x.resumesAt = x.get(EPC);
  },
};
