/** Seeded APEX programs that end. They use few registers and few addresses, so that dependences are dense. */
import { Dice } from "../../../../hdl/sim/testing/dice.ts";

export interface RandomOptions {
  readonly float?: boolean;
  /** Bad addresses, bad jumps and divisions by zero may occur. */
  readonly faults?: boolean;
  /** A handler maps absent pages and skips other faults. */
  readonly handler?: boolean;
  readonly length?: number;
}

/** These hold return addresses, which change when code is rearranged. Nothing else reads them. */
export const LINK_REGISTERS = ["X", "R30"];

/** It counts its calls in R27, and changes the flags. */
const HANDLER = `handler: ADDL R27, R27, #1
  MFS R25, ADDRESS
  MFS R26, CAUSE
  CML R26, #4
  BP resume
  BZ absent
  MFS R26, EPC
  ADDL R26, R26, #4
  MTS EPC, R26
  RFE
absent: MAP R25
resume: RFE`;

const FLOATS = ["0.0", "-0.0", "1.5", "-2.25", "3e38", "1e-40", "0.1", "inf", "7"];

class Generator {
  readonly #dice: Dice;
  readonly #options: RandomOptions;
  #labels = 0;

  constructor(seed: number, options: RandomOptions) {
    this.#dice = new Dice(seed);
    this.#options = options;
  }

  program(): string {
    const { length = 25 } = this.#options;
    return [
      "JUMP main",
      ...(this.#options.handler ? [HANDLER] : []),
      ...["near:", ...this.#straight(2), "JUMP X, #0"],
      ...["far:", ...this.#straight(2), "JUMP R30, #0"],
      ...[
        "main:",
        ...(this.#options.handler ? ["MTS HANDLER, #handler"] : []),
        "MOVC R29, #far",
        ...this.#freshValues(),
      ],
      ...Array.from({ length }, () => this.#piece()).flat(),
      ...this.#dice.pick([["HALT", "MOVC R1, #1", "STORE R1, R31, #0"], ["HALT"], []]),
    ].join("\n");
  }

  #piece(): string[] {
    const dice = this.#dice;
    const label = `l${this.#labels++}`;
    switch (dice.below(12)) {
      case 0:
      case 1:
        return [
          `${dice.pick(["BZ", "BNZ", "BP", "BNP", "BN", "BNN"])} ${label}`,
          ...this.#straight(3),
          `${label}:`,
        ];
      case 2:
        return [
          dice.pick(["BAL near", "BAL R31, #near", "JAL R30, far", "JALR R30, R29, #0", "JALP R30, far"]),
        ];
      case 3:
      case 4:
        return this.#loop(label);
      case 5:
        // Barriers move instructions, so a bad jump must be one that needs no label.
        if (this.#options.handler)
          return [dice.pick(["UNMAP #0", "UNMAP #3996", "UNMAP R9", "JUMP R31, #0"])];
        return this.#options.faults && dice.chance(0.2) ? [`JUMP R31, #${dice.pick([0, 4002, 9000])}`] : [];
      case 6:
        return this.#freshValues();
      case 7:
      case 8:
        return this.#memoryBurst();
      default:
        return this.#straight(4);
    }
  }

  /** Left alone, registers decay to 0 and NaN, and a stale value would then look like the right one. */
  #freshValues(): string[] {
    const dice = this.#dice;
    return [0, 1, 2, 3, 4].flatMap((n) => [
      `MOVC R${n}, #${dice.below(9000) - 4500}`,
      ...(this.#options.float
        ? [`MOVC F${n}, #${dice.chance(0.9) ? dice.below(999) / 8 : dice.pick(FLOATS)}`]
        : []),
    ]);
  }

  /** Accesses to two words. Some wait for a slow load of 0, so that other accesses and moves can overtake them. */
  #memoryBurst(): string[] {
    const dice = this.#dice;
    const access = (): string[] => {
      const value = this.#integer();
      return [
        `${dice.pick(["LOAD", "STORE"])} ${value}, ${dice.pick(["R10", "R31"])}, #${dice.below(2)}`,
        ...(dice.chance(0.3) ? [`MOVC ${value}, #${dice.below(999)}`] : []),
      ];
    };
    return ["LOAD R10, R31, #100", "LOAD R10, R10, #100", ...Array.from({ length: 5 }, access).flat()];
  }

  #loop(label: string): string[] {
    const trips = 1 + this.#dice.below(5);
    const [start, ...control] = this.#dice.pick([
      [`MOVC R20, #${trips}`, "SUBL R20, R20, #1"],
      ["MOVC R20, #0", "ADDL R20, R20, #2", `CMP R20, #${2 * trips}`],
    ]);
    const after = this.#dice.chance(0.2) ? [`MOV ${this.#integer()}, R20`] : [];
    return [start, `${label}:`, ...this.#straight(6), ...control, ...after, `BNZ ${label}`];
  }

  #straight(most: number): string[] {
    return Array.from({ length: 1 + this.#dice.below(most) }, () => this.#simple()).flat();
  }

  #simple(): string[] {
    const dice = this.#dice;
    const [d, a] = [this.#integer(), this.#integer()];
    const b = dice.chance(0.6) ? this.#integer() : this.#literal();
    const mayFault = this.#options.faults && dice.chance(0.1);
    switch (dice.below(this.#options.float ? 14 : 10)) {
      case 0:
        return [dice.pick([`MOVC ${d}, ${this.#literal()}`, `MOV ${d}, ${a}`, `CMP ${a}, ${b}`, "NOP"])];
      case 1:
        return mayFault ? [`DIV ${d}, ${a}, ${b}`] : [`OR R8, ${this.#integer()}, #1`, `DIV ${d}, ${a}, R8`];
      case 2:
      case 3:
      case 4:
        return dice.chance(0.4) ? this.#walk(d) : this.#access(dice.pick(["LOAD", "STORE"]), d);
      case 5: {
        const op = dice.pick(["LOAD", "STORE"]);
        return mayFault ? [`${op} ${d}, ${a}, ${b}`] : this.#access(op, d);
      }
      case 10:
        return this.#access(dice.pick(["FLOAD", "FSTORE"]), this.#float());
      case 11:
      case 12:
      case 13: {
        const last = dice.chance(0.8) ? this.#float() : `#${dice.pick(FLOATS)}`;
        return [`${dice.pick(["FADD", "FSUB", "FMUL", "FDIV"])} ${this.#float()}, ${this.#float()}, ${last}`];
      }
      default:
        return [`${dice.pick(["ADD", "SUB", "SUB", "MUL", "AND", "OR", "EX-OR"])} ${d}, ${a}, ${b}`];
    }
  }

  /** R11 is a base that LOADP and STOREP move along. Its new value is stored, or read, at once. */
  #walk(value: string): string[] {
    const dice = this.#dice;
    const step = (): string =>
      dice.pick([`LOADP ${value}, R11, #0`, `STOREP ${dice.pick([value, "R11"])}, R11, #1`]);
    const uses = [[], [step()], [`ADD ${this.#integer()}, R11, ${value}`], ["STORE R11, R31, #1"]];
    return [dice.pick(["MOVC R11, #0", `AND R11, ${this.#integer()}, #1`]), step(), ...dice.pick(uses)];
  }

  /** R31 stays 0. R9 is an address that may be known only late. */
  #access(op: string, value: string): string[] {
    const dice = this.#dice;
    const offset = `#${dice.pick([0, 0, 3996]) + dice.below(2)}`;
    if (dice.chance(0.6)) return [`${op} ${value}, ${dice.pick(["R31", "R9"])}, ${offset}`];
    return [`AND R9, ${this.#integer()}, #2`, `${op} ${value}, R9, ${dice.pick([offset, "R9", "R31"])}`];
  }

  #integer(): string {
    return `R${this.#dice.below(5)}`;
  }

  #float(): string {
    return this.#dice.chance(0.9) ? `F${this.#dice.below(5)}` : this.#integer();
  }

  #literal(): string {
    const dice = this.#dice;
    return `#${dice.chance(0.7) ? dice.below(5) - 2 : dice.pick([4095, 4096, -4096, -4097, Number(dice.value(32))])}`;
  }
}

export function randomProgram(seed: number, options: RandomOptions = {}): string {
  return new Generator(seed, options).program();
}
