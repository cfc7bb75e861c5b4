/** What the specification leaves to the designer of a Dispatch Unit. */
import type { Choice, ChoiceDefinition } from "../../../hdl/bench/contract/choice.ts";
import { REGISTER_0, STORES } from "../choices.ts";

function decodes(mnemonic: string, queue: string): ChoiceDefinition {
  return { values: { yes: `${mnemonic} goes to the ${queue} queue`, no: `${mnemonic} is not decoded` } };
}

function resultOf(what: string): ChoiceDefinition {
  return { values: { "hi-lo": `a ${what} writes no general register`, rd: `a ${what} writes rd` } };
}

export const DISPATCH_CHOICES = {
  latency: {
    values: {
      2: "an enable comes by an instruction's second cycle",
      3: "the outputs are registered, so an enable may follow the second cycle",
    },
  },
  bypass: {
    values: {
      dispatch: "the unit takes in a result that is on the CDB in the cycle of dispatch",
      queue: "the queues take in a result that is on the CDB in the cycle of dispatch",
    },
  },
  branches: {
    values: {
      "not-taken": "branches are predicted not taken",
      taken: "branches are predicted taken",
      wait: "dispatch waits behind a branch",
    },
  },
  recovery: {
    values: {
      redirect: "a mispredict raises dispatch_jmp_br",
      early: "a mispredict raises dispatch_jmp_br a cycle before the retire bus shows it",
      "retire-bus": "the IFQ takes a mispredict from the retire bus",
    },
  },
  "store-opcode": { values: { 1: "the opcode bit is 1 for a store", 0: "the opcode bit is 0 for a store" } },
  stores: STORES,
  immediate: {
    values: {
      rt: "an ALU immediate travels in dispatch_rt_data",
      other: "an ALU immediate travels on some other port",
    },
  },
  register0: REGISTER_0,
  tags: {
    values: {
      all: "stores and branches take tags",
      results: "only an instruction with a destination takes a tag",
    },
  },
  "jump-tag": { values: { yes: "j takes a tag and retires", no: "j does not appear on the retire bus" } },
  jal: {
    values: {
      yes: "jal jumps",
      queued: "jal jumps, and goes to the integer queue to write $ra",
      no: "jal is not decoded",
    },
  },
  link: {
    values: {
      next: "jal writes the address after it to $ra",
      "after-slot": "jal writes the address after its delay slot to $ra",
      none: "jal leaves $ra alone",
    },
  },
  jr: { values: { yes: "jr jumps", no: "jr is not decoded" } },
  addi: decodes("addi", "integer"),
  bne: decodes("bne", "integer"),
  mult: decodes("mult", "multiply"),
  multu: decodes("multu", "multiply"),
  mul: decodes("mul", "multiply"),
  product: resultOf("mult or multu"),
  div: decodes("div", "divide"),
  divu: decodes("divu", "divide"),
  quotient: resultOf("div or divu"),
  nop: { values: { yes: "nop goes to the integer queue", no: "nop enters no queue" } },
} satisfies Record<string, ChoiceDefinition>;

export type ChoiceName = keyof typeof DISPATCH_CHOICES;
export type Choices = Readonly<Record<ChoiceName, Choice>>;

/** The instructions that a unit may or may not know. Each has a choice of its name. */
export const MULTIPLIES = ["mult", "multu", "mul"] as const;
export const DIVIDES = ["div", "divu"] as const;
export const OPTIONAL_INSTRUCTIONS = [...MULTIPLIES, ...DIVIDES, "jal", "jr", "nop"] as const;

/** The textbook's pipeline lacks these, but nearly every unit has them. They are in doubt only while the stimulus tries them. */
export const USUAL_INSTRUCTIONS = ["addi", "bne"] as const;

/** What the `tomasulo` core does. */
const TOMASULO: Readonly<Record<ChoiceName, string>> = {
  latency: "2",
  bypass: "dispatch",
  branches: "not-taken",
  recovery: "redirect",
  "store-opcode": "1",
  stores: "cdb",
  immediate: "rt",
  register0: "fixed",
  tags: "all",
  "jump-tag": "yes",
  jal: "yes",
  link: "next",
  jr: "yes",
  addi: "yes",
  bne: "yes",
  mult: "yes",
  multu: "yes",
  mul: "yes",
  product: "hi-lo",
  div: "yes",
  divu: "yes",
  quotient: "hi-lo",
  nop: "yes",
};

export const DISPATCH_PRESETS = { tomasulo: TOMASULO };
