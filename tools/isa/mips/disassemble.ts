/** An instruction word as text that the assembler takes back. */
import type { CoprocessorOperandSyntax } from "../../../modules/mips/coprocessor/encoding.ts";
import { fieldOf } from "../../../modules/mips/encoding.ts";
import { hex } from "../../assembler/hex.ts";
import { ALL_ENCODINGS, anyMnemonicOf, floatOperand } from "./instruction-table.ts";
import { FLOAT_REGISTER_NAMES, REGISTER_NAMES } from "./registers.ts";

function operand(syntax: CoprocessorOperandSyntax, word: number, pc: number): string | number {
  const signed = (word << 16) >> 16;
  switch (syntax) {
    case "rs":
    case "rt":
    case "rd":
      return REGISTER_NAMES[fieldOf(word, syntax)];
    case "rdAndRt":
      return REGISTER_NAMES[fieldOf(word, "rd")];
    case "shamt":
      return fieldOf(word, "shamt");
    case "hint":
      return fieldOf(word, "rt");
    case "signed":
      return signed;
    case "unsigned":
      return hex(fieldOf(word, "immediate"), 0);
    case "address":
      return `${signed}(${REGISTER_NAMES[fieldOf(word, "rs")]})`;
    case "branch":
      return hex((pc + 4 + 4 * signed) >>> 0);
    case "jump":
      return hex((((pc + 4) & 0xf000_0000) | (fieldOf(word, "target") << 2)) >>> 0);
    case "extractSize":
      return fieldOf(word, "rd") + 1;
    case "insertSize":
      return fieldOf(word, "rd") + 1 - fieldOf(word, "shamt");
    case "control":
      return `$${fieldOf(word, "rd")}`;
    case "indexed":
      return `${REGISTER_NAMES[fieldOf(word, "rt")]}(${REGISTER_NAMES[fieldOf(word, "rs")]})`;
    case "cc":
    case "compareCc":
      return fieldOf(word, syntax);
    default:
      return FLOAT_REGISTER_NAMES[fieldOf(word, floatOperand(syntax)?.field ?? "rd")];
  }
}

/** `pc` is the word's own address, which branch and jump targets depend on. */
export function disassemble(word: number, pc: number): string {
  if (word === 0) return "nop";
  const mnemonic = anyMnemonicOf(word);
  if (!mnemonic) return `.word ${hex(word >>> 0)}`;
  const operands = ALL_ENCODINGS[mnemonic].operands
    // A leading condition code of 0 is left out.
    .filter(
      (syntax, index) =>
        !(index === 0 && (syntax === "cc" || syntax === "compareCc") && fieldOf(word, syntax) === 0),
    )
    .map((syntax) => operand(syntax, word, pc));
  return `${mnemonic} ${operands.join(", ")}`.trimEnd();
}
