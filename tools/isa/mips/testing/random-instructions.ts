/** Random straight-line MIPS code that never faults. It uses few registers and few bytes, so that hazards abound. */
import type { Random } from "../../../../hdl/bench/random.ts";

const POOL = ["$t0", "$t1", "$t2", "$t3", "$t4", "$t5", "$t6", "$t7", "$t8", "$t9"];
const EDGES = [0, 1, -1, 2, 31, 32, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0xffff, 0x7fffffff, -0x80000000];
const ALIGNMENTS = {
  lb: 1,
  lbu: 1,
  lh: 2,
  lhu: 2,
  lw: 4,
  lwl: 1,
  lwr: 1,
  sb: 1,
  sh: 2,
  sw: 4,
  swl: 1,
  swr: 1,
};
const LOADS = ["lb", "lbu", "lh", "lhu", "lw", "lw", "lwl", "lwr"] as const;
const STORES = ["sb", "sh", "sw", "sw", "swl", "swr"] as const;

/** `$s0` points at this many bytes. Most accesses go to the first few, and the rest conflict with them in a cache. */
export const BUFFER_BYTES = 8192;
export const HOT_BYTES = 32;

/** `$s4`, `$s6` and `$a3` are scratch registers within one piece of code. */
export class RandomInstructions {
  readonly pool: readonly string[];

  constructor(
    readonly random: Random,
    registers: number,
    /** Only what SPIM has, and only where the architecture fixes the result. */
    readonly portable: boolean,
  ) {
    this.pool = POOL.slice(0, registers);
  }

  register(): string {
    return this.random.chance(0.05) ? "$zero" : this.random.pick(this.pool);
  }

  value(): number {
    const { random } = this;
    if (random.chance(0.35)) return random.pick(EDGES);
    return random.chance(0.3) ? random.int(-20, 20) : random.int(-0x80000000, 0x7fffffff);
  }

  /** One machine instruction, so it can fill a delay slot. */
  single(): string {
    const { random } = this;
    return random.pick([
      () => this.alu(),
      () => this.alu(),
      () => this.#access(random.pick([...LOADS, ...STORES]), "$s0"),
      () => this.#moveHiLo(),
    ])();
  }

  alu(): string {
    const { random } = this;
    const [d, s, t] = this.#three();
    const position = random.int(0, 31);
    const signed = (this.value() << 16) >> 16;
    const forms = [
      // Most operations drift toward 0, where wrong results hide. These bring bits back.
      random.pick([
        `addiu ${d}, ${s}, ${random.int(-32768, 32767)}`,
        `xori ${d}, ${s}, ${random.int(1, 65535)}`,
        `nor ${d}, ${s}, ${t}`,
      ]),
      `${random.pick(["addu", "subu", "and", "or", "xor", "nor"])} ${d}, ${s}, ${t}`,
      `${random.pick(["addu", "subu", "xor", "slt", "sltu"])} ${d}, ${s}, ${t}`,
      `${random.pick(["sllv", "srlv", "srav", "movz", "movn"])} ${d}, ${s}, ${t}`,
      `${random.pick(["sll", "srl", "sra"])} ${d}, ${s}, ${position}`,
      `${random.pick(["addiu", "addiu", "slti", "sltiu"])} ${d}, ${s}, ${signed}`,
      `${random.pick(["andi", "ori", "xori"])} ${d}, ${s}, ${signed & 0xffff}`,
      random.pick([`lui ${d}, ${signed & 0xffff}`, `clz ${d}, ${s}`, `clo ${d}, ${s}`]),
    ];
    if (this.portable) return random.pick(forms);
    const release2 = [
      `${random.pick(["seb", "seh", "wsbh"])} ${d}, ${s}`,
      `${random.pick(["ext", "ins"])} ${d}, ${s}, ${position}, ${random.int(1, 32 - position)}`,
      random.pick([`rotr ${d}, ${s}, ${position}`, `rotrv ${d}, ${s}, ${t}`, "sync", "pref 0, 1($zero)"]),
    ];
    return random.pick([...forms, ...release2]);
  }

  constant(): string[] {
    return [`li ${this.random.pick(this.pool)}, ${this.value()}`];
  }

  /** Arithmetic that could overflow and traps that could fire, on operands that see to it that they do not. */
  guarded(): string[] {
    const { random } = this;
    const [d, s, t] = this.#three();
    if (random.chance(0.6)) {
      const last = random.pick([
        `add ${d}, $s6, $a3`,
        `sub ${d}, $s6, $a3`,
        `addi ${d}, $s6, ${random.int(-32768, 32767)}`,
      ]);
      return [`sra $s6, ${s}, 1`, `sra $a3, ${t}, 1`, last];
    }
    const onRegisters = [
      "teq $s6, $zero",
      `tne ${s}, ${s}`,
      `tlt ${s}, ${s}`,
      "tltu $s6, $zero",
      "tge $zero, $s6",
      "tgeu $zero, $s6",
    ];
    const onConstants = [
      "teqi $s6, 0",
      "tnei $zero, 0",
      "tlti $s6, -5",
      "tltiu $s6, 1",
      "tgei $s6, 256",
      "tgeiu $s6, -1",
    ];
    return [
      `andi $s6, ${s}, 0xff`,
      "ori $s6, $s6, 1",
      random.pick(this.portable ? onRegisters : [...onRegisters, ...onConstants]),
    ];
  }

  multiply(): string[] {
    const { random } = this;
    const [d, s, t] = this.#three();
    // After `mul` the architecture leaves HI and LO open.
    if (random.chance(0.3))
      return [`mul ${d}, ${s}, ${t}`, ...(this.portable ? [`mthi ${s}`, `mtlo ${t}`] : [])];
    return [
      `${random.pick(["mult", "multu", "madd", "maddu", "msub", "msubu"])} ${s}, ${t}`,
      ...this.#perhapsRead(),
    ];
  }

  divide(): string[] {
    const [, s, t] = this.#three();
    const operation = this.random.pick(["div", "divu"]);
    if (!this.portable) return [`${operation} ${s}, ${t}`, ...this.#perhapsRead()];
    // The divisor is neither 0 nor -1.
    return [`sll $s6, ${t}, 1`, "ori $s6, $s6, 2", `${operation} ${s}, $s6`, ...this.#perhapsRead()];
  }

  hiLo(): string[] {
    return [this.#moveHiLo()];
  }

  memory(kind: "load" | "store"): string[] {
    const { random } = this;
    if (!this.portable && random.chance(0.04))
      return [`${kind === "load" ? "ll" : "sc"} ${this.register()}, ${4 * random.int(0, 3)}($s0)`];
    const mnemonic = random.pick<keyof typeof ALIGNMENTS>(kind === "load" ? LOADS : STORES);
    if (random.chance(0.65)) return [this.#access(mnemonic, "$s0")];
    // An address that is known only when a result is.
    return [`andi $s4, ${this.register()}, 12`, "addu $s4, $s4, $s0", this.#access(mnemonic, "$s4")];
  }

  /** The last instruction is the call. */
  systemCall(): string[] {
    const { random } = this;
    if (this.portable || random.chance(0.5)) return [`move $a0, ${this.register()}`, "li $v0, 1", "syscall"];
    return random.pick([
      ["li $v0, 12", "syscall"],
      ["li $a0, 8", "li $v0, 9", "syscall"],
      ["move $a0, $s0", `li $a1, ${random.int(1, 9)}`, "li $v0, 8", "syscall"],
    ]);
  }

  /** Code that ends the run if it is ever reached. Its last instruction does it. */
  fault(): string[] {
    const [d, s] = this.#three();
    return this.random.pick([
      ["lui $s6, 0x7fff", `add ${d}, $s6, $s6`],
      ["lui $s6, 0x8000", `addi ${d}, $s6, -1`],
      ["lui $s6, 0x8000", `sub ${d}, $zero, $s6`],
      [`${this.random.pick(LOADS)} ${d}, -4($zero)`],
      [`${this.random.pick(STORES)} ${s}, -4($zero)`],
      [this.random.pick([`lw ${d}, 2($s0)`, `lh ${d}, 1($s0)`])],
      [this.random.pick([`sw ${s}, 1($s0)`, `sh ${s}, 3($s0)`])],
      ["break"],
      [this.random.pick([`teq ${s}, ${s}`, `tgeu ${s}, $zero`, "tlti $zero, 1"])],
      [this.random.pick([".word 0xfc000000", ".word 0xec000000"])],
      ["li $v0, 99", "syscall"],
    ]);
  }

  #three(): [string, string, string] {
    return [this.register(), this.register(), this.register()];
  }

  #moveHiLo(): string {
    return `${this.random.pick(["mfhi", "mflo", "mfhi", "mflo", "mthi", "mtlo"])} ${this.register()}`;
  }

  #perhapsRead(): string[] {
    return this.random.chance(0.6) ? [`${this.random.pick(["mfhi", "mflo"])} ${this.register()}`] : [];
  }

  #access(mnemonic: keyof typeof ALIGNMENTS, base: string): string {
    const { random } = this;
    const near = random.int(0, HOT_BYTES / 2 - 1) & -ALIGNMENTS[mnemonic];
    const far = random.chance(0.12) ? 1024 * random.int(1, BUFFER_BYTES / 1024 - 1) : 0;
    return `${mnemonic} ${this.register()}, ${near + far}(${base})`;
  }
}
