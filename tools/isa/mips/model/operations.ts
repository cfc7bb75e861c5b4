/** What each MIPS instruction does, written from the architecture's definition and not from the hardware. */
import type { Mnemonic } from "../../../../modules/mips/encoding.ts";
import { Fault } from "../endings.ts";
import type { Execution } from "./execution.ts";

export type Operation = (x: Execution) => void;
type Test = (x: Execution) => boolean;

const unsigned = (value: number): number => value >>> 0;
const zeroExtended = (x: Execution): number => x.immediate & 0xffff;
const signExtend = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);
const rotateRight = (value: number, by: number): number => (value >>> by) | (value << (32 - by));
const ones = (count: number): number => 2 ** count - 1;

function checked(sum: number): number {
  if (sum !== (sum | 0)) throw Fault.named("Overflow");
  return sum;
}

const toRd =
  (value: (x: Execution) => number | boolean): Operation =>
  (x) =>
    x.setRd(Number(value(x)));
const toRt =
  (value: (x: Execution) => number | boolean): Operation =>
  (x) =>
    x.setRt(Number(value(x)));

const trapIf =
  (test: Test): Operation =>
  (x) => {
    if (test(x)) throw Fault.trap(x.word);
  };

export const branch =
  (test: Test, { link = false, likely = false } = {}): Operation =>
  (x) => {
    x.branches = true;
    if (link) x.link("ra");
    if (test(x)) x.jump(x.pc + 4 + 4 * x.immediate);
    else if (likely) x.annuls = true;
  };

const equal: Test = (x) => x.rs === x.rt;
const unequal: Test = (x) => x.rs !== x.rt;
const negative: Test = (x) => x.rs < 0;
const notNegative: Test = (x) => x.rs >= 0;
const positive: Test = (x) => x.rs > 0;
const notPositive: Test = (x) => x.rs <= 0;
const jumpTarget = (x: Execution): number => ((x.pc + 4) & 0xf000_0000) | (x.target << 2);

/** HI and LO become `keep` times their old value, plus `sign` times the product. */
const multiply =
  (read: (value: number) => number, keep: bigint, sign: bigint): Operation =>
  (x) => {
    const old = (BigInt(x.hi) << 32n) + BigInt(unsigned(x.lo));
    const result = keep * old + sign * BigInt(read(x.rs)) * BigInt(read(x.rt));
    x.setHi(Number(BigInt.asIntN(32, result >> 32n)));
    x.setLo(Number(BigInt.asIntN(32, result)));
  };

/** The architecture leaves a division by zero open. As in MARS and SPIM, HI and LO stay as they are. */
const divide =
  (read: (value: number) => number): Operation =>
  (x) => {
    const [dividend, divisor] = [read(x.rs), read(x.rt)];
    if (divisor === 0) return;
    x.setHi(dividend % divisor);
    x.setLo(Math.trunc(dividend / divisor));
  };

const addressOf = (x: Execution): number => unsigned(x.rs + x.immediate);

const load =
  (size: number, extend: "signed" | "unsigned"): Operation =>
  (x) => {
    const address = addressOf(x);
    if (address % size !== 0) throw Fault.named("MisalignedLoad", address);
    const value = x.load(address, size, address);
    x.setRt(extend === "signed" ? signExtend(value, 8 * size) : value);
  };

const store =
  (size: number): Operation =>
  (x) => {
    const address = addressOf(x);
    if (address % size !== 0) throw Fault.named("MisalignedStore", address);
    x.store(address, size, x.rt, address);
  };

export const OPERATIONS: Record<Mnemonic, Operation> = {
  add: toRd((x) => checked(x.rs + x.rt)),
  addu: toRd((x) => x.rs + x.rt),
  sub: toRd((x) => checked(x.rs - x.rt)),
  subu: toRd((x) => x.rs - x.rt),
  and: toRd((x) => x.rs & x.rt),
  or: toRd((x) => x.rs | x.rt),
  xor: toRd((x) => x.rs ^ x.rt),
  nor: toRd((x) => ~(x.rs | x.rt)),
  slt: toRd((x) => x.rs < x.rt),
  sltu: toRd((x) => unsigned(x.rs) < unsigned(x.rt)),
  addi: toRt((x) => checked(x.rs + x.immediate)),
  addiu: toRt((x) => x.rs + x.immediate),
  slti: toRt((x) => x.rs < x.immediate),
  sltiu: toRt((x) => unsigned(x.rs) < unsigned(x.immediate)),
  andi: toRt((x) => x.rs & zeroExtended(x)),
  ori: toRt((x) => x.rs | zeroExtended(x)),
  xori: toRt((x) => x.rs ^ zeroExtended(x)),
  lui: toRt((x) => x.immediate << 16),

  // JavaScript's shifts, like MIPS's, use the low five bits of the distance.
  sll: toRd((x) => x.rt << x.shamt),
  srl: toRd((x) => x.rt >>> x.shamt),
  sra: toRd((x) => x.rt >> x.shamt),
  rotr: toRd((x) => rotateRight(x.rt, x.shamt)),
  sllv: toRd((x) => x.rt << x.rs),
  srlv: toRd((x) => x.rt >>> x.rs),
  srav: toRd((x) => x.rt >> x.rs),
  rotrv: toRd((x) => rotateRight(x.rt, x.rs & 31)),

  clz: toRd((x) => Math.clz32(x.rs)),
  clo: toRd((x) => Math.clz32(~x.rs)),
  seb: toRd((x) => signExtend(x.rt, 8)),
  seh: toRd((x) => signExtend(x.rt, 16)),
  wsbh: toRd((x) => ((x.rt & 0x00ff_00ff) << 8) | ((x.rt >>> 8) & 0x00ff_00ff)),
  ext: toRt((x) => (x.rs >>> x.shamt) & ones(x.rd + 1)),
  ins: toRt((x) => {
    const field = ones(x.rd + 1) & ~ones(x.shamt);
    return (x.rt & ~field) | ((x.rs << x.shamt) & field);
  }),
  movz: (x) => x.rt === 0 && x.setRd(x.rs),
  movn: (x) => x.rt !== 0 && x.setRd(x.rs),

  mul: toRd((x) => Math.imul(x.rs, x.rt)),
  mult: multiply(Number, 0n, 1n),
  multu: multiply(unsigned, 0n, 1n),
  madd: multiply(Number, 1n, 1n),
  maddu: multiply(unsigned, 1n, 1n),
  msub: multiply(Number, 1n, -1n),
  msubu: multiply(unsigned, 1n, -1n),
  div: divide(Number),
  divu: divide(unsigned),
  mfhi: toRd((x) => x.hi),
  mflo: toRd((x) => x.lo),
  mthi: (x) => x.setHi(x.rs),
  mtlo: (x) => x.setLo(x.rs),

  lb: load(1, "signed"),
  lbu: load(1, "unsigned"),
  lh: load(2, "signed"),
  lhu: load(2, "unsigned"),
  lw: load(4, "signed"),
  ll: (x) => {
    load(4, "signed")(x);
    x.surroundings.linkBroken = false;
  },
  sb: store(1),
  sh: store(2),
  sw: store(4),
  sc: (x) => {
    const address = addressOf(x);
    const writable = address % 4 === 0 && x.takesStore(address);
    // An `sc` that fails still faults on a bad address.
    if (!x.surroundings.linkBroken || !writable) store(4)(x);
    x.setRt(Number(!x.surroundings.linkBroken));
  },
  // "Left" pairs the register's high bytes with those from the word's start to the address, and "right" its low
  // bytes with those from the address to the word's end.
  lwl: toRt((x) => {
    const [address, before] = [addressOf(x), addressOf(x) % 4];
    const kept = 8 * (3 - before);
    return (x.load(address - before, before + 1, address) << kept) | (x.rt & ones(kept));
  }),
  lwr: toRt((x) => {
    const [address, size] = [addressOf(x), 4 - (addressOf(x) % 4)];
    return x.load(address, size, address) | (x.rt & ~ones(8 * size));
  }),
  swl: (x) => {
    const [address, before] = [addressOf(x), addressOf(x) % 4];
    x.store(address - before, before + 1, x.rt >>> (8 * (3 - before)), address);
  },
  swr: (x) => x.store(addressOf(x), 4 - (addressOf(x) % 4), x.rt, addressOf(x)),

  beq: branch(equal),
  bne: branch(unequal),
  bltz: branch(negative),
  bgez: branch(notNegative),
  bgtz: branch(positive),
  blez: branch(notPositive),
  bltzal: branch(negative, { link: true }),
  bgezal: branch(notNegative, { link: true }),
  beql: branch(equal, { likely: true }),
  bnel: branch(unequal, { likely: true }),
  bltzl: branch(negative, { likely: true }),
  bgezl: branch(notNegative, { likely: true }),
  bgtzl: branch(positive, { likely: true }),
  blezl: branch(notPositive, { likely: true }),
  bltzall: branch(negative, { link: true, likely: true }),
  bgezall: branch(notNegative, { link: true, likely: true }),
  j: (x) => x.jump(jumpTarget(x)),
  jr: (x) => x.jump(x.rs),
  jal: (x) => {
    x.link("ra");
    x.jump(jumpTarget(x));
  },
  jalr: (x) => {
    x.link("rd");
    x.jump(x.rs);
  },

  teq: trapIf(equal),
  tne: trapIf(unequal),
  tge: trapIf((x) => x.rs >= x.rt),
  tlt: trapIf((x) => x.rs < x.rt),
  tgeu: trapIf((x) => unsigned(x.rs) >= unsigned(x.rt)),
  tltu: trapIf((x) => unsigned(x.rs) < unsigned(x.rt)),
  teqi: trapIf((x) => x.rs === x.immediate),
  tnei: trapIf((x) => x.rs !== x.immediate),
  tgei: trapIf((x) => x.rs >= x.immediate),
  tlti: trapIf((x) => x.rs < x.immediate),
  tgeiu: trapIf((x) => unsigned(x.rs) >= unsigned(x.immediate)),
  tltiu: trapIf((x) => unsigned(x.rs) < unsigned(x.immediate)),
  break: () => {
    throw Fault.named("Break");
  },
  syscall: (x) => {
    x.callsSystem = true;
  },
  sync: () => {},
  pref: () => {},
};
