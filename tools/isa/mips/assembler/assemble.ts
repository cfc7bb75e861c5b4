/** The MIPS assembler: what MARS takes and what SPIM takes, in one dialect. */
import { MNEMONICS } from "../../../../modules/mips/encoding.ts";
import { DEFAULT_MAP, type MemoryMap } from "../../../../modules/mips/memory-map.ts";
import { assemble } from "../../../assembler/assemble.ts";
import type { Cursor } from "../../../assembler/cursor.ts";
import { fail, quote } from "../../../assembler/diagnostics.ts";
import type { Dialect } from "../../../assembler/dialect.ts";
import type { Program } from "../../../assembler/program.ts";
import { type Arrangement, arrange } from "./arrange.ts";
import { Emitter } from "./emitter.ts";
import { entryLabel } from "./entry.ts";
import { encode, type Instruction } from "./instruction.ts";
import { machineForms } from "./machine-forms.ts";
import { expand, type Form } from "./operands.ts";
import { PSEUDO_INSTRUCTIONS } from "./pseudo-instructions.ts";

export interface AssembleOptions {
  /** Names the source in messages. Included files are found beside it. */
  readonly file?: string;
  readonly map?: MemoryMap;
  /** Whether the core has delay slots. */
  readonly delaySlots?: boolean;
  /** Reorders to avoid this core's stalls and fills delay slots. For `pipeline-bare` it also pads with nops. */
  readonly schedule?: "pipeline" | "pipeline-bare";
  /** Whether the `pipeline` to schedule for forwards results, as it does unless told. */
  readonly forwarding?: boolean;
}

const FORMS = new Map<string, readonly Form[]>(PSEUDO_INSTRUCTIONS);
for (const mnemonic of MNEMONICS)
  FORMS.set(mnemonic, [...(FORMS.get(mnemonic) ?? []), ...machineForms(mnemonic)]);

/** For linkers and debuggers. They change nothing in a program of one file. */
const IGNORED_DIRECTIVES =
  `.globl .global .local .ent .aent .end .frame .mask .fmask .file .loc .type .size .ident .option
  .module .nan .abicalls .alias .noalias .asm0 .bgnb .endb .lab .livereg .verstamp .vreg`.split(/\s+/);

const FLOATING_POINT = /^(\w+\.)+(s|d|w|l|ps|p[lu])$|^(bc1[tf]l?|mov[tf]|[mc][tf]h?c1|[ls][wdu]x?c1)$/;
const PRIVILEGED =
  /^([mc][tf]h?c[02]|[ls][wd]c2|bc2[tf]l?|d?eret|rfe|tlb(p|r|wi|wr)|cache|wait|[de]i|rdhwr)$/;

function unsupported(mnemonic: string): string | undefined {
  if (FLOATING_POINT.test(mnemonic))
    return `${quote(mnemonic)} is a floating-point instruction; floating point is not supported`;
  if (PRIVILEGED.test(mnemonic)) return `${quote(mnemonic)} needs a coprocessor, and these cores have none`;
  return undefined;
}

function refuseFloatingPoint({ head }: Cursor): never {
  return fail(head, `${head.text} is floating-point data; floating point is not supported`);
}

/** As in MARS: 0x10010000, or 0x2000 in the compact map. */
function dataStart({ data }: MemoryMap): number {
  return data.base + ([0x1_0000, 0x2000].find((offset) => offset < data.size) ?? 0);
}

function mipsDialect(map: MemoryMap, arrangement: Arrangement): Dialect<Instruction> {
  const shortLabels = [map.text, map.data].every(({ base, size }) => base + size < 0x8000);
  let order: Instruction["order"];
  const set = (operands: Cursor): void => {
    const option = operands.peek()?.text.toLowerCase();
    if (option === "reorder" || option === "noreorder") order = option;
  };
  return {
    syntax: { comments: ["#"], separator: ";" },
    wordBytes: 4,
    text: map.text,
    data: { ...map.data, start: dataStart(map) },
    mnemonics: new Set(FORMS.keys()),
    directives: new Map<string, (operands: Cursor) => void>([
      ...IGNORED_DIRECTIVES.map((name): [string, () => void] => [name, () => {}]),
      [".set", set],
      [".float", refuseFloatingPoint],
      [".double", refuseFloatingPoint],
    ]),
    unsupported,
    parse(mnemonic, operands, { symbols }) {
      const out = new Emitter(operands.head, shortLabels, order);
      expand(mnemonic, FORMS.get(mnemonic) ?? [], operands, symbols, out);
      return out.instructions;
    },
    rawWord: (value) => ({ mnemonic: ".word", args: [value], order }),
    entry: entryLabel,
    rearrange: (runs, layout) => arrange(runs, layout, arrangement),
    encode,
  };
}

/** Throws one `InputError` that lists every mistake. */
export function assembleMips(source: string, options: AssembleOptions = {}): Program {
  const { file = "program.s", map = DEFAULT_MAP, delaySlots = false, schedule, forwarding = true } = options;
  const interlocks = schedule === "pipeline";
  const pipeline = schedule && { interlocks, forwarding: interlocks && forwarding };
  return { ...assemble(source, file, mipsDialect(map, { delaySlots, pipeline })), delaySlots };
}
