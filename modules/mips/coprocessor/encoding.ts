/** The instructions of coprocessors 0 and 1 as plain data, in the form of the integer table in ../encoding.ts. */
import { type FixedFields, matcher, type OperandSyntax } from "../encoding.ts";

/** Where each floating-point register's number lies. A `Pair` holds a double, and so must be even. */
export const FLOAT_FIELDS = { fr: "rs", ft: "rt", fs: "rd", fd: "shamt" } as const;
type FloatField = keyof typeof FLOAT_FIELDS;

export type CoprocessorOperandSyntax =
  | OperandSyntax
  | FloatField
  | `${FloatField}Pair`
  /** The number of a control register, in the rd field. */
  | "control"
  /** `index(base)`: rt and rs. */
  | "indexed"
  /** A condition code, in the field of the same name. As a first operand it may be left out, and is then 0. */
  | "cc"
  | "compareCc";

type Operands = readonly CoprocessorOperandSyntax[];

export interface CoprocessorEncoding {
  readonly fixed: FixedFields;
  readonly operands: Operands;
}

export const COP0 = 0x10;
const COP1 = 0x11;
const COP1X = 0x13;

/** What the rs field of an arithmetic instruction says of its operands: single, double, or a 32-bit integer. */
export const FORMATS = { s: 0x10, d: 0x11, w: 0x14 } as const;

/** By the low four bits of funct. Bit 0 accepts unordered, bit 1 equal, and bit 2 less. */
// biome-ignore format: a table
export const COMPARISONS = [
  "f", "un", "eq", "ueq", "olt", "ult", "ole", "ule",
  "sf", "ngle", "seq", "ngl", "lt", "nge", "le", "ngt",
] as const;

const encoding = (fixed: FixedFields, operands: Operands): CoprocessorEncoding => ({ fixed, operands });

/** The instructions that come in both formats, by their names without `.s` or `.d`. */
function inFormat(format: "s" | "d") {
  const pair = format === "d" ? "Pair" : "";
  const [fd, fs, ft, fr] = [`fd${pair}`, `fs${pair}`, `ft${pair}`, `fr${pair}`] as const;
  const arithmetic = (funct: number, operands: Operands, more: FixedFields = {}): CoprocessorEncoding =>
    encoding({ opcode: COP1, rs: FORMATS[format], funct, ...more }, operands);
  const multiplyAdd = (funct: number): CoprocessorEncoding =>
    encoding({ opcode: COP1X, funct: format === "d" ? funct + 1 : funct }, [fd, fr, fs, ft]);
  const comparisons = COMPARISONS.map((name, code) => [
    `c.${name}`,
    arithmetic(0x30 + code, ["compareCc", fs, ft]),
  ]);
  return {
    add: arithmetic(0x00, [fd, fs, ft]),
    sub: arithmetic(0x01, [fd, fs, ft]),
    mul: arithmetic(0x02, [fd, fs, ft]),
    div: arithmetic(0x03, [fd, fs, ft]),
    sqrt: arithmetic(0x04, [fd, fs]),
    abs: arithmetic(0x05, [fd, fs]),
    mov: arithmetic(0x06, [fd, fs]),
    neg: arithmetic(0x07, [fd, fs]),
    "round.w": arithmetic(0x0c, ["fd", fs]),
    "trunc.w": arithmetic(0x0d, ["fd", fs]),
    "ceil.w": arithmetic(0x0e, ["fd", fs]),
    "floor.w": arithmetic(0x0f, ["fd", fs]),
    movf: arithmetic(0x11, [fd, fs, "cc"], { tf: 0 }),
    movt: arithmetic(0x11, [fd, fs, "cc"], { tf: 1 }),
    movz: arithmetic(0x12, [fd, fs, "rt"]),
    movn: arithmetic(0x13, [fd, fs, "rt"]),
    recip: arithmetic(0x15, [fd, fs]),
    rsqrt: arithmetic(0x16, [fd, fs]),
    "cvt.w": arithmetic(0x24, ["fd", fs]),
    madd: multiplyAdd(0x20),
    msub: multiplyAdd(0x28),
    nmadd: multiplyAdd(0x30),
    nmsub: multiplyAdd(0x38),
    ...(Object.fromEntries(comparisons) as Record<`c.${(typeof COMPARISONS)[number]}`, CoprocessorEncoding>),
  };
}

export type Formatted = keyof ReturnType<typeof inFormat>;

/** A table by `Formatted` name, with `.s` or `.d` added to each name. */
export function suffixed<Format extends string, Row>(
  format: Format,
  rows: Record<Formatted, Row>,
): Record<`${Formatted}.${Format}`, Row> {
  const entries = Object.entries(rows).map(([name, row]) => [`${name}.${format}`, row]);
  return Object.fromEntries(entries);
}

export const COPROCESSOR_ENCODINGS = {
  mfc0: encoding({ opcode: COP0, rs: 0x00 }, ["rt", "control"]),
  mtc0: encoding({ opcode: COP0, rs: 0x04 }, ["rt", "control"]),
  eret: encoding({ opcode: COP0, rs: 0x10, funct: 0x18 }, []),

  mfc1: encoding({ opcode: COP1, rs: 0x00 }, ["rt", "fs"]),
  cfc1: encoding({ opcode: COP1, rs: 0x02 }, ["rt", "control"]),
  mfhc1: encoding({ opcode: COP1, rs: 0x03 }, ["rt", "fsPair"]),
  mtc1: encoding({ opcode: COP1, rs: 0x04 }, ["rt", "fs"]),
  ctc1: encoding({ opcode: COP1, rs: 0x06 }, ["rt", "control"]),
  mthc1: encoding({ opcode: COP1, rs: 0x07 }, ["rt", "fsPair"]),

  bc1f: encoding({ opcode: COP1, rs: 0x08, nd: 0, tf: 0 }, ["cc", "branch"]),
  bc1t: encoding({ opcode: COP1, rs: 0x08, nd: 0, tf: 1 }, ["cc", "branch"]),
  bc1fl: encoding({ opcode: COP1, rs: 0x08, nd: 1, tf: 0 }, ["cc", "branch"]),
  bc1tl: encoding({ opcode: COP1, rs: 0x08, nd: 1, tf: 1 }, ["cc", "branch"]),
  movf: encoding({ opcode: 0x00, funct: 0x01, tf: 0 }, ["rd", "rs", "cc"]),
  movt: encoding({ opcode: 0x00, funct: 0x01, tf: 1 }, ["rd", "rs", "cc"]),

  lwc1: encoding({ opcode: 0x31 }, ["ft", "address"]),
  ldc1: encoding({ opcode: 0x35 }, ["ftPair", "address"]),
  swc1: encoding({ opcode: 0x39 }, ["ft", "address"]),
  sdc1: encoding({ opcode: 0x3d }, ["ftPair", "address"]),
  lwxc1: encoding({ opcode: COP1X, funct: 0x00 }, ["fd", "indexed"]),
  ldxc1: encoding({ opcode: COP1X, funct: 0x01 }, ["fdPair", "indexed"]),
  swxc1: encoding({ opcode: COP1X, funct: 0x08 }, ["fs", "indexed"]),
  sdxc1: encoding({ opcode: COP1X, funct: 0x09 }, ["fsPair", "indexed"]),

  ...suffixed("s", inFormat("s")),
  ...suffixed("d", inFormat("d")),
  "cvt.s.d": encoding({ opcode: COP1, rs: FORMATS.d, funct: 0x20 }, ["fd", "fsPair"]),
  "cvt.s.w": encoding({ opcode: COP1, rs: FORMATS.w, funct: 0x20 }, ["fd", "fs"]),
  "cvt.d.s": encoding({ opcode: COP1, rs: FORMATS.s, funct: 0x21 }, ["fdPair", "fs"]),
  "cvt.d.w": encoding({ opcode: COP1, rs: FORMATS.w, funct: 0x21 }, ["fdPair", "fs"]),
};

export type CoprocessorMnemonic = keyof typeof COPROCESSOR_ENCODINGS;

export const COPROCESSOR_MNEMONICS = Object.keys(COPROCESSOR_ENCODINGS) as readonly CoprocessorMnemonic[];

const MATCHERS = COPROCESSOR_MNEMONICS.map((mnemonic) => matcher(COPROCESSOR_ENCODINGS[mnemonic].fixed));

/** Which coprocessor instruction a word is, if it is one. */
export function coprocessorMnemonicOf(word: number): CoprocessorMnemonic | undefined {
  return COPROCESSOR_MNEMONICS[MATCHERS.findIndex((matches) => matches(word))];
}
