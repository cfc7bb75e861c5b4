import type { CONVENTIONS } from "./conventions.ts";

/** What a MIPS core has beyond its integer datapath. With none of these, nothing more is built. */
export interface CoprocessorNeeds {
  /** The address of the exception handler. Without one, a fault ends the run and nothing interrupts. */
  readonly handler?: number;
  /** `mfc0`, `mtc0` and `eret`. Each of the others brings coprocessor 0 along. */
  readonly coprocessor0?: boolean;
  /** The memory-mapped keyboard and display. */
  readonly devices?: boolean;
  /** Coprocessor 1, the floating-point unit. */
  readonly floatingPoint?: boolean;
  /** An integer store may change the text, and the instructions that follow it see the change. */
  readonly writableText?: boolean;
  /** Whose coprocessor 0 to follow where MARS and SPIM differ; that of MARS unless given. */
  readonly conventions?: keyof typeof CONVENTIONS;
}

export function hasCoprocessors({
  handler,
  coprocessor0,
  devices,
  floatingPoint,
  writableText,
}: CoprocessorNeeds): boolean {
  return handler !== undefined || Boolean(coprocessor0 || devices || floatingPoint || writableText);
}
