/** What the specification lets a contract expect of one instruction word. */
import { Target, Unit } from "../../modules/mips/control.ts";
import { DECODE_TABLE } from "../../modules/mips/decode-table.ts";
import { fieldOf, type Mnemonic, mnemonicOf } from "../../modules/mips/encoding.ts";
import { QUEUES, type Queue } from "./ports.ts";

export interface Instruction {
  /** It is `"open"` where the specification does not say how, or whether, the instruction reaches a queue. */
  readonly kind: "queued" | "jump" | "system call" | "open";
  readonly name: string;
  readonly word: number;
  readonly pcPlusFour: number;
  readonly queue?: Queue;
  readonly store?: boolean;
  /** The registers that it reads, and the one that it writes or else 0. */
  readonly rs?: number;
  readonly rt?: number;
  readonly dest: number;
  /** Of a branch, `j` or `jal`. */
  readonly target?: number;
}

const [INTEGER, LOAD_STORE, MULTIPLY, DIVIDE] = QUEUES;
const QUEUE_OF: Readonly<Record<number, Queue>> = {
  [Unit.Alu]: INTEGER,
  [Unit.Branch]: INTEGER,
  [Unit.Load]: LOAD_STORE,
  [Unit.Store]: LOAD_STORE,
  [Unit.Multiply]: MULTIPLY,
  [Unit.Divide]: DIVIDE,
};

/** Does nothing, has a third operand or a second job, or may skip its successor. */
function isOpen(mnemonic: Mnemonic, word: number): boolean {
  const { reads = [], likely, link, target, cause } = DECODE_TABLE[mnemonic];
  return (
    word === 0 ||
    ["sync", "pref", "sc", "mthi", "mtlo"].includes(mnemonic) ||
    reads.some((source) => source !== "rs" && source !== "rt") ||
    Boolean(likely || cause || (link && !target))
  );
}

export function instructionAt(word: number, pcPlusFour: number): Instruction {
  const mnemonic = mnemonicOf(word);
  const name = `the ${mnemonic ?? "instruction"} at 0x${((pcPlusFour - 4) >>> 0).toString(16)}`;
  const common = { name, word, pcPlusFour, dest: 0 };
  if (mnemonic === "syscall") return { ...common, kind: "system call" };
  if (!mnemonic || isOpen(mnemonic, word)) return { ...common, kind: "open" };

  const { unit = Unit.Alu, reads = [], dest, target } = DECODE_TABLE[mnemonic];
  const operands = {
    ...common,
    rs: reads.includes("rs") ? fieldOf(word, "rs") : undefined,
    rt: reads.includes("rt") ? fieldOf(word, "rt") : undefined,
    dest: dest === "ra" ? 31 : dest ? fieldOf(word, dest) : 0,
  };
  if (target === Target.Register) return { ...operands, kind: "jump" };
  if (target === Target.Absolute)
    return {
      ...operands,
      kind: "jump",
      target: ((pcPlusFour & 0xf000_0000) | (fieldOf(word, "target") << 2)) >>> 0,
    };
  return {
    ...operands,
    kind: "queued",
    queue: QUEUE_OF[unit],
    store: unit === Unit.Store,
    target: unit === Unit.Branch ? (pcPlusFour + ((word << 16) >> 14)) >>> 0 : undefined,
  };
}
