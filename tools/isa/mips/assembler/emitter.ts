/** Collects the machine instructions of one statement, and builds values and addresses that do not fit in one. */
import { fail, type Place } from "../../../assembler/diagnostics.ts";
import { expressionOf, mapExpression } from "../../../assembler/expression.ts";
import type { AnyMnemonic } from "../instruction-table.ts";
import { AT, ZERO } from "../registers.ts";
import { type Argument, fitsSigned, type Instruction, NOP, type Value } from "./instruction.ts";
import type { Address } from "./operands.ts";

/** The low half is sign-extended when used, so the high half makes up for it. */
export const highHalf = (value: number): number => (value + 0x8000) >>> 16;
export const lowHalf = (value: number): number => (value << 16) >> 16;

export function mapValue(value: Value, change: (known: number) => number): Value {
  const constant = value.constant === undefined ? undefined : change(value.constant) | 0;
  const { place, steps } = mapExpression(value, (known) => change(known | 0) | 0);
  return { place, steps, constant, short: false };
}

export interface EmitterOptions {
  /** Every address fits in an immediate. */
  readonly shortLabels: boolean;
  /** The program has kernel text, and so perhaps a handler. */
  readonly hasKernel: boolean;
  readonly order: Instruction["order"];
}

export class Emitter {
  readonly instructions: Instruction[] = [];

  constructor(
    readonly place: Place,
    private readonly options: EmitterOptions,
  ) {}

  emit(mnemonic: AnyMnemonic, ...args: Argument[]): void {
    this.emitWithCode(0, mnemonic, ...args);
  }

  emitWithCode(spare: number, mnemonic: AnyMnemonic, ...args: Argument[]): void {
    this.instructions.push({ mnemonic, args, spare, order: this.options.order });
  }

  /**
   * Faults if two registers are equal, or differ. A trap does that in one instruction, but a handler expects the
   * `break` of MARS and SPIM. The branch round it brings its own nop, so it is right with delay slots and without.
   */
  check(code: number, trap: "teq" | "tne", rs: number, rt: number): void {
    if (!this.options.hasKernel) {
      this.emitWithCode(code << 6, trap, rs, rt);
      return;
    }
    const pastBreak = { ...expressionOf(2, this.place), constant: 2 };
    this.instructions.push(
      { mnemonic: trap === "teq" ? "bne" : "beq", args: [rs, rt, pastBreak], order: "noreorder" },
      { ...NOP, order: "noreorder" },
    );
    this.emitWithCode(code << 16, "break");
  }

  /** Emits a `break` in place of an instruction that cannot run, and records why. */
  refuse(message: string): void {
    this.instructions.push({
      mnemonic: "break",
      args: [],
      problem: { place: this.place, message },
      order: this.options.order,
    });
  }

  fits(value: Value, extension: "signed" | "unsigned" = "signed"): boolean {
    const { constant, short } = value;
    if (short) return true;
    if (constant === undefined) return this.options.shortLabels && extension === "signed";
    return extension === "signed" ? fitsSigned(constant) : constant >>> 16 === 0;
  }

  load(register: number, value: Value): void {
    if (this.fits(value)) this.emit("addiu", register, ZERO, value);
    else if (this.fits(value, "unsigned")) this.emit("ori", register, ZERO, value);
    else {
      const low = mapValue(value, (known) => known & 0xffff);
      this.emit(
        "lui",
        register,
        mapValue(value, (known) => known >>> 16),
      );
      if (low.constant !== 0) this.emit("ori", register, register, low);
    }
  }

  /** `$at`, provided that none of the registers still to be read is `$at` itself. */
  scratch(...live: number[]): number {
    if (live.includes(AT))
      fail(this.place, "this pseudo-instruction needs $at ($1) for itself; use another register");
    return AT;
  }

  /** A register that holds the operand. */
  register(operand: number | Value, ...live: number[]): number {
    if (typeof operand === "number") return operand;
    if (operand.constant === 0) return ZERO;
    this.load(this.scratch(...live), operand);
    return AT;
  }

  /** An offset and a base for one load or store. */
  access({ offset, base }: Address, ...live: number[]): [Value, number] {
    if (this.fits(offset)) return [offset, base];
    this.emit("lui", this.scratch(base, ...live), mapValue(offset, highHalf));
    if (base !== ZERO) this.emit("addu", AT, AT, base);
    return [mapValue(offset, lowHalf), AT];
  }

  /** Emits code that puts the address into `register`. */
  loadAddress(register: number, { offset, base }: Address): void {
    if (base === ZERO) this.load(register, offset);
    else if (this.fits(offset)) this.emit("addiu", register, base, offset);
    else this.emit("addu", register, base, this.register(offset, base));
  }

  /** For several accesses to `data` near one address: gives the offset and base of the byte that is `ahead`. */
  accesses(address: Address, data: number): (ahead: number) => [Argument, number] {
    const { offset, base } = address;
    const plus = (ahead: number): Value => mapValue(offset, (known) => known + ahead);
    if (base !== data && base !== AT && this.fits(offset) && this.fits(plus(4)))
      return (ahead) => [plus(ahead), base];
    this.loadAddress(this.scratch(data), address);
    return (ahead) => [ahead, AT];
  }
}
