/** APEX source text to a program. */
import { Mode, OPS, TEXT_BASE, TEXT_WORDS } from "../../../../modules/apex/encoding.ts";
import { assemble } from "../../../assembler/assemble.ts";
import type { Cursor } from "../../../assembler/cursor.ts";
import { fail, type Place } from "../../../assembler/diagnostics.ts";
import type { Context, Dialect, Layout, Line } from "../../../assembler/dialect.ts";
import { expressionOf } from "../../../assembler/expression.ts";
import type { Program } from "../../../assembler/program.ts";
import type { Symbols } from "../../../assembler/symbols.ts";
import { isFloatRegister } from "../registers.ts";
import { encode, fitsInWord } from "../words.ts";
import { type Instruction, isConditional, PARSERS } from "./instructions.ts";
import { Operands } from "./operands.ts";

export type Code = readonly Line<Instruction>[];
export type Pass = (code: Code, layout: Layout<Instruction>) => Code;

export interface ApexOptions {
  readonly file?: string;
  /** Refuses floating point, for the core that has none. */
  readonly integerOnly?: boolean;
  /** Refuses the instructions for handlers and pages. */
  readonly withoutHandlers?: boolean;
  /** A branch's offset counts instructions, and not bytes. */
  readonly countsInstructions?: boolean;
  readonly schedule?: Pass;
}

function usesFloat({ op, d = 0, a = 0 }: Instruction): boolean {
  return OPS[op].float === true || isFloatRegister(d) || isFloatRegister(a);
}

class ApexDialect implements Dialect<Instruction> {
  readonly syntax = { comments: [";", "##"], oddNames: ["EX-OR"], ignoreCase: true };
  readonly wordBytes = 4;
  readonly text = { base: TEXT_BASE, size: 4 * TEXT_WORDS };
  readonly mnemonics = new Set(Object.keys(PARSERS));
  /** The literals that are too wide for an instruction, each with its index in the text. */
  readonly pool = new Map<number, number>();
  private instructions = 0;

  constructor(private readonly options: ApexOptions) {}

  parse(mnemonic: string, operands: Cursor, { symbols }: Context): Instruction[] {
    const instruction = PARSERS[mnemonic](new Operands(operands, symbols));
    if (this.options.integerOnly && usesFloat(instruction)) {
      const what = OPS[instruction.op].float
        ? "is a floating-point instruction"
        : "uses a floating-point register";
      const cores = "apex-classic, apex-scoreboard, apex-tomasulo or apex-rename";
      fail(
        operands.head,
        `${mnemonic.toUpperCase()} ${what}, and the core apex has only integers; use ${cores}`,
      );
    }
    if (this.options.withoutHandlers && OPS[instruction.op].system)
      fail(operands.head, `${mnemonic.toUpperCase()} needs a core that has handlers; use apex-precise`);
    return [this.withOffsetInBytes(instruction, symbols)];
  }

  private withOffsetInBytes(instruction: Instruction, symbols: Symbols): Instruction {
    const { b, relative } = instruction;
    const offset = relative && typeof b === "object" ? symbols.constant(b) : undefined;
    if (offset === undefined || typeof b !== "object") return instruction;
    if (this.options.countsInstructions) return { ...instruction, b: expressionOf(4 * offset, b.place) };
    if (offset % 4 !== 0) {
      const hint = "if this program's offsets count instructions, use --set branchOffsets=instructions";
      fail(b.place, `a branch offset is in bytes, so it must be a multiple of 4, not ${offset | 0}; ${hint}`);
    }
    return instruction;
  }

  rearrange([code, ...others]: readonly Code[], layout: Layout<Instruction>): Code[] {
    const [stray] = others.flat();
    if (stray)
      layout.diagnostics.stop(
        stray.place,
        `a program is one piece from ${TEXT_BASE} on, so .text takes no address`,
      );
    const { schedule } = this.options;
    // The scheduler would take a program with lines missing for the real one.
    if (schedule) layout.diagnostics.throwIfAny();
    const result = (schedule && layout.diagnostics.attempt(() => schedule(code, layout))) ?? code;
    this.instructions = result.length;
    return [result, ...others];
  }

  encode(instruction: Instruction, address: number, symbols: Symbols): number {
    const { op, d = 0, a = 0, b } = instruction;
    if (b === undefined) return encode({ op, d, a, mode: Mode.Literal, b: 0 });
    if (typeof b === "number") return encode({ op, d, a, mode: Mode.Register, b });
    const isOffset = instruction.relative && symbols.constant(b) !== undefined;
    const target = symbols.value(b) + (isOffset ? address : 0);
    // The word of a conditional branch holds an offset, and that of a jump an address.
    const literal = (target - (isConditional(instruction) ? address : 0)) | 0;
    if (isConditional(instruction) && literal % 4 !== 0) {
      fail(b.place, `a branch offset is in bytes, so it must be a multiple of 4, not ${literal}`);
    }
    if (fitsInWord(literal)) return encode({ op, d, a, mode: Mode.Literal, b: literal });
    return encode({ op, d, a, mode: Mode.Pooled, b: this.pooled(literal, b.place) });
  }

  private pooled(literal: number, place: Place): number {
    const index = this.pool.get(literal) ?? this.instructions + this.pool.size;
    if (index >= TEXT_WORDS) {
      fail(place, `the program is too large: instructions and wide literals share ${TEXT_WORDS} words`);
    }
    this.pool.set(literal, index);
    return index;
  }
}

export function assembleApex(source: string, options: ApexOptions = {}): Program {
  const dialect = new ApexDialect(options);
  const program = assemble(source, options.file ?? "program.asm", dialect);
  const [text] = program.segments;
  const pool = Buffer.alloc(4 * dialect.pool.size);
  for (const [i, literal] of [...dialect.pool.keys()].entries()) pool.writeInt32LE(literal, 4 * i);
  return { ...program, segments: [{ ...text, bytes: Buffer.concat([text.bytes, pool]) }] };
}
