/** The integer instructions and the coprocessors', as one table for the tools. */
import { Access, Unit } from "../../../modules/mips/control.ts";
import {
  COPROCESSOR_ENCODINGS,
  COPROCESSOR_MNEMONICS,
  type CoprocessorEncoding,
  type CoprocessorMnemonic,
  coprocessorMnemonicOf,
  FLOAT_FIELDS,
} from "../../../modules/mips/coprocessor/encoding.ts";
import { DECODE_TABLE, type Row } from "../../../modules/mips/decode-table.ts";
import { ENCODINGS, type FieldName, type Mnemonic, mnemonicOf } from "../../../modules/mips/encoding.ts";

export type AnyMnemonic = Mnemonic | CoprocessorMnemonic;

export const ALL_ENCODINGS: Readonly<Record<AnyMnemonic, CoprocessorEncoding>> = {
  ...ENCODINGS,
  ...COPROCESSOR_ENCODINGS,
};

export function anyMnemonicOf(word: number): AnyMnemonic | undefined {
  return mnemonicOf(word) ?? coprocessorMnemonicOf(word);
}

export function isCoprocessor(mnemonic: string): mnemonic is CoprocessorMnemonic {
  return Object.hasOwn(COPROCESSOR_ENCODINGS, mnemonic);
}

/** For an operand that is a floating-point register: its field, and whether it names a pair. */
export function floatOperand(syntax: string): { field: FieldName; pair: boolean } | undefined {
  const name = syntax.replace(/Pair$/, "");
  return name in FLOAT_FIELDS
    ? { field: FLOAT_FIELDS[name as keyof typeof FLOAT_FIELDS], pair: name !== syntax }
    : undefined;
}

/** What a coprocessor's instruction does to the general registers, to memory and to the flow of control. */
function integerSide(mnemonic: CoprocessorMnemonic): Row {
  const { operands } = COPROCESSOR_ENCODINGS[mnemonic];
  if (mnemonic.startsWith("bc1"))
    return mnemonic.endsWith("l") ? { unit: Unit.Branch, likely: true } : { unit: Unit.Branch };
  if (operands[0] === "rd") return { reads: ["rs", "dest"], dest: "rd" };
  if (/^[mc]f/.test(mnemonic)) return { dest: "rt" };
  const indexed = operands.includes("indexed");
  if (!indexed && !operands.includes("address")) return operands.includes("rt") ? { reads: ["rt"] } : {};
  return {
    unit: mnemonic.startsWith("l") ? Unit.Load : Unit.Store,
    reads: indexed ? ["rs", "rt"] : ["rs"],
    access: Access.Word,
  };
}

export const ALL_ROWS = {
  ...DECODE_TABLE,
  ...Object.fromEntries(COPROCESSOR_MNEMONICS.map((mnemonic) => [mnemonic, integerSide(mnemonic)])),
} as Readonly<Record<AnyMnemonic, Row>>;
