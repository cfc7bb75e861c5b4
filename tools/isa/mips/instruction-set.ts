/** MIPS, as the runner sees it. */
import { F0, FCSR } from "../../../modules/mips/core.ts";
import { hex } from "../../assembler/hex.ts";
import { isKernelText, wordsOf } from "../../assembler/program.ts";
import type { InstructionSet } from "../../run/instruction-set.ts";
import { choice, type Settings, type SettingsOf } from "../../run/parameters.ts";
import { assembleMips } from "./assembler/assemble.ts";
import { marsText } from "./calls/real-text.ts";
import { disassemble } from "./disassemble.ts";
import { explainFault } from "./explain.ts";
import { realOfWords } from "./float-bits.ts";
import { layoutOf, MAPS } from "./layout.ts";
import { type LoadOptions, loadMipsProgram } from "./load.ts";
import { MipsModel } from "./model/model.ts";
import { needsOf } from "./needs.ts";
import { ordering, registerUse } from "./register-use.ts";
import { ALL_REGISTER_NAMES } from "./registers.ts";

/** The parameters that every MIPS core has. */
export const MIPS_PARAMETERS = {
  delaySlots: choice(
    "auto",
    ["auto", true, false],
    "branch delay slots; auto is on for compiled code and off otherwise",
  ),
  memoryMap: choice(
    "default",
    ["default", "compact"],
    "that of MARS and SPIM, or a small one: text at 0, data memory at 0, and .data at 0x2000",
  ),
};

export type MipsSettings = SettingsOf<typeof MIPS_PARAMETERS>;

export function loadOptions(settings: Settings): LoadOptions {
  const { delaySlots = "auto", memoryMap = "default" } = settings as Partial<MipsSettings>;
  return { map: MAPS[memoryMap], delaySlots: delaySlots === "auto" ? undefined : delaySlots };
}

// The gaps between dependent instructions, and after the branch, let it run on `pipeline-bare` too.
const SAMPLE = `
        .data
squares: .space 24
        .text
main:   li    $t0, 6
        li    $t1, 0
        lui   $t2, %hi(squares)
        li    $t3, 0
        nop
        addiu $t2, $t2, %lo(squares)
loop:   mul   $t4, $t0, $t0
        addiu $t0, $t0, -1
        nop
        sw    $t4, 0($t2)
        lw    $t3, 0($t2)
        addiu $t2, $t2, 4
        nop
        addu  $t1, $t1, $t3
        bnez  $t0, loop
        nop
        nop
        nop
`;

export const mips: InstructionSet = {
  name: "MIPS",
  registerNames: ALL_REGISTER_NAMES,
  numberedRegisters: 32,
  registerBits: 32,
  instructionBits: 32,
  cellBits: 8,
  sample: SAMPLE,
  conventions: ["mars", "spim"],
  load: (path, settings, others) => loadMipsProgram(path, { ...loadOptions(settings), others }),
  assemble: (source, settings) => assembleMips(source, loadOptions(settings)),
  instructions: (program) =>
    program.segments
      .filter(({ kind }) => kind === "text")
      .flatMap((segment) =>
        wordsOf(segment, 4).filter(
          ({ address }) => address < program.textEnd || isKernelText(segment, program.textEnd),
        ),
      )
      .map(({ address, value }) => ({ address, word: value })),
  disassemble: ({ word, address }) => disassemble(word, address),
  registerUse: ({ word }) => registerUse(word),
  ordering,
  formatRegister(register, value) {
    if (register < F0) return undefined;
    return register < FCSR ? marsText(realOfWords([value]), "single") : hex(value);
  },
  describeRegister(register, registers) {
    if (register < F0 || register >= FCSR || (register - F0) % 2 === 1) return undefined;
    return `as a double, ${marsText(realOfWords(registers.slice(register, register + 2)), "double")}`;
  },
  guessAffects(program) {
    const { floatingPoint, coprocessor0 } = needsOf(program);
    // Compiled code gets its arguments as C says.
    const hasArguments = program.args !== undefined && !program.compiled;
    const affected = [
      floatingPoint && "how floats print",
      coprocessor0 && "coprocessor 0",
      hasArguments && "the arguments",
    ];
    return affected.filter(Boolean).join(" and ") || undefined;
  },
  explain: explainFault,
  model: (program, { memoryMap = "default" }, terminal) =>
    new MipsModel(program, layoutOf(program, memoryMap as MipsSettings["memoryMap"]), terminal),
};
