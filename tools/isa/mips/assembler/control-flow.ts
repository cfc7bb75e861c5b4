/** Which lines of a program may run just before which. */
import type { Layout } from "../../../assembler/dialect.ts";
import { namesIn } from "../../../assembler/expression.ts";
import { KERNEL_BASE } from "../../../assembler/program.ts";
import { HANDLER } from "../needs.ts";
import { type Code, type Instruction, isBranch, neverFallsThrough, rowOf, targetOf } from "./instruction.ts";

export class ControlFlow {
  /** The jumps through a register. As for any jump, that is its delay slot if it has one. */
  readonly indirect: number[] = [];
  /** The line at which the exception handler starts, or -1. */
  readonly handler: number;
  readonly #jumpsTo = new Map<string, number[]>();
  /** The labels whose address the program takes. */
  readonly #taken: Set<string>;
  readonly #userLines = new Set<number>();
  readonly #erets: number[] = [];

  /** `isSlot` tells of a line that its author put in a delay slot. */
  constructor(
    readonly code: Code,
    layout: Layout<Instruction>,
    readonly isSlot: (index: number) => boolean,
  ) {
    this.handler = code.findIndex((line) => layout.addressOf(line) === HANDLER);
    this.#taken = new Set(layout.dataWords.flatMap(({ value }) => namesIn(value).map(({ text }) => text)));
    for (const [index, line] of code.entries()) {
      const { instruction } = line;
      const from = index + 1 < code.length && isSlot(index + 1) ? index + 1 : index;
      const target = targetOf(instruction);
      if (layout.addressOf(line) < KERNEL_BASE) this.#userLines.add(index);
      if (instruction.mnemonic === "eret") this.#erets.push(index);
      else if (target) {
        for (const { text } of namesIn(target))
          if (!this.#jumpsTo.get(text)?.push(from)) this.#jumpsTo.set(text, [from]);
      } else if (isBranch(instruction)) this.indirect.push(from);
      else
        for (const value of instruction.args)
          if (typeof value === "object") for (const { text } of namesIn(value)) this.#taken.add(text);
    }
  }

  /**
   * A jump through a register may go after any call, or to any label whose address is taken. Any line of the user's
   * may enter the handler, and may follow an `eret`.
   */
  before(index: number): number[] {
    const { code, isSlot } = this;
    const { labels } = code[index];
    const last = code[isSlot(index - 1) ? index - 2 : index - 1]?.instruction;
    const fallsIn =
      last &&
      (isSlot(index) || !neverFallsThrough(last) || (isSlot(index - 1) && code[index - 1].labels.length > 0));
    const byRegister =
      (last && !isSlot(index) && rowOf(last).link) || labels.some((label) => this.#taken.has(label));
    return [
      ...(fallsIn ? [index - 1] : []),
      ...labels.flatMap((label) => this.#jumpsTo.get(label) ?? []),
      ...(byRegister ? this.indirect : []),
      ...(index === this.handler ? this.#userLines : []),
      ...(this.#userLines.has(index) ? this.#erets : []),
    ];
  }
}
