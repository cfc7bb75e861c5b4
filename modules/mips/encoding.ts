/** The MIPS32 integer instructions as plain data. The decoder, the assembler and the disassembler all read it. */

/** Where each field lies in an instruction word. */
export const FIELDS = {
  opcode: { low: 26, width: 6 },
  rs: { low: 21, width: 5 },
  rt: { low: 16, width: 5 },
  rd: { low: 11, width: 5 },
  shamt: { low: 6, width: 5 },
  funct: { low: 0, width: 6 },
  immediate: { low: 0, width: 16 },
  target: { low: 0, width: 26 },
  /** Which floating-point condition code a branch or a move tests, and which a comparison sets. */
  cc: { low: 18, width: 3 },
  compareCc: { low: 8, width: 3 },
  /** Of such a branch or move: whether it is a branch-likely, and whether it wants the condition true. */
  nd: { low: 17, width: 1 },
  tf: { low: 16, width: 1 },
} as const;

export type FieldName = keyof typeof FIELDS;

/** How an operand is written, and where it goes. */
export type OperandSyntax =
  | "rs"
  | "rt"
  | "rd"
  /** One register, in both the rd and the rt field. */
  | "rdAndRt"
  /** 0 to 31 in the shamt field: a shift distance, or a bit field's lowest position. */
  | "shamt"
  /** 0 to 31 in the rt field. */
  | "hint"
  | "signed"
  | "unsigned"
  /** `offset(base)`: a signed immediate, and rs. */
  | "address"
  /** A label. The immediate counts words from the next instruction. */
  | "branch"
  /** A label. The target field holds bits 27 to 2 of its address. */
  | "jump"
  /** A bit field's size. The rd field holds size - 1. */
  | "extractSize"
  /** A bit field's size. The rd field holds position + size - 1. */
  | "insertSize";

export type FixedFields = { readonly [F in FieldName]?: number };

export interface Encoding {
  /** These alone identify the instruction. Fields that are neither fixed nor operands are written as 0, and ignored. */
  readonly fixed: FixedFields;
  readonly operands: readonly OperandSyntax[];
}

type Operands = readonly OperandSyntax[];

const primary = (opcode: number, operands: Operands): Encoding => ({ fixed: { opcode }, operands });
const regimm = (rt: number, operands: Operands): Encoding => ({ fixed: { opcode: 0x01, rt }, operands });
const byFunct =
  (opcode: number) =>
  (funct: number, operands: Operands, more: FixedFields = {}): Encoding => ({
    fixed: { opcode, funct, ...more },
    operands,
  });
const special = byFunct(0x00);
const special2 = byFunct(0x1c);
const special3 = byFunct(0x1f);

const THREE_REGISTERS: Operands = ["rd", "rs", "rt"];
const TWO_SOURCES: Operands = ["rs", "rt"];
const SHIFT: Operands = ["rd", "rt", "shamt"];
const VARIABLE_SHIFT: Operands = ["rd", "rt", "rs"];
const SIGNED: Operands = ["rt", "rs", "signed"];
const UNSIGNED: Operands = ["rt", "rs", "unsigned"];
const ACCESS: Operands = ["rt", "address"];
const BRANCH_ON_TWO: Operands = ["rs", "rt", "branch"];
const BRANCH_ON_ONE: Operands = ["rs", "branch"];
const TRAP_IMMEDIATE: Operands = ["rs", "signed"];

export const ENCODINGS = {
  sll: special(0x00, SHIFT),
  srl: special(0x02, SHIFT, { rs: 0 }),
  rotr: special(0x02, SHIFT, { rs: 1 }),
  sra: special(0x03, SHIFT),
  sllv: special(0x04, VARIABLE_SHIFT),
  srlv: special(0x06, VARIABLE_SHIFT, { shamt: 0 }),
  rotrv: special(0x06, VARIABLE_SHIFT, { shamt: 1 }),
  srav: special(0x07, VARIABLE_SHIFT),
  jr: special(0x08, ["rs"]),
  jalr: special(0x09, ["rd", "rs"]),
  movz: special(0x0a, THREE_REGISTERS),
  movn: special(0x0b, THREE_REGISTERS),
  syscall: special(0x0c, []),
  break: special(0x0d, []),
  sync: special(0x0f, []),
  mfhi: special(0x10, ["rd"]),
  mthi: special(0x11, ["rs"]),
  mflo: special(0x12, ["rd"]),
  mtlo: special(0x13, ["rs"]),
  mult: special(0x18, TWO_SOURCES),
  multu: special(0x19, TWO_SOURCES),
  div: special(0x1a, TWO_SOURCES),
  divu: special(0x1b, TWO_SOURCES),
  add: special(0x20, THREE_REGISTERS),
  addu: special(0x21, THREE_REGISTERS),
  sub: special(0x22, THREE_REGISTERS),
  subu: special(0x23, THREE_REGISTERS),
  and: special(0x24, THREE_REGISTERS),
  or: special(0x25, THREE_REGISTERS),
  xor: special(0x26, THREE_REGISTERS),
  nor: special(0x27, THREE_REGISTERS),
  slt: special(0x2a, THREE_REGISTERS),
  sltu: special(0x2b, THREE_REGISTERS),
  tge: special(0x30, TWO_SOURCES),
  tgeu: special(0x31, TWO_SOURCES),
  tlt: special(0x32, TWO_SOURCES),
  tltu: special(0x33, TWO_SOURCES),
  teq: special(0x34, TWO_SOURCES),
  tne: special(0x36, TWO_SOURCES),

  bltz: regimm(0x00, BRANCH_ON_ONE),
  bgez: regimm(0x01, BRANCH_ON_ONE),
  bltzl: regimm(0x02, BRANCH_ON_ONE),
  bgezl: regimm(0x03, BRANCH_ON_ONE),
  tgei: regimm(0x08, TRAP_IMMEDIATE),
  tgeiu: regimm(0x09, TRAP_IMMEDIATE),
  tlti: regimm(0x0a, TRAP_IMMEDIATE),
  tltiu: regimm(0x0b, TRAP_IMMEDIATE),
  teqi: regimm(0x0c, TRAP_IMMEDIATE),
  tnei: regimm(0x0e, TRAP_IMMEDIATE),
  bltzal: regimm(0x10, BRANCH_ON_ONE),
  bgezal: regimm(0x11, BRANCH_ON_ONE),
  bltzall: regimm(0x12, BRANCH_ON_ONE),
  bgezall: regimm(0x13, BRANCH_ON_ONE),

  j: primary(0x02, ["jump"]),
  jal: primary(0x03, ["jump"]),
  beq: primary(0x04, BRANCH_ON_TWO),
  bne: primary(0x05, BRANCH_ON_TWO),
  blez: primary(0x06, BRANCH_ON_ONE),
  bgtz: primary(0x07, BRANCH_ON_ONE),
  addi: primary(0x08, SIGNED),
  addiu: primary(0x09, SIGNED),
  slti: primary(0x0a, SIGNED),
  sltiu: primary(0x0b, SIGNED),
  andi: primary(0x0c, UNSIGNED),
  ori: primary(0x0d, UNSIGNED),
  xori: primary(0x0e, UNSIGNED),
  lui: primary(0x0f, ["rt", "unsigned"]),
  beql: primary(0x14, BRANCH_ON_TWO),
  bnel: primary(0x15, BRANCH_ON_TWO),
  blezl: primary(0x16, BRANCH_ON_ONE),
  bgtzl: primary(0x17, BRANCH_ON_ONE),

  madd: special2(0x00, TWO_SOURCES),
  maddu: special2(0x01, TWO_SOURCES),
  mul: special2(0x02, THREE_REGISTERS),
  msub: special2(0x04, TWO_SOURCES),
  msubu: special2(0x05, TWO_SOURCES),
  clz: special2(0x20, ["rdAndRt", "rs"]),
  clo: special2(0x21, ["rdAndRt", "rs"]),

  ext: special3(0x00, ["rt", "rs", "shamt", "extractSize"]),
  ins: special3(0x04, ["rt", "rs", "shamt", "insertSize"]),
  wsbh: special3(0x20, ["rd", "rt"], { shamt: 0x02 }),
  seb: special3(0x20, ["rd", "rt"], { shamt: 0x10 }),
  seh: special3(0x20, ["rd", "rt"], { shamt: 0x18 }),

  lb: primary(0x20, ACCESS),
  lh: primary(0x21, ACCESS),
  lwl: primary(0x22, ACCESS),
  lw: primary(0x23, ACCESS),
  lbu: primary(0x24, ACCESS),
  lhu: primary(0x25, ACCESS),
  lwr: primary(0x26, ACCESS),
  sb: primary(0x28, ACCESS),
  sh: primary(0x29, ACCESS),
  swl: primary(0x2a, ACCESS),
  sw: primary(0x2b, ACCESS),
  swr: primary(0x2e, ACCESS),
  ll: primary(0x30, ACCESS),
  pref: primary(0x33, ["hint", "address"]),
  sc: primary(0x38, ACCESS),
} as const satisfies Record<string, Encoding>;

export type Mnemonic = keyof typeof ENCODINGS;

export const MNEMONICS = Object.keys(ENCODINGS) as readonly Mnemonic[];

/** What belongs to the floating-point unit: COP1, COP1X, its loads and stores, and `movf` and `movt`. */
export const FLOATING_POINT: readonly FixedFields[] = [
  ...[0x11, 0x13, 0x31, 0x35, 0x39, 0x3d].map((opcode) => ({ opcode })),
  { opcode: 0x00, funct: 0x01 },
];

export function fieldOf(word: number, name: FieldName): number {
  const { low, width } = FIELDS[name];
  return (word >>> low) & (2 ** width - 1);
}

/** A word with these fields, and 0 elsewhere. A negative value is stored as two's complement. */
export function wordWith(fields: FixedFields): number {
  let word = 0;
  for (const [name, value] of Object.entries(fields)) {
    const { low, width } = FIELDS[name as FieldName];
    word |= (value & (2 ** width - 1)) << low;
  }
  return word >>> 0;
}

/** A test of whether a word has these fields. */
export function matcher(fixed: FixedFields): (word: number) => boolean {
  const mask = wordWith(Object.fromEntries(Object.keys(fixed).map((name) => [name, -1])));
  const match = wordWith(fixed) | 0;
  return (word) => (word & mask) === match;
}

const INSTRUCTION_MATCHERS = MNEMONICS.map((mnemonic) => matcher(ENCODINGS[mnemonic].fixed));
const FLOATING_POINT_MATCHERS = FLOATING_POINT.map(matcher);

/** Which instruction a word is, if it is one. */
export function mnemonicOf(word: number): Mnemonic | undefined {
  return MNEMONICS[INSTRUCTION_MATCHERS.findIndex((matches) => matches(word))];
}

export function isFloatingPoint(word: number): boolean {
  return FLOATING_POINT_MATCHERS.some((matches) => matches(word));
}
