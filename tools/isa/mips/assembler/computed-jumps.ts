/** Scheduling moves instructions, so an address that a program works out from a label no longer holds. */
import type { Diagnostics } from "../../../assembler/diagnostics.ts";
import type { Line } from "../../../assembler/dialect.ts";
import { ZERO } from "../registers.ts";
import { type Code, constantOf, type Instruction, isBranch, registerIn, rowOf } from "./instruction.ts";

const ARITHMETIC = ["add", "addu", "addi", "addiu", "sub", "subu"];

/** The addition that makes a jump's address, if there is one since the last branch. */
function additionFor(code: Code, jump: number): Line<Instruction> | undefined {
  let register = registerIn(code[jump].instruction, "rs");
  for (let index = jump - 1; index >= 0 && !isBranch(code[index].instruction); index--) {
    const { instruction } = code[index];
    const { dest } = rowOf(instruction);
    if (!dest || registerIn(instruction, dest) !== register) continue;
    if (!ARITHMETIC.includes(instruction.mnemonic)) return undefined;
    const [, left, right] = instruction.args;
    const isImmediate = instruction.mnemonic.startsWith("addi");
    // A move adds nothing, and a short `la` adds a label to nothing.
    if (constantOf(right) === 0) register = left as number;
    else if (left === ZERO && !isImmediate) register = right as number;
    else return left === ZERO || (typeof right === "object" && right.short) ? undefined : code[index];
  }
  return undefined;
}

export function warnOfComputedJumps(code: Code, diagnostics: Diagnostics): void {
  for (const [index, { instruction }] of code.entries()) {
    const addition = ["jr", "jalr"].includes(instruction.mnemonic) && additionFor(code, index);
    if (addition)
      diagnostics.warn(
        addition.place,
        "this computes the address of a jump, and scheduling moves instructions; load it from a table of labels instead",
      );
  }
}
