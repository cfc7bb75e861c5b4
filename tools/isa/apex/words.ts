/** Instructions to 32-bit words and back. */
import { Mode, OP_NAMES, Op, type OpName, TEXT_BASE } from "../../../modules/apex/encoding.ts";
import { type Program, wordsOf } from "../../assembler/program.ts";

export interface Fields {
  readonly op: OpName;
  readonly mode: number;
  readonly d: number;
  readonly a: number;
  readonly b: number;
}

/** With a pooled literal looked up: `b` is a register's number, or else the signed literal. */
export interface Decoded extends Omit<Fields, "mode"> {
  readonly bIsRegister: boolean;
}

export function fitsInWord(literal: number): boolean {
  return (literal << 19) >> 19 === literal;
}

export function encode({ op, mode, d, a, b }: Fields): number {
  return ((Op[op] << 27) | (mode << 25) | (d << 19) | (a << 13) | (b & 0x1fff)) >>> 0;
}

export function opOf(word: number): OpName {
  return OP_NAMES[word >>> 27];
}

/** The instructions, then the pool. */
export function textOf(program: Program): number[] {
  return program.segments.flatMap((segment) => wordsOf(segment, 4).map(({ value }) => value));
}

/** One entry for each instruction, from address 4000 on. */
export function decodeProgram(program: Program): Decoded[] {
  const text = textOf(program);
  return text.slice(0, (program.textEnd - TEXT_BASE) / 4).map((word) => {
    const mode = (word >>> 25) & 3;
    return {
      op: opOf(word),
      d: (word >>> 19) & 63,
      a: (word >>> 13) & 63,
      b: mode === Mode.Pooled ? text[word & 0x1fff] | 0 : (word << 19) >> 19,
      bIsRegister: mode === Mode.Register,
    };
  });
}
