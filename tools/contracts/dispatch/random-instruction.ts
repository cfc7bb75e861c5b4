/** The instructions of the stimulus's random program. */
import type { Random } from "../../../hdl/index.ts";
import { ENCODINGS, type Mnemonic, wordWith } from "../../../modules/mips/encoding.ts";
import { type ChoiceName, DIVIDES, MULTIPLIES } from "./choices.ts";
import { DIVIDE, instructionAt, MULTIPLY } from "./instructions.ts";
import type { Model } from "./model.ts";

type Fields = Parameters<typeof wordWith>[0];

/** Which instructions that redirect fetch are allowed. `"jumps"` allows branches too. */
export type Redirecting = "nothing" | "branches" | "jumps";

export function encode(mnemonic: Mnemonic, fields: Fields): number {
  return wordWith({ ...fields, ...ENCODINGS[mnemonic].fixed });
}

/** One of the basic instructions, or of the optional ones that the unit has shown that it knows. */
export function randomInstruction(
  model: Model,
  random: Random,
  registers: readonly number[],
  redirecting: Redirecting,
): number {
  const { choices, program } = model;
  const [rs, rt, rd] = [0, 1, 2].map(() => random.pick(registers));
  const immediate = random.chance(0.5) ? 4 * random.int(-64, 64) : random.bits(16);
  const known = <Name extends ChoiceName & Mnemonic>(names: readonly Name[]): Name[] =>
    names.filter((name) => !choices[name].allows("no"));
  const usual = (name: "addi" | "bne"): Mnemonic[] => (choices[name].value === "no" ? [] : [name]);
  const jumps = redirecting === "jumps";
  const threeRegisters = [["add", "sub", "and", "or", "slt"], { rs, rt, rd }] as const;
  const groups: (readonly [readonly Mnemonic[], Fields])[] = [
    threeRegisters,
    threeRegisters,
    threeRegisters,
    [["sll", "srl"], { rt, rd, shamt: random.int(1, 31) }],
    [usual("addi"), { rs, rt, immediate }],
    [["lw"], { rs, rt, immediate }],
    [["sw"], { rs, rt, immediate }],
    [redirecting === "nothing" ? [] : ["beq", ...usual("bne")], { rs, rt, immediate }],
    [known([...MULTIPLIES, ...DIVIDES]), { rs, rt, rd }],
    random.chance(0.3)
      ? [jumps ? known(["jr"]) : [], { rs: 31 }]
      : [jumps ? ["j", ...known(["jal"])] : [], { target: random.bits(26) }],
  ];
  const [mnemonics, fields] = random.pick(groups.filter(([names]) => names.length > 0));
  const mnemonic = random.pick(mnemonics);
  const instruction = instructionAt(encode(mnemonic, fields), 0);
  const { queue, word } = instruction;
  const hasBasicQueue = program.queues.some((one) => one !== MULTIPLY && one !== DIVIDE);
  if (queue && !program.queues.includes(queue) && hasBasicQueue)
    return randomInstruction(model, random, registers, redirecting);
  const result = program.resultChoice(instruction);
  return result && result.value !== "rd" ? encode(mnemonic, { rs, rt }) : word;
}
