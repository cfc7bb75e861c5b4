/** What each instruction of a basic block reads and writes, for the scheduler. */
import { Access, Unit } from "../../../../modules/mips/control.ts";
import { SYSTEM_CALL_RESULTS } from "../../../../modules/mips/core.ts";
import type { Line } from "../../../assembler/dialect.ts";
import type { Resource } from "../../../assembler/list-scheduler.ts";
import { isCoprocessor } from "../instruction-table.ts";
import { ZERO } from "../registers.ts";
import { argumentIn, constantOf, type Instruction, registerIn, rowOf } from "./instruction.ts";

/** Registers are numbers, with HI and LO after the others. Parts of memory are strings. */
export interface Effects {
  readonly line: Line<Instruction>;
  readonly reads: Resource[];
  readonly writes: Resource[];
}

const HI_LO = { hi: 32, lo: 33 } as const;

const BYTES = new Map<number | undefined, number>([
  [Access.Word, 4],
  [Access.Half, 2],
  [Access.HalfUnsigned, 2],
  [Access.Byte, 1],
  [Access.ByteUnsigned, 1],
]);

function registerEffects(line: Line<Instruction>): Effects {
  const { instruction } = line;
  const { reads = [], dest, writes = [] } = rowOf(instruction);
  const written = dest ? registerIn(instruction, dest) : ZERO;
  const answers = instruction.mnemonic === "syscall" ? SYSTEM_CALL_RESULTS : [];
  const read = reads.map((name) => {
    if (name === "hi" || name === "lo") return HI_LO[name];
    return name === "dest" ? written : registerIn(instruction, name);
  });
  const real = (register: number): boolean => register !== ZERO;
  // The coprocessors interlock by themselves, so their instructions need only keep their order.
  const inOrder = isCoprocessor(instruction.mnemonic) ? ["coprocessor"] : [];
  return {
    line,
    reads: read.filter(real),
    writes: [...[written, ...answers, ...writes.map((name) => HI_LO[name])].filter(real), ...inOrder],
  };
}

/**
 * Accesses through one value of one base register are a family, and collide only if their bytes do.
 * A store may collide with anything in another family. A trap counts as a store, so that no access passes its check.
 */
export function effectsOf(block: readonly Line<Instruction>[]): Effects[] {
  const effects = block.map(registerEffects);
  const lastWrite = new Map<Resource, number>();
  const storing = new Set<string>();
  const families = effects.map(({ line: { instruction }, reads, writes }, index) => {
    const { unit, access = Access.Word } = rowOf(instruction);
    const stores = unit === Unit.Store || /^t[a-z]+$/.test(instruction.mnemonic);
    let family: string | undefined;
    if (stores || unit === Unit.Load) {
      const base = registerIn(instruction, "rs");
      const offset = constantOf(argumentIn(instruction, "signed"));
      const size = unit === undefined || isCoprocessor(instruction.mnemonic) ? undefined : BYTES.get(access);
      family = `unknown ${index}`;
      if (offset !== undefined && size !== undefined) {
        family = `register ${base} as of ${lastWrite.get(base)}`;
        for (let byte = 0; byte < size; byte++)
          (stores ? writes : reads).push(`${family}, byte ${offset + byte}`);
      }
      if (stores) {
        storing.add(family);
        writes.push(family);
      }
    }
    for (const register of writes) lastWrite.set(register, index);
    return family;
  });
  families.forEach((family, index) => {
    if (family) effects[index].reads.push(...[...storing].filter((other) => other !== family));
  });
  return effects;
}
