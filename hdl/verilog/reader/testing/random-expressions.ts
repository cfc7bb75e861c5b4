/** Random Verilog expressions that are never x, with mixed widths and signs. */
import type { Dice } from "../../../sim/testing/dice.ts";

export interface Signal {
  readonly name: string;
  readonly left: number;
  readonly right: number;
  readonly signed: boolean;
}

export const widthOf = ({ left, right }: Signal) => Math.abs(left - right) + 1;
export const typeOf = ({ left, right, signed }: Signal) => `${signed ? "signed " : ""}[${left}:${right}]`;

const WIDTHS = [1, 1, 2, 3, 4, 5, 7, 8, 8, 9, 16, 31, 32, 33, 64, 70];
const BINARY = "+ - * & | ^ ~^ + - == != < <= > >= && || === !==".split(" ");
const UNARY = "- ~ ! & | ^ ~& ~| ~^ +".split(" ");

export class RandomExpressions {
  /** What an expression may read. */
  readable: Signal[] = [];
  /** Each makes a call or a read of a memory, given a maker of operands. */
  readonly calls: ((operand: () => string) => string)[] = [];
  #names = 0;

  constructor(readonly dice: Dice) {}

  /** Most ranges end at 0. Some are shifted, and some ascend. */
  signal(prefix: string, width = this.dice.pick(WIDTHS)): Signal {
    const { dice } = this;
    const low = dice.chance(0.75) ? 0 : dice.pick([1, 2, 5, -3]);
    const ends = [low + width - 1, low];
    const [left, right] = dice.chance(0.15) ? ends.reverse() : ends;
    return { name: `${prefix}${this.#names++}`, left, right, signed: dice.chance(0.4) };
  }

  literal(sized = false): string {
    const { dice } = this;
    if (!sized && dice.chance(0.3)) return String(dice.pick([0, 1, 2, 3, 7, 100, 255, 65536, 2147483647]));
    const width = dice.pick(WIDTHS);
    return `${width}'${dice.chance(0.4) ? "s" : ""}h${dice.value(width).toString(16)}`;
  }

  /** A few bits, for an index or a shift. They are never all of a signed signal, which Icarus 11 gets wrong. */
  small(width: number, signed = false): string {
    const wide = this.readable.filter((each) => widthOf(each) >= width + Number(each.signed));
    const bits = wide.length > 0 ? this.part(this.dice.pick(wide), width) : `${width}'d1`;
    return signed ? `$signed(${bits})` : bits;
  }

  /** A fixed part that is in range. */
  part(signal: Signal, width = 1 + this.dice.below(widthOf(signal))): string {
    const { name, left, right } = signal;
    const low = Math.min(left, right) + this.dice.below(widthOf(signal) - width + 1);
    const high = low + width - 1;
    const range = left >= right ? `${high}:${low}` : `${low}:${high}`;
    return `${name}[${this.dice.pick([width === 1 ? low : range, `${low} +: ${width}`, `${high} -: ${width}`])}]`;
  }

  /** A part whose place is a signal, and which may be out of range in part or whole. */
  movingPart(signal: Signal, isWord = false): string {
    const { dice } = this;
    const index = this.small(1 + dice.below(5), dice.chance(0.3));
    const base = dice.pick([index, index, `4 * ${index}`, `${index} + 1`]);
    // Icarus 11 crashes on a write that begins below a word of a memory.
    if (isWord)
      return `${signal.name}[${signal.left >= signal.right ? `${signal.right} + $signed({1'b0, ${this.small(3)}}) +: 3` : signal.left}]`;
    // And it misplaces a moving part that is as wide as an ascending vector.
    const width = 1 + dice.below(Math.min(9, Math.max(1, widthOf(signal) - 1)));
    return `${signal.name}[${dice.pick([base, `${base} +: ${width}`, `${base} -: ${width}`])}]`;
  }

  /** With `sized`, it has no unsized number to decide its width, as a concatenation requires. */
  expression(depth = 3, sized = false): string {
    const { dice } = this;
    const inner = () => this.expression(depth - 1, sized);
    const alone = () => this.expression(depth - 1, true);
    const signal = dice.pick(this.readable);
    if (depth === 0 || dice.chance(0.15))
      return dice.pick([signal.name, signal.name, signal.name, this.part(signal), this.literal(sized)]);
    const forms = [
      () => `(${inner()} ${dice.pick(BINARY)} ${inner()})`,
      () => `(${inner()} ${dice.pick(BINARY)} ${inner()})`,
      () => `(${inner()} ${dice.pick(BINARY)} ${inner()})`,
      () => `(${dice.pick(UNARY)}(${inner()}))`,
      () =>
        `(${inner()} ${dice.pick(["<<", ">>", "<<<", ">>>", ">>>"])} ${dice.pick([this.small(3), this.small(3, true), "3", "33", "32'hffffffff"])})`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `{${alone()}, ${alone()}}`,
      () => `{${1 + dice.below(3)}{${this.part(signal)}}}`,
      () => `${dice.pick(["$signed", "$unsigned"])}(${alone()})`,
      // Icarus 11 gets some divisions of over 64 bits wrong, so these have no context to widen them.
      () =>
        `{${dice.pick(["$signed", ""])}(${this.small(8)}) ${dice.pick(["/", "%"])} $signed({${this.small(3)}, 1'b1})}`,
      () => `{${this.small(4, dice.chance(0.5))} ** ${this.small(2)}}`,
      () => {
        if (widthOf(signal) < 8) return signal.name;
        return `${signal.name}[${Math.min(signal.left, signal.right)} + $signed({1'b0, ${this.small(2)}}) +: 3]`;
      },
      () => (this.calls.length > 0 ? dice.pick(this.calls)(inner) : inner()),
    ];
    return dice.pick(forms)();
  }
}
