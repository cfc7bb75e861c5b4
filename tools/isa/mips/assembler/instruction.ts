/** One machine instruction whose operands may wait for labels, and its encoding. */
import { Unit } from "../../../../modules/mips/control.ts";
import type { CoprocessorOperandSyntax } from "../../../../modules/mips/coprocessor/encoding.ts";
import type { Row } from "../../../../modules/mips/decode-table.ts";
import { type FieldName, wordWith } from "../../../../modules/mips/encoding.ts";
import { failIfRun, type Place } from "../../../assembler/diagnostics.ts";
import type { Line } from "../../../assembler/dialect.ts";
import { type Expression, inRange } from "../../../assembler/expression.ts";
import { hex } from "../../../assembler/hex.ts";
import { KERNEL_BASE } from "../../../assembler/program.ts";
import type { Symbols } from "../../../assembler/symbols.ts";
import { ALL_ENCODINGS, ALL_ROWS, type AnyMnemonic, floatOperand } from "../instruction-table.ts";
import { RA } from "../registers.ts";

export interface Value extends Expression {
  /** As a signed 32-bit number, if it depends on no label. */
  readonly constant?: number;
  /** Whether it is `%hi(…)` or `%lo(…)`, and so fits an immediate whatever its label is. */
  readonly short?: boolean;
}

/** A plain number is a register's, or a value that the assembler chose. */
export type Argument = number | Value;

export interface Instruction {
  readonly mnemonic: AnyMnemonic | ".word";
  /** In the order of the instruction table. `offset(base)` is two. */
  readonly args: readonly Argument[];
  /** Bits that only a debugger reads: the code of a `break` or a trap. */
  readonly spare?: number;
  /** Why it cannot run. MARS and SPIM find this only when they get to it. */
  readonly problem?: { readonly place: Place; readonly message: string };
  /** The last `.set reorder` or `.set noreorder`, if there was one. */
  readonly order?: "reorder" | "noreorder";
}

export type Code = readonly Line<Instruction>[];

export const NOP: Instruction = { mnemonic: "sll", args: [0, 0, 0] };

type Role = Exclude<CoprocessorOperandSyntax, "address" | "indexed">;

const ROLES = new Map<string, readonly Role[]>(
  Object.entries(ALL_ENCODINGS).map(([mnemonic, { operands }]) => [
    mnemonic,
    operands.flatMap((syntax): Role[] => {
      if (syntax === "address") return ["signed", "rs"];
      return syntax === "indexed" ? ["rt", "rs"] : [syntax];
    }),
  ]),
);

export const fitsSigned = (value: number): boolean => value >= -0x8000 && value <= 0x7fff;

export function rowOf({ mnemonic }: Instruction): Row {
  return mnemonic === ".word" ? {} : ALL_ROWS[mnemonic];
}

/** A branch or a jump. */
export function isBranch(instruction: Instruction): boolean {
  return rowOf(instruction).unit === Unit.Branch;
}

export function neverFallsThrough({ mnemonic, args }: Instruction): boolean {
  return ["j", "jr", "eret"].includes(mnemonic) || (mnemonic === "beq" && args[0] === args[1]);
}

export function isNop({ mnemonic, args }: Instruction): boolean {
  return mnemonic === "sll" && args.every((argument) => constantOf(argument) === 0);
}

export function constantOf(argument: Argument | undefined): number | undefined {
  return typeof argument === "object" ? argument.constant : argument;
}

export function argumentIn({ mnemonic, args }: Instruction, role: Role): Argument | undefined {
  return args[ROLES.get(mnemonic)?.indexOf(role) ?? -1];
}

export function registerIn(instruction: Instruction, field: "rs" | "rt" | "rd" | "ra"): number {
  if (field === "ra") return RA;
  return constantOf(argumentIn(instruction, field) ?? argumentIn(instruction, "rdAndRt")) ?? 0;
}

/** The operand that says where a branch or a jump goes, unless a register does. It is always the last. */
export function targetOf(instruction: Instruction): Value | undefined {
  const target = argumentIn(instruction, "branch") ?? argumentIn(instruction, "jump");
  return typeof target === "object" ? target : undefined;
}

/** A small number after a branch counts instructions from the next one. Anything else is an address. */
export function destination(
  instruction: Instruction,
  target: Value,
  address: number,
  symbols: Symbols,
): number {
  const { constant } = target;
  const relative = argumentIn(instruction, "branch") && constant !== undefined && fitsSigned(constant);
  return (relative ? address + 4 + 4 * constant : symbols.value(target)) >>> 0;
}

function targetField(instruction: Instruction, target: Value, address: number, symbols: Symbols): number {
  const to = destination(instruction, target, address, symbols);
  const refuse = (why: string): never => failIfRun(target.place, `cannot go to ${hex(to)}: ${why}`);
  if (to % 4 !== 0) refuse("it is not a multiple of 4; is the label in .data?");
  if (to >= KERNEL_BASE !== address >= KERNEL_BASE)
    refuse("only jr and jalr reach between .text and .ktext; load the address with la");
  if (argumentIn(instruction, "jump"))
    return (to ^ (address + 4)) >>> 28 === 0
      ? to >>> 2
      : refuse("a jump stays in its 256 MiB; is the label in .data?");
  const offset = (to - address - 4) >> 2;
  return fitsSigned(offset) ? offset : refuse("a branch reaches 32,768 instructions; is the label in .data?");
}

export function encode(instruction: Instruction, address: number, symbols: Symbols): number {
  const { mnemonic, args, spare = 0, problem } = instruction;
  if (problem) failIfRun(problem.place, problem.message);
  if (mnemonic === ".word") return symbols.value(args[0] as Value) >>> 0;
  const fields: { [F in FieldName]?: number } = { ...ALL_ENCODINGS[mnemonic].fixed };
  ROLES.get(mnemonic)?.forEach((role, index) => {
    const argument = args[index];
    const within = (least: number, most: number, what: string): number =>
      typeof argument === "number"
        ? argument
        : inRange(symbols.value(argument) | 0, least, most, argument.place, what);
    const position = fields.shamt ?? 0;
    if (role === "branch" || role === "jump")
      fields[role === "jump" ? "target" : "immediate"] = targetField(
        instruction,
        argument as Value,
        address,
        symbols,
      );
    else if (role === "signed") fields.immediate = within(-0x8000, 0x7fff, "this immediate");
    else if (role === "unsigned") fields.immediate = within(-0x8000, 0xffff, "this immediate");
    else if (role === "shamt") fields.shamt = within(0, 31, "a shift or a bit position");
    else if (role === "hint") fields.rt = within(0, 31, "a hint");
    else if (role === "extractSize") fields.rd = within(1, 32 - position, "the field's size") - 1;
    else if (role === "insertSize") fields.rd = position + within(1, 32 - position, "the field's size") - 1;
    else if (role === "rdAndRt") fields.rd = fields.rt = argument as number;
    else if (role === "cc" || role === "compareCc") fields[role] = within(0, 7, "a condition code");
    else if (role === "control") fields.rd = within(0, 31, "a control register's number");
    else fields[floatOperand(role)?.field ?? (role as FieldName)] = argument as number;
  });
  return (wordWith(fields) | spare) >>> 0;
}
