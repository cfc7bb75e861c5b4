/** In MARS and SPIM `mul` also sets HI and LO. In hardware it does not, so where they are then read, use `mult`. */
import type { Diagnostics } from "../../../assembler/diagnostics.ts";
import type { Line } from "../../../assembler/dialect.ts";
import { ZERO } from "../registers.ts";
import type { ControlFlow } from "./control-flow.ts";
import { effectsOf } from "./effects.ts";
import {
  argumentIn,
  type Code,
  constantOf,
  type Instruction,
  isNop,
  registerIn,
  rowOf,
} from "./instruction.ts";

export interface Surroundings {
  readonly diagnostics: Diagnostics;
  /** The files that a compiler wrote. It expects nothing of HI and LO after a `mul`. */
  readonly compiled: ReadonlySet<string>;
  /** The scheduler will put in whatever nops the core needs. */
  readonly scheduled: boolean;
  /** Whether the program may work out the address of a jump. */
  computesJumps(): boolean;
}

const isDivision = ({ mnemonic }: Instruction): boolean => mnemonic === "div" || mnemonic === "divu";
const writes = (line: Line<Instruction>, register: number): boolean =>
  effectsOf([line])[0].writes.includes(register);

function loadsNonZero(instruction: Instruction): boolean {
  const constant = constantOf(argumentIn(instruction, "signed") ?? argumentIn(instruction, "unsigned"));
  const { mnemonic } = instruction;
  const adds = /^addiu?$/.test(mnemonic) && registerIn(instruction, "rs") === ZERO;
  return Boolean(constant) && (adds || mnemonic === "lui" || mnemonic === "ori");
}

/** Whether every way to a division passes a constant for its divisor, or a check that it is not 0. */
function hasSafeDivisor(flow: ControlFlow, division: number): boolean {
  const { code } = flow;
  const divisor = registerIn(code[division].instruction, "rt");
  const checks = (from: number, to: number): boolean => {
    const { instruction } = code[from];
    const { mnemonic, args } = instruction;
    if (!args.slice(0, 2).includes(divisor) || !args.slice(0, 2).includes(ZERO) || flow.isSlot(from + 1))
      return false;
    if (mnemonic === "teq") return flow.handler < 0;
    return from + 1 === to ? mnemonic === "beq" : mnemonic === "bne";
  };
  const reached = new Set([division]);
  for (const index of reached) {
    const before = flow.before(index);
    if (index === 0 || before.length === 0) return false;
    for (const earlier of before) {
      if (checks(earlier, index)) continue;
      if (!writes(code[earlier], divisor)) reached.add(earlier);
      else if (!loadsNonZero(code[earlier].instruction)) return false;
    }
  }
  return true;
}

/** The `mul`s from which there is a way to a read of HI or LO that passes no write of both. */
function searchBack(
  code: Code,
  before: (index: number) => number[],
  divides: (index: number) => boolean,
): Set<number> {
  const found = new Set<number>();
  const pending = [...code.keys()].filter((index) =>
    rowOf(code[index].instruction).reads?.some((source) => source === "hi" || source === "lo"),
  );
  for (const index of pending)
    for (const earlier of before(index)) {
      if (found.has(earlier)) continue;
      found.add(earlier);
      const { instruction } = code[earlier];
      const setsBoth = isDivision(instruction)
        ? registerIn(instruction, "rt") !== ZERO && divides(earlier)
        : instruction.mnemonic === "mul" || rowOf(instruction).writes?.length === 2;
      if (!setsBoth) pending.push(earlier);
    }
  return new Set([...found].filter((index) => code[index].instruction.mnemonic === "mul"));
}

/** A line and what takes its place, so that the `mul` at `index` sets HI and LO. Undefined if there is no way. */
function withMult({ code, isSlot }: ControlFlow, index: number): [Line<Instruction>, Code] | undefined {
  const line = code[index];
  const { args, order } = line.instruction;
  const mult = { ...line, instruction: { mnemonic: "mult", args: args.slice(1), order } } as const;
  if (!isSlot(index))
    return [
      line,
      [mult, { ...line, labels: [], instruction: { mnemonic: "mflo", args: args.slice(0, 1), order } }],
    ];
  // A delay slot has no room for two, so the `mul` stays, and a `mult` goes before the branch.
  const branch = code[index - 1];
  const changesOperand = args.slice(1).some((operand) => writes(branch, operand as number));
  if (changesOperand || line.labels.length > 0 || rowOf(branch.instruction).likely) return undefined;
  return [
    branch,
    [
      { ...mult, labels: branch.labels },
      { ...branch, labels: [] },
    ],
  ];
}

/** The lines to replace. Warns of each `mul` that needs it and must stay as it is. */
export function multipliesIntoHiLo(flow: ControlFlow, around: Surroundings): Map<Line<Instruction>, Code> {
  const { code, indirect, isSlot } = flow;
  const isWritten = ({ instruction, place }: Line<Instruction>): boolean =>
    instruction.mnemonic === "mul" && !around.compiled.has(place.source.file);
  if (!code.some(isWritten)) return new Map();
  const computes = indirect.length > 0 && around.computesJumps();
  const plainlyRead = searchBack(
    code,
    (index) => flow.before(index),
    () => true,
  );
  // A division by zero leaves HI and LO alone, and a computed jump may go where nothing else does.
  const perhapsRead = searchBack(
    code,
    (index) => {
      const before = flow.before(index);
      return computes && before.length === 0 ? indirect : before;
    },
    (index) => hasSafeDivisor(flow, index),
  );
  // One more instruction would upset computed addresses, or nops that were counted for a core without interlocks.
  const padded =
    !around.scheduled &&
    flow.handler < 0 &&
    code.some(({ instruction }, index) => isNop(instruction) && !isSlot(index));
  const replacements = new Map<Line<Instruction>, Code>();
  for (const index of [...perhapsRead].sort((a, b) => a - b)) {
    const line = code[index];
    if (!isWritten(line)) continue;
    const wanted = plainlyRead.has(index) && line.instruction.order !== "noreorder";
    const replacement = wanted || !(computes || padded) ? withMult(flow, index) : undefined;
    if (replacement) replacements.set(...replacement);
    else
      around.diagnostics.warn(
        line.place,
        `HI or LO may be read after this mul${plainlyRead.has(index) ? "" : ", past a division by zero or a computed jump"}, and it does not set them here; write mult and mflo`,
      );
  }
  return replacements;
}
