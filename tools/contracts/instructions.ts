/** What the specification lets a contract expect of one instruction word. */
import { Target, Unit } from "../../modules/mips/control.ts";
import { DECODE_TABLE, type Row } from "../../modules/mips/decode-table.ts";
import { fieldOf, type Mnemonic, mnemonicOf } from "../../modules/mips/encoding.ts";
import { hex } from "../assembler/hex.ts";
import { QUEUES, type Queue } from "./ports.ts";

export interface Instruction {
  /** It is `"open"` where the specification does not say how, or whether, the instruction reaches a queue. */
  readonly kind: "queued" | "jump" | "system call" | "open";
  readonly word: number;
  readonly pcPlusFour: number;
  readonly queue?: Queue;
  readonly store: boolean;
  /** The registers that it reads, and the one that it writes or else 0. */
  readonly rs?: number;
  readonly rt?: number;
  readonly dest: number;
  /** Of a branch, `j` or `jal`. */
  readonly target?: number;
  /** Of `sll`, `srl` and `sra`. */
  readonly shamt?: number;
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

const ALSO_OPEN: ReadonlySet<Mnemonic> = new Set(["sync", "pref", "sc", "mthi", "mtlo"]);

/** Does nothing, has a third operand or a second job, or may skip its successor. */
function isOpen(mnemonic: Mnemonic, word: number): boolean {
  const { reads = [], likely, link, target, cause } = DECODE_TABLE[mnemonic];
  return (
    word === 0 ||
    ALSO_OPEN.has(mnemonic) ||
    reads.some((source) => source !== "rs" && source !== "rt") ||
    Boolean(likely || cause || (link && !target))
  );
}

function kindOf(mnemonic: Mnemonic | undefined, word: number): Instruction["kind"] {
  if (mnemonic === "syscall") return "system call";
  if (!mnemonic || isOpen(mnemonic, word)) return "open";
  return DECODE_TABLE[mnemonic].target ? "jump" : "queued";
}

function targetOf(
  { unit, target = Target.Relative }: Row,
  word: number,
  pcPlusFour: number,
): number | undefined {
  if (unit !== Unit.Branch || target === Target.Register) return undefined;
  if (target === Target.Relative) return (pcPlusFour + ((word << 16) >> 14)) >>> 0;
  return ((pcPlusFour & 0xf000_0000) | (fieldOf(word, "target") << 2)) >>> 0;
}

export function instructionAt(word: number, pcPlusFour: number): Instruction {
  const mnemonic = mnemonicOf(word);
  const kind = kindOf(mnemonic, word);
  const row = mnemonic && kind !== "open" ? DECODE_TABLE[mnemonic] : {};
  const { unit = Unit.Alu, reads, dest } = row;
  return {
    kind,
    word,
    pcPlusFour,
    queue: kind === "queued" ? QUEUE_OF[unit] : undefined,
    store: unit === Unit.Store,
    rs: reads?.includes("rs") ? fieldOf(word, "rs") : undefined,
    rt: reads?.includes("rt") ? fieldOf(word, "rt") : undefined,
    dest: dest === "ra" ? 31 : dest ? fieldOf(word, dest) : 0,
    target: targetOf(row, word, pcPlusFour),
    shamt:
      mnemonic === "sll" || mnemonic === "srl" || mnemonic === "sra" ? fieldOf(word, "shamt") : undefined,
  };
}

export function nameOf({ word, pcPlusFour }: Instruction): string {
  return `the ${mnemonicOf(word)} at ${hex((pcPlusFour - 4) >>> 0, 0)}`;
}
