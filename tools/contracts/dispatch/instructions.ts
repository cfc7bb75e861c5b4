/** What the specification lets a contract expect of one instruction word. */
import { Target, Unit } from "../../../modules/mips/control.ts";
import { DECODE_TABLE, type Row } from "../../../modules/mips/decode-table.ts";
import { type Mnemonic, mnemonicOf } from "../../../modules/mips/encoding.ts";
import { hex } from "../../assembler/hex.ts";
import { disassemble } from "../../isa/mips/disassemble.ts";
import { REGISTER_NAMES } from "../../isa/mips/registers.ts";
import { QUEUES, type Queue } from "../ports.ts";

export interface Instruction {
  /** It is `"open"` where the specification does not say how, or whether, the instruction reaches a queue. */
  readonly kind: "queued" | "jump" | "system call" | "open";
  readonly mnemonic: Mnemonic | "nop" | undefined;
  readonly word: number;
  readonly pcPlusFour: number;
  readonly queue: Queue | undefined;
  readonly store: boolean;
  readonly branch: boolean;
  /** The registers that it reads. */
  readonly rs: number | undefined;
  readonly rt: number | undefined;
  /** The register that it writes. For `mult` and `div` it is the rd field, which only some units write. */
  readonly dest: number | undefined;
  /** MIPS32 puts its result in HI and LO. */
  readonly hiLo: boolean;
  /** Where a branch, `j` or `jal` goes. It is NaN if there is none, or it cannot be told. */
  readonly target: number;
}

export const [INTEGER, LOAD_STORE, MULTIPLY, DIVIDE] = QUEUES;
const QUEUE_OF: Readonly<Record<number, Queue>> = {
  [Unit.Alu]: INTEGER,
  [Unit.Branch]: INTEGER,
  [Unit.Load]: LOAD_STORE,
  [Unit.Store]: LOAD_STORE,
  [Unit.Multiply]: MULTIPLY,
  [Unit.Divide]: DIVIDE,
};

const ALSO_OPEN: ReadonlySet<Mnemonic> = new Set(["sync", "pref", "sc", "mthi", "mtlo"]);

/** It has a third operand or a second job, may skip its successor, or may well be dropped. */
function isOpen(mnemonic: Mnemonic): boolean {
  const { reads = [], likely, link, target, cause } = DECODE_TABLE[mnemonic];
  return (
    ALSO_OPEN.has(mnemonic) ||
    reads.some((source) => source !== "rs" && source !== "rt") ||
    Boolean(likely || cause || (link && !target))
  );
}

function kindOf(mnemonic: Mnemonic | undefined): Instruction["kind"] {
  if (mnemonic === "syscall") return "system call";
  if (!mnemonic || isOpen(mnemonic)) return "open";
  return DECODE_TABLE[mnemonic].target ? "jump" : "queued";
}

function targetOf({ unit, target = Target.Relative }: Row, word: number, pcPlusFour: number): number {
  if (unit !== Unit.Branch || target === Target.Register || Number.isNaN(pcPlusFour)) return Number.NaN;
  if (target === Target.Relative) return (pcPlusFour + ((word << 16) >> 14)) >>> 0;
  return ((pcPlusFour & 0xf000_0000) | ((word << 6) >>> 4)) >>> 0;
}

/** All that follows from the mnemonic alone. */
interface Format extends Pick<Instruction, "kind" | "mnemonic" | "queue" | "store" | "branch" | "hiLo"> {
  readonly row: Row;
  readonly readsRs: boolean;
  readonly readsRt: boolean;
}

function formatOf(mnemonic: Mnemonic | undefined): Format {
  const kind = kindOf(mnemonic);
  const row = mnemonic && kind !== "open" ? DECODE_TABLE[mnemonic] : {};
  const { unit = Unit.Alu, reads = [], writes = [] } = row;
  return {
    kind,
    mnemonic,
    queue: kind === "queued" ? QUEUE_OF[unit] : undefined,
    store: unit === Unit.Store,
    branch: kind === "queued" && unit === Unit.Branch,
    hiLo: writes.length > 0,
    row,
    readsRs: reads.includes("rs"),
    readsRt: reads.includes("rt"),
  };
}

const UNDECODED = formatOf(undefined);
const NOP: Format = { ...formatOf("sll"), mnemonic: "nop", readsRt: false };

/** The formats seen so far, keyed by the bits that may decide a mnemonic. Decoding each word anew would take most of a check's time. */
const formats = new Map<number, Format>();
const MAX_FORMATS = 1 << 16;

function cachedFormat(word: number): Format {
  const opcode = word >>> 26;
  // Only SPECIAL, REGIMM and the opcodes from COP0 to SPECIAL3 look at more than the opcode.
  const key = opcode <= 1 || (opcode >= 0x10 && opcode < 0x20) ? word | 0 : opcode << 26;
  let format = formats.get(key);
  if (!format) {
    if (formats.size >= MAX_FORMATS) formats.clear();
    format = formatOf(mnemonicOf(word));
    formats.set(key, format);
  }
  return format;
}

export function instructionAt(word: number, pcPlusFour: number): Instruction {
  const format = Number.isNaN(word) ? UNDECODED : word === 0 ? NOP : cachedFormat(word);
  const { row, hiLo } = format;
  const [rt, rd] = [(word >>> 16) & 31, (word >>> 11) & 31];
  return {
    kind: format.kind,
    mnemonic: format.mnemonic,
    word,
    pcPlusFour,
    queue: format.queue,
    store: format.store,
    branch: format.branch,
    rs: format.readsRs ? (word >>> 21) & 31 : undefined,
    rt: format.readsRt ? rt : undefined,
    dest: hiLo || row.dest === "rd" ? rd : row.dest === "rt" ? rt : row.dest && 31,
    hiLo,
    target: targetOf(row, word, pcPlusFour),
  };
}

/** The assembler's text, but with the rd that the course's multiply and divide have. */
export function textOf(word: number, pcPlusFour: number): string {
  if (Number.isNaN(word)) return "x";
  const text = disassemble(word, (pcPlusFour - 4) >>> 0);
  const { hiLo, dest } = instructionAt(word, pcPlusFour);
  return hiLo && dest ? text.replace(" ", ` ${REGISTER_NAMES[dest]}, `) : text;
}

export function nameOf({ word, pcPlusFour }: Instruction): string {
  const place = Number.isNaN(pcPlusFour) ? "" : ` at ${hex((pcPlusFour - 4) >>> 0, 0)}`;
  return `"${textOf(word, pcPlusFour)}"${place}`;
}
