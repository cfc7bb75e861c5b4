/** Random code for the coprocessors and the devices, and a handler that lets a program go on after any fault. */
import {
  COPROCESSOR_ENCODINGS,
  COPROCESSOR_MNEMONICS,
  type CoprocessorMnemonic,
  type CoprocessorOperandSyntax,
} from "../../../../modules/mips/coprocessor/encoding.ts";
import { HOT_BYTES, type RandomInstructions } from "./random-instructions.ts";

/** Few, so that results feed one another, and singles overlap doubles. */
const FLOAT_REGISTERS = 8;
const REALS = [
  0,
  -0,
  1,
  -1,
  0.5,
  2.5,
  -3.5,
  0.1,
  1e-40,
  1e-310,
  3e38,
  1e308,
  2 ** 31,
  -(2 ** 31),
  1 / 0,
  Number.NaN,
];

const takes = (mnemonic: CoprocessorMnemonic, ...syntaxes: CoprocessorOperandSyntax[]): boolean =>
  COPROCESSOR_ENCODINGS[mnemonic].operands.some((syntax) => syntaxes.includes(syntax));

/** Those that need no label and no set-up. The 32 comparisons would crowd out the rest, so they are drawn apart. */
const SIMPLE = COPROCESSOR_MNEMONICS.filter(
  (name) => name !== "eret" && !takes(name, "branch", "control", "indexed"),
);
const COMPARING = SIMPLE.filter((name) => takes(name, "compareCc"));
const MOVING = SIMPLE.filter((name) => takes(name, "rt", "rd", "address"));
const COMPUTING = SIMPLE.filter((name) => !COMPARING.includes(name) && !MOVING.includes(name));

/** `$a2` points at the devices. Only the handler uses `$k0` and `$k1`. */
export class RandomCoprocessors {
  constructor(private readonly code: RandomInstructions) {}

  /** One floating-point instruction, so it can fill a delay slot. */
  single(): string {
    const { random } = this.code;
    return this.#instruction(
      random.pick(random.pick([COMPUTING, COMPUTING, COMPUTING, MOVING, MOVING, COMPARING])),
    );
  }

  float(): string[] {
    const { code } = this;
    const { random } = code;
    if (random.chance(0.65)) return [this.single()];
    return random.pick([
      () => this.#constant(),
      () => this.#constant(),
      () => this.#constant(),
      () => [
        `andi $s4, ${code.register()}, 12`,
        this.#instruction(random.pick(["lwxc1", "ldxc1", "swxc1", "sdxc1"])),
      ],
      () => [`cfc1 ${code.register()}, $${random.pick([25, 31, 31, 0])}`, `ctc1 ${code.register()}, $25`],
      // Any rounding mode, for the one instruction that heeds it.
      () => [
        `ctc1 ${code.register()}, $31`,
        this.#instruction(random.pick(["cvt.w.s", "cvt.w.d"])),
        "ctc1 $zero, $31",
      ],
    ])();
  }

  /** A branch on a condition code, up to its label. */
  condition(): string {
    const { random } = this.code;
    return `${random.pick(["bc1t", "bc1f", "bc1t", "bc1f", "bc1tl", "bc1fl"])} ${this.#operand("cc")}`;
  }

  /** One instruction for coprocessor 0, for a device, or of the pair `ll` and `sc`. */
  system(): string {
    const { random } = this.code;
    const register = this.code.register();
    const word = `${4 * random.int(0, 3)}($a2)`;
    return random.pick([
      `mfc0 ${register}, $${random.pick([8, 9, 11, 12, 13, 14, 3])}`,
      `mtc0 ${register}, $${random.pick([8, 13, 14, 3])}`,
      `${random.pick(["lw", "lbu", "lb", "lwl"])} ${register}, ${word}`,
      `${random.pick(["ll", "sc"])} ${register}, ${4 * random.int(0, 3)}($s0)`,
      `${random.pick(["sw", "sb", "sc"])} ${register}, ${word}`,
      `${random.pick(["lbu", "sb"])} ${register}, ${random.int(0, 19)}($a2)`,
    ]);
  }

  /** Code whose last instruction faults, and does no harm if a handler skips it. */
  floatFault(): string[] {
    const ODD_DOUBLE = ".word 0x46200840";
    return [
      this.code.random.pick([
        "lwc1 $f1, 2($s0)",
        "sdc1 $f2, 1($s0)",
        "ldc1 $f0, -4($zero)",
        "swc1 $f0, 12($a2)",
        ODD_DOUBLE,
      ]),
    ];
  }

  /** Skips a faulting instruction, with its branch if it is in a delay slot. An interrupt sets the timer again. */
  handler(delaySlots: boolean): string[] {
    const slot = delaySlots ? ["nop"] : [];
    return [
      ".ktext 0x80000180",
      "mfc0 $k0, $13",
      "andi $k1, $k0, 0x7c",
      "beq $k1, $zero, on_interrupt",
      ...slot,
      "srl $k0, $k0, 31",
      "mfc0 $k1, $14",
      "srl $k1, $k1, 2",
      "addu $k1, $k1, $k0",
      "addiu $k1, $k1, 1",
      "sll $k1, $k1, 2",
      "mtc0 $k1, $14",
      "eret",
      "on_interrupt:",
      "lw $k0, 4($a2)",
      ...this.setTimer(),
      "eret",
    ];
  }

  setTimer(): string[] {
    return [`li $k0, ${this.code.random.int(30, 90)}`, "mtc0 $zero, $9", "mtc0 $k0, $11"];
  }

  #constant(): string[] {
    const { random } = this.code;
    const real = random.chance(0.4) ? random.pick(REALS) : random.int(-2000, 2000) / random.int(1, 16);
    const double = random.chance(0.5);
    const words = new Int32Array((double ? Float64Array : Float32Array).of(real).buffer);
    const first = double ? 2 * random.int(0, FLOAT_REGISTERS / 2 - 1) : random.int(0, FLOAT_REGISTERS - 1);
    return [...words].flatMap((word, i) => [`li $s6, ${word}`, `mtc1 $s6, $f${first + i}`]);
  }

  #instruction(mnemonic: CoprocessorMnemonic): string {
    return `${mnemonic} ${COPROCESSOR_ENCODINGS[mnemonic].operands.map((syntax) => this.#operand(syntax)).join(", ")}`;
  }

  #operand(syntax: CoprocessorOperandSyntax): string {
    const { random } = this.code;
    if (syntax === "cc" || syntax === "compareCc") return `${random.pick([0, 0, 1, 7])}`;
    if (syntax === "address") return `${4 * random.int(0, HOT_BYTES / 8)}($s0)`;
    if (syntax === "indexed") return "$s4($s0)";
    if (syntax.startsWith("r")) return this.code.register();
    const index = random.int(0, FLOAT_REGISTERS - 1);
    return `$f${syntax.endsWith("Pair") ? index & ~1 : index}`;
  }
}
