/** The MIPS assembler: what MARS takes and what SPIM takes, in one dialect. */
import { ENCODINGS, MNEMONICS, wordWith } from "../../../../modules/mips/encoding.ts";
import { COMPACT_MAP, DEFAULT_MAP, type MemoryMap } from "../../../../modules/mips/memory-map.ts";
import { assembleFiles, type Source } from "../../../assembler/assemble.ts";
import type { Dialect } from "../../../assembler/dialect.ts";
import { isKernelText, type Program } from "../../../assembler/program.ts";
import { DEVICES, holds, KERNEL_DATA, KERNEL_TEXT, startUpOf } from "../layout.ts";
import { HANDLER } from "../needs.ts";
import { type Arrangement, arrange } from "./arrange.ts";
import { ABSENT_INSTRUCTIONS, COPROCESSOR_FORMS, missingComparison } from "./coprocessor-forms.ts";
import { BARE_DATA, expectsBareData, warnOfUnusedData } from "./data-address.ts";
import { mipsDirectives, Options } from "./directives.ts";
import { Emitter } from "./emitter.ts";
import { entryLabel } from "./entry.ts";
import { type Code, encode, type Instruction } from "./instruction.ts";
import { machineForms } from "./machine-forms.ts";
import { expand, type Form } from "./operands.ts";
import { PSEUDO_INSTRUCTIONS } from "./pseudo-instructions.ts";
import type { MipsReading } from "./relocations.ts";
import { COMPILED, writtenFor } from "./written-for.ts";

export interface AssembleOptions {
  /** Names the source in messages. Included files are found beside it. */
  readonly file?: string;
  readonly map?: MemoryMap;
  /** Whether the core has delay slots. Unless told, only a compiler's output has them. */
  readonly delaySlots?: boolean;
  /** Reorders to avoid this core's stalls and fills delay slots. For `pipeline-bare` it also pads with nops. */
  readonly schedule?: "pipeline" | "pipeline-bare";
  /** Whether the `pipeline` to schedule for forwards results, as it does unless told. */
  readonly forwarding?: boolean;
}

const FORMS = new Map<string, readonly Form[]>([...PSEUDO_INSTRUCTIONS, ...COPROCESSOR_FORMS]);
for (const mnemonic of MNEMONICS)
  FORMS.set(mnemonic, [...(FORMS.get(mnemonic) ?? []), ...machineForms(mnemonic)]);

/** gcc and clang both write this section. */
const COMPILER_MARK = /^\s*\.section\s+\.mdebug\.abi/m;

/** Start-up code, for a compiler's output that has none. */
const START_UP: Source = {
  file: "(start-up code)",
  text: "__start: addiu $sp, $sp, -16\njal main\nmove $a0, $v0\nli $v0, 17\nsyscall",
};

const BREAK = wordWith(ENCODINGS.break.fixed);

/** What the assembler met on its way. */
interface Seen {
  readonly statements: Set<string>;
  code: Code;
}

function mipsDialect(map: MemoryMap, arrangement: Arrangement, seen: Seen): Dialect<Instruction> {
  const { gp, data, smallData } = startUpOf(map);
  const isCompact = [map.text, map.data].every(({ base, size }) => base + size < 0x8000);
  const compiled = arrangement.compiled.size > 0;
  const order = compiled ? "reorder" : undefined;
  let options = new Options(order);
  let reading: MipsReading | undefined;
  return {
    syntax: { comments: ["#"], separator: ";" },
    wordBytes: 4,
    text: map.text,
    data: { ...map.data, start: data },
    smallData: compiled ? { base: smallData, size: data - smallData, start: smallData } : undefined,
    kernel: { text: KERNEL_TEXT, data: { ...KERNEL_DATA, start: KERNEL_DATA.base } },
    devices: { ...DEVICES, start: DEVICES.base },
    addressHint: (address) =>
      !isCompact && holds(COMPACT_MAP.data, address)
        ? "; --set memoryMap=compact has memory there"
        : undefined,
    predefined: { _gp: gp, __gnu_local_gp: gp },
    standIn: BREAK,
    mnemonics: new Set([...FORMS.keys(), ...ABSENT_INSTRUCTIONS.keys()]),
    unsupported: missingComparison,
    directives: mipsDirectives(() => options, gp),
    startFile() {
      options = new Options(order);
    },
    parse(mnemonic, operands, context) {
      if (reading?.symbols !== context.symbols) reading = { ...context, gp, offsetTable: new Map() };
      const hasKernel = context.heads.has(".ktext");
      const shortLabels = isCompact && !hasKernel && !context.heads.has(".kdata");
      const out = new Emitter(operands.head, { shortLabels, hasKernel, order: options.order });
      const forms = FORMS.get(mnemonic);
      if (forms) seen.statements.add(`${mnemonic} ${expand(mnemonic, forms, operands, reading, out)}`);
      else {
        operands.rest();
        out.refuse(ABSENT_INSTRUCTIONS.get(mnemonic) ?? "");
      }
      return out.instructions;
    },
    rawWord: (value) => ({ mnemonic: ".word", args: [value], order: options.order }),
    entry(lines, context) {
      for (const head of context.heads) seen.statements.add(head);
      seen.code = lines;
      return entryLabel(lines, context);
    },
    rearrange(runs, layout) {
      if (isCompact) warnOfUnusedData(runs.flat(), layout, data);
      return arrange(runs, layout, arrangement);
    },
    encode,
  };
}

/** One program from one or more files. Throws one `InputError` that lists every mistake. */
export function assembleMipsFiles(
  sources: readonly Source[],
  options: Omit<AssembleOptions, "file"> = {},
): Program {
  const compiledFiles = sources.filter(({ text }) => COMPILER_MARK.test(text)).map(({ file }) => file);
  const compiled = compiledFiles.length > 0;
  const { map = DEFAULT_MAP, delaySlots = compiled, schedule, forwarding = true } = options;
  const interlocks = schedule === "pipeline";
  const pipeline = schedule && { interlocks, forwarding: interlocks && forwarding };
  const needsStart = compiled && !sources.some(({ text }) => /^\s*__start\s*:/m.test(text));
  const seen: Seen = { statements: new Set(), code: [] };
  const dialect = mipsDialect(
    map,
    {
      text: map.text,
      delaySlots,
      compiled: new Set(compiled ? [...compiledFiles, START_UP.file] : []),
      pipeline,
    },
    seen,
  );
  let program = assembleFiles(needsStart ? [...sources, START_UP] : sources, dialect);
  const notes: string[] = [];
  const { data } = startUpOf(map);
  const hasData = program.segments.some(({ kind, address }) => kind === "data" && address === data);
  if (hasData && !compiled && holds(map.data, BARE_DATA) && expectsBareData(seen.code, data)) {
    program = assembleFiles(sources, { ...dialect, data: { ...map.data, start: BARE_DATA } });
    notes.push("it looks for its data at 0x10000000, as on SPIM's bare machine, so .data starts there");
  }
  const { file, segments, textEnd, lines, warnings = [] } = program;
  if (segments.some((segment) => isKernelText(segment, textEnd)) && !lines.has(HANDLER))
    notes.push("its kernel text is no exception handler; that starts with .ktext 0x80000180");
  const target = compiled ? COMPILED : writtenFor(seen.statements, seen.code, program);
  const told = [...warnings, ...notes.map((note) => `${file}: warning: ${note}`)];
  return { ...program, delaySlots, compiled, ...target, warnings: told };
}

export function assembleMips(
  text: string,
  { file = "program.s", ...options }: AssembleOptions = {},
): Program {
  return assembleMipsFiles([{ text, file }], options);
}
