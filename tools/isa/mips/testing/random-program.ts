/** Seeded, hazard-heavy MIPS programs. Every one ends, and fits the compact memory map. */

import { Random } from "../../../../hdl/bench/random.ts";
import { RandomCoprocessors } from "./random-coprocessors.ts";
import { BUFFER_BYTES, HOT_BYTES, RandomInstructions } from "./random-instructions.ts";

/** How often each kind of code comes, against the others. */
export const DEFAULT_MIX = {
  alu: 26,
  constant: 9,
  guarded: 4,
  multiply: 6,
  divide: 3,
  hiLo: 3,
  load: 13,
  store: 12,
  branch: 10,
  jump: 2,
  loop: 3,
  call: 3,
  /** A branch that resolves late, over code that faults, stores or jumps to a bad address. */
  wrongPath: 4,
  systemCall: 1,
  float: 0,
  floatBranch: 0,
  /** Coprocessor 0 and the devices. */
  system: 0,
  /** A fault that is taken. With any of these, the program has a handler, and the timer interrupts it. */
  handledFault: 0,
};

/** Weights that bring in everything beyond the integer instructions. */
export const COPROCESSOR_MIX = { float: 50, floatBranch: 6, system: 12, handledFault: 6 };

type Kind = keyof typeof DEFAULT_MIX;

export interface RandomProgramOptions {
  /** Pieces of code in `main`, of about five instructions each on average. */
  readonly length?: number;
  readonly delaySlots?: boolean;
  /** Replaces weights of `DEFAULT_MIX`. */
  readonly mix?: Partial<Record<Kind, number>>;
  /** How many registers the data lives in, 1 to 10. Fewer make more hazards. */
  readonly registers?: number;
  /** The chance that the program ends in a real fault. */
  readonly faults?: number;
  /** Keeps to what SPIM runs, and prints the state after each piece. */
  readonly portable?: boolean;
}

const NESTING = 3;
const FUNCTIONS = 3;
const NESTED: readonly Kind[] = ["branch", "floatBranch", "jump", "loop", "wrongPath"];

/** Where code stands: how deeply nested, and in which function. `main` is function 0, and only it has loops. */
interface Context {
  readonly depth: number;
  readonly inFunction: number;
}

class Generator {
  readonly #random: Random;
  readonly #code: RandomInstructions;
  readonly #coprocessors: RandomCoprocessors;
  readonly #options: RandomProgramOptions;
  #labels = 0;

  constructor(seed: number, options: RandomProgramOptions) {
    this.#random = new Random(seed);
    this.#options = options;
    this.#code = new RandomInstructions(
      this.#random,
      options.registers ?? this.#random.int(3, 8),
      options.portable ?? false,
    );
    this.#coprocessors = new RandomCoprocessors(this.#code);
  }

  #uses(kind: keyof typeof COPROCESSOR_MIX): boolean {
    return (this.#options.mix?.[kind] ?? 0) > 0;
  }

  program(): string[] {
    const { length = 50, portable, faults = portable ? 0 : 0.15 } = this.#options;
    const code = this.#code;
    const pieces = Array.from({ length }, () => [
      ...this.#piece({ depth: 0, inFunction: 0 }),
      ...(portable ? this.#jump("jal show", "nop") : []),
    ]);
    const handles = this.#uses("handledFault");
    if (this.#random.chance(handles ? 0 : faults))
      pieces.splice(this.#random.int(length >> 1, length), 0, this.#realFault());
    return [
      ".data",
      `buffer: .word ${Array.from({ length: HOT_BYTES / 4 }, () => code.value()).join(", ")}`,
      `.space ${BUFFER_BYTES - HOT_BYTES}`,
      ".text",
      ...Array.from({ length: FUNCTIONS }, (_, index) => this.#function(index + 1)).flat(),
      ...this.#recursion(),
      ...(portable ? this.#show() : []),
      "main:",
      "move $fp, $ra",
      "la $s0, buffer",
      ...code.pool.map((register) => `li ${register}, ${code.value()}`),
      ...(handles || this.#uses("system") ? ["lui $a2, 0xffff"] : []),
      ...(handles ? this.#coprocessors.setTimer() : []),
      ...pieces.flat(),
      // A jump to itself is no end while the timer can interrupt it.
      ...(handles ? ["mtc0 $zero, $12"] : []),
      ...this.#exit(),
      ...(handles ? this.#coprocessors.handler(this.#options.delaySlots ?? false) : []),
    ];
  }

  #label(): string {
    return `L${this.#labels++}`;
  }

  #slot(): string {
    if (this.#uses("float") && this.#random.chance(0.3)) return this.#coprocessors.single();
    if (this.#uses("system") && this.#random.chance(0.15)) return this.#coprocessors.system();
    return this.#code.single();
  }

  /** A branch or jump, with its delay slot if there is one. */
  #jump(instruction: string, slot = this.#slot()): string[] {
    return this.#options.delaySlots ? [instruction, slot] : [instruction];
  }

  #kind({ depth, inFunction }: Context): Kind {
    const weights = { ...DEFAULT_MIX, ...this.#options.mix };
    if (depth >= NESTING) for (const kind of NESTED) weights[kind] = 0;
    if (inFunction > 0) weights.loop = 0;
    if (inFunction === FUNCTIONS) weights.call = 0;
    const entries = Object.entries(weights) as [Kind, number][];
    let rest = (entries.reduce((sum, [, weight]) => sum + weight, 0) * this.#random.int(0, 9999)) / 10_000;
    for (const [kind, weight] of entries) {
      rest -= weight;
      if (rest < 0) return kind;
    }
    return "alu";
  }

  #piece(context: Context): string[] {
    const code = this.#code;
    const makers: Record<Kind, () => string[]> = {
      alu: () => [code.alu()],
      constant: () => code.constant(),
      guarded: () => code.guarded(),
      multiply: () => code.multiply(),
      divide: () => code.divide(),
      hiLo: () => code.hiLo(),
      load: () => code.memory("load"),
      store: () => code.memory("store"),
      branch: () => this.#skip(context, (label) => this.#jump(`${this.#condition()}, ${label}`)),
      jump: () =>
        this.#skip(context, (label) =>
          this.#random.chance(0.5) ? this.#jump(`j ${label}`) : [`la $s5, ${label}`, ...this.#jump("jr $s5")],
        ),
      loop: () => this.#loop(context),
      call: () => this.#call(context),
      wrongPath: () => this.#wrongPath(context),
      systemCall: () => [
        ...this.#perhapsInSlot(code.systemCall()),
        ...(code.portable ? [] : [`addu ${code.register()}, $v0, $zero`]),
      ],
      float: () => this.#coprocessors.float(),
      floatBranch: () =>
        this.#skip(context, (label) => this.#jump(`${this.#coprocessors.condition()}, ${label}`)),
      system: () => [this.#coprocessors.system()],
      handledFault: () => this.#handledFault(),
    };
    return makers[this.#kind(context)]();
  }

  #block(context: Context, least: number, most: number): string[] {
    const inner = { ...context, depth: context.depth + 1 };
    return Array.from({ length: this.#random.int(least, most) }, () => this.#piece(inner)).flat();
  }

  #condition(): string {
    const [random, code] = [this.#random, this.#code];
    const likely = !code.portable && random.chance(0.2) ? "l" : "";
    if (random.chance(0.4))
      return `${random.pick(["beq", "bne"])}${likely} ${code.register()}, ${code.register()}`;
    return `${random.pick(["bltz", "bgez", "bgtz", "blez"])}${likely} ${code.register()}`;
  }

  #skip(context: Context, jumpTo: (label: string) => string[]): string[] {
    const label = this.#label();
    return [...jumpTo(label), ...this.#block(context, 0, 4), `${label}:`];
  }

  #loop(context: Context): string[] {
    const [label, counter] = [this.#label(), `$s${context.depth + 1}`];
    const start = [`li ${counter}, ${this.#random.int(1, context.depth === 0 ? 8 : 3)}`, `${label}:`];
    const countDown = `addiu ${counter}, ${counter}, -1`;
    // A branch to itself, which is a real loop and no end.
    if (this.#options.delaySlots && this.#random.chance(0.15))
      return [...start, `bgtz ${counter}, ${label}`, countDown];
    return [...start, ...this.#block(context, 1, 6), countDown, ...this.#jump(`bgtz ${counter}, ${label}`)];
  }

  #call({ inFunction }: Context): string[] {
    const [random, code] = [this.#random, this.#code];
    const name = `function${random.int(inFunction + 1, FUNCTIONS)}`;
    const likely = !code.portable && random.chance(0.3) ? "l" : "";
    return random.pick([
      () => this.#jump(`jal ${name}`),
      () => [`la $s5, ${name}`, ...this.#jump("jalr $s5")],
      () => this.#jump(`${random.pick(["bltzal", "bgezal"])}${likely} ${code.register()}, ${name}`),
      () => [`li $s7, ${random.chance(0.2) ? 20 : random.int(1, 4)}`, ...this.#jump("jal recurse")],
    ])();
  }

  #withFrame(name: string, body: string[]): string[] {
    return [
      `${name}:`,
      "addiu $sp, $sp, -8",
      "sw $ra, 4($sp)",
      ...body,
      "lw $ra, 4($sp)",
      "addiu $sp, $sp, 8",
      ...this.#jump("jr $ra"),
    ];
  }

  #function(index: number): string[] {
    return this.#withFrame(`function${index}`, this.#block({ depth: 1, inFunction: index }, 0, 5));
  }

  #recursion(): string[] {
    return this.#withFrame("recurse", [
      "addiu $s7, $s7, -1",
      ...this.#jump("blez $s7, deepest"),
      ...this.#jump("jal recurse"),
      "deepest:",
    ]);
  }

  #wrongPath(context: Context): string[] {
    const [random, code] = [this.#random, this.#code];
    const label = this.#label();
    const slow = random.pick([
      () => [...code.divide(), "mflo $s6"],
      () => [...code.multiply(), "mfhi $s6"],
      () => ["lw $s6, 0($s0)"],
    ])();
    const wrongPath = code.portable
      ? [["teq $zero, $zero"]]
      : [code.fault(), code.fault(), ["li $v0, 10", "syscall"], this.#jump(`jr ${code.register()}`)];
    const branch = this.#jump(`beq $s6, $s6, ${label}`);
    return [
      ...slow,
      ...branch,
      ...this.#block(context, 0, 2),
      ...random.pick(wrongPath),
      ...code.memory("store"),
      `${label}:`,
    ];
  }

  /** Now and then, puts the last instruction in the delay slot of a taken branch. */
  #perhapsInSlot(lines: string[]): string[] {
    if (!this.#options.delaySlots || this.#code.portable || !this.#random.chance(0.3)) return lines;
    const label = this.#label();
    return [...lines.slice(0, -1), `beq $zero, $zero, ${label}`, ...lines.slice(-1), "break", `${label}:`];
  }

  #handledFault(): string[] {
    const random = this.#random;
    if (random.chance(0.1)) {
      // The handler rounds the misaligned address down to the label, and skips the instruction there.
      const label = this.#label();
      return [`la $s5, ${label}`, "addiu $s5, $s5, 2", ...this.#jump("jr $s5"), `${label}:`, "nop"];
    }
    const fault =
      this.#uses("float") && random.chance(0.3) ? this.#coprocessors.floatFault() : this.#code.fault();
    // A bad system call is the host's to refuse, and would end the run.
    return fault.includes("syscall") ? [] : this.#perhapsInSlot(fault);
  }

  #realFault(): string[] {
    if (this.#random.chance(0.85)) return this.#perhapsInSlot(this.#code.fault());
    return [this.#random.pick(["li $s5, -8", "addiu $s5, $fp, -2"]), ...this.#jump("jr $s5")];
  }

  #show(): string[] {
    const print = (fetch: string): string[] => [
      fetch,
      "li $v0, 1",
      "syscall",
      "li $a0, 32",
      "li $v0, 11",
      "syscall",
    ];
    const words = Array.from({ length: HOT_BYTES / 4 }, (_, index) => `lw $a0, ${4 * index}($s0)`);
    const fetches = [
      ...this.#code.pool.map((register) => `move $a0, ${register}`),
      "mfhi $a0",
      "mflo $a0",
      ...words,
    ];
    return ["show:", ...fetches.flatMap(print), "li $a0, 10", "syscall", ...this.#jump("jr $ra", "nop")];
  }

  #exit(): string[] {
    const exit = ["li $v0, 10", "syscall"];
    if (this.#code.portable) return exit;
    const withCode = [`andi $a0, ${this.#code.register()}, 0x7f`, "li $v0, 17", "syscall"];
    return this.#random.pick([
      exit,
      withCode,
      this.#jump("jr $fp"),
      [],
      ["done:", ...this.#jump("j done", "nop")],
    ]);
  }
}

/** Assembly source. Assemble it with the same `delaySlots`. */
export function randomProgram(seed: number, options: RandomProgramOptions = {}): string {
  const lines = new Generator(seed, options).program();
  return `${lines.map((line) => (/^\w+:/.test(line) ? line : `    ${line}`)).join("\n")}\n`;
}
