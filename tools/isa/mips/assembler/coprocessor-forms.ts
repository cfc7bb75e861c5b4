/** The ways to write the instructions of coprocessors 0 and 1, with the pseudo-instructions of MARS and SPIM. */
import {
  COPROCESSOR_ENCODINGS,
  COPROCESSOR_MNEMONICS,
  type CoprocessorMnemonic,
  type CoprocessorOperandSyntax,
} from "../../../../modules/mips/coprocessor/encoding.ts";
import { fail } from "../../../assembler/diagnostics.ts";
import { expressionOf } from "../../../assembler/expression.ts";
import { floatOperand } from "../instruction-table.ts";
import { RA } from "../registers.ts";
import type { Emitter } from "./emitter.ts";
import type { Argument } from "./instruction.ts";
import { type Address, type Form, form, type Indexed, type Kind } from "./operands.ts";

const KINDS: { readonly [S in CoprocessorOperandSyntax]?: Kind } = {
  address: "address",
  indexed: "index(base)",
  branch: "label",
  control: "control register",
  cc: "condition code",
  compareCc: "condition code",
};

const isOdd = (out: Emitter, register: number): boolean => {
  if (register % 2 === 1) out.refuse(`a double needs an even register, not $f${register}`);
  return register % 2 === 1;
};

function formsOf(mnemonic: CoprocessorMnemonic): Form[] {
  const { operands } = COPROCESSOR_ENCODINGS[mnemonic];
  // SPIM lets `mtc1 $t0, $3` mean `$f3`.
  const float = /^m[ft]c1$/.test(mnemonic) ? "register of coprocessor 1" : "floating-point register";
  const kinds = operands.map((syntax): Kind => KINDS[syntax] ?? (floatOperand(syntax) ? float : "register"));
  const emit = (out: Emitter, ...given: unknown[]): void => {
    if (operands.some((syntax, at) => floatOperand(syntax)?.pair && isOdd(out, given[at] as number))) return;
    const args = operands.flatMap((syntax, at) => {
      if (syntax === "address") return out.access(given[at] as Address);
      return syntax === "indexed" ? (given[at] as Indexed) : (given[at] as Argument);
    });
    out.emit(mnemonic, ...args);
  };
  const forms = [form(kinds, emit)];
  if (kinds[0] === "condition code")
    forms.push(form(kinds.slice(1), (out, ...rest) => emit(out, 0, ...rest)));
  if (kinds[2] === "condition code")
    forms.push(form(kinds.slice(0, 2), (out, ...first) => emit(out, ...first, 0)));
  if (/^(add|sub|mul|div)\./.test(mnemonic))
    forms.push(form(kinds.slice(1), (out, fd, ft) => emit(out, fd, fd, ft)));
  // For MIPS I, gcc names a register that its assembler may use.
  if (mnemonic.startsWith("trunc")) forms.push(form([...kinds, "register"], emit));
  return forms;
}

function loadReal(bytes: 4 | 8): Form[] {
  return [
    form(["floating-point register", "floating-point number"], (out, fd, value) => {
      if (bytes === 8 && isOdd(out, fd)) return;
      const words = new Int32Array((bytes === 4 ? Float32Array : Float64Array).of(value).buffer);
      for (const [half, constant] of words.entries())
        out.emit("mtc1", out.register({ ...expressionOf(constant, out.place), constant }), fd + half);
    }),
  ];
}

function movePair(mnemonic: "mfc1" | "mtc1"): Form[] {
  return [
    form(["register", "register of coprocessor 1"], (out, rt, fs) => {
      if (rt === RA || fs === 31)
        fail(out.place, "a double needs the next register too, and this is the last");
      out.emit(mnemonic, rt, fs);
      out.emit(mnemonic, rt + 1, fs + 1);
    }),
  ];
}

/** Real instructions of parts that these cores lack. */
const ABSENT = {
  "a memory-management unit or a cache": "tlbp tlbr tlbwi tlbwr cache",
  "coprocessor 2 or 3":
    "mfc2 mtc2 cfc2 ctc2 lwc2 swc2 ldc2 sdc2 bc2f bc2t cop2 mfc3 mtc3 cfc3 ctc3 lwc3 swc3",
  "MIPS I's coprocessor 0 (a handler here ends with eret)": "rfe cfc0 ctc0 lwc0 swc0",
  "privileged features of release 2": "di ei deret rdhwr",
};

export const ABSENT_INSTRUCTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries(ABSENT).flatMap(([part, names]) =>
    names.split(" ").map((name) => [name, `${name} needs ${part}, which these cores do not have`] as const),
  ),
);

export const COPROCESSOR_FORMS: ReadonlyMap<string, readonly Form[]> = new Map([
  ...COPROCESSOR_MNEMONICS.map((mnemonic) => [mnemonic, formsOf(mnemonic)] as const),
  ...Object.entries({
    "l.s": formsOf("lwc1"),
    "l.d": formsOf("ldc1"),
    "s.s": formsOf("swc1"),
    "s.d": formsOf("sdc1"),
    "li.s": loadReal(4),
    "li.d": loadReal(8),
    "mfc1.d": movePair("mfc1"),
    "mtc1.d": movePair("mtc1"),
  }),
]);

const OPPOSITES: Readonly<Record<string, string>> = { gt: "le", ge: "lt", ne: "eq", neq: "eq" };

/** The nearest spelling of `c.gt.s` is `c.lt.s`, which would be bad advice. */
export function missingComparison(mnemonic: string): string | undefined {
  const [, relation, format] = /^c\.(gt|ge|neq?)\.([sd])$/.exec(mnemonic) ?? [];
  return (
    relation &&
    `there is no ${mnemonic}; write c.${OPPOSITES[relation]}.${format}, and exchange bc1t and bc1f after it`
  );
}
