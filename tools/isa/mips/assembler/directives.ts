/** The directives that only MIPS has: `.set`, and what compilers write. */
import type { Cursor } from "../../../assembler/cursor.ts";
import type { Directive } from "../../../assembler/dialect.ts";
import { mapExpression, parseExpression } from "../../../assembler/expression.ts";
import { Register } from "../layout.ts";
import { registerNumber } from "../registers.ts";
import type { Instruction } from "./instruction.ts";

type Order = Instruction["order"];

/** Directives that only linkers and debuggers need. */
const IGNORED =
  `.ent .aent .end .frame .mask .fmask .file .loc .type .size .ident .option .module .nan .abicalls .alias
  .noalias .asm0 .bgnb .endb .lab .livereg .verstamp .vreg .reloc .gnu_attribute .hidden .internal .protected .insn
  .addrsig .addrsig_sym .cfi_startproc .cfi_endproc .cfi_sections .cfi_def_cfa .cfi_def_cfa_offset .cfi_def_cfa_register
  .cfi_offset .cfi_restore .cfi_register .cfi_remember_state .cfi_restore_state .cfi_escape`.split(/\s+/);

/** What `.set` has said so far in one file. */
export class Options {
  private saved: Order[] = [];

  constructor(public order: Order) {}

  set(operands: Cursor): undefined {
    const option = operands.peek()?.text.toLowerCase();
    if (option === "reorder" || option === "noreorder") this.order = option;
    else if (option === "push") this.saved.push(this.order);
    else if (option === "pop" && this.saved.length > 0) this.order = this.saved.pop();
  }
}

/** `$gp` has one value in the whole program, so position-independent code need not work it out. */
export function mipsDirectives(options: () => Options, gp: number): Map<string, Directive<Instruction>> {
  const instruction = (mnemonic: Instruction["mnemonic"], ...args: number[]): Instruction => ({
    mnemonic,
    args,
    order: options().order,
  });
  const register = (operands: Cursor): number =>
    registerNumber(operands.peek()?.text ?? "") ?? operands.unexpected("a register");
  return new Map<string, Directive<Instruction>>([
    ...IGNORED.map((name): [string, () => undefined] => [name, () => undefined]),
    [".set", (operands) => options().set(operands)],
    [
      ".cpload",
      () => [
        instruction("lui", Register.gp, gp >>> 16),
        instruction("ori", Register.gp, Register.gp, gp & 0xffff),
      ],
    ],
    [
      ".cprestore",
      (operands, { symbols }) => [
        instruction("sw", Register.gp, symbols.value(parseExpression(operands)), Register.sp),
      ],
    ],
    [".cpadd", (operands) => [instruction("addu", register(operands), register(operands), Register.gp)]],
    [
      ".gpword",
      (operands, { addWord }) =>
        void addWord(mapExpression(parseExpression(operands), (address) => address - gp)),
    ],
  ]);
}
