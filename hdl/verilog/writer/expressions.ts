/**
 * Writes expressions. Every operand has its operator's width, so Verilog's context never widens one, and every
 * signed operation is closed with `$unsigned`, so its neighbours cannot change its sign.
 */
import { allOnes } from "../../netlist/bits.ts";
import { constExpr, sliceExpr } from "../../netlist/expr.ts";
import type { EnumMembers, Expr, Memory, Net, Operation } from "../../netlist/types.ts";
import type { Counting } from "./functions.ts";
import { asBitSelect, mayOverrun } from "./temporaries.ts";
import { bitRange, literal } from "./text.ts";

export type Enumerated = Pick<Net, "name" | "members">;

/** What the module around an expression supplies. */
export interface Context {
  /** The wire that carries an expression, if one does. Every net has one. */
  wireFor(expr: Expr): string | undefined;
  nameOf(memory: Memory): string;
  /** What a statement assigns to in order to drive a net. */
  targetFor(net: Net): string;
  /** The localparam for a value of a signal's enumeration, if it is a member. */
  memberFor(signal: Enumerated & { members: EnumMembers }, width: number, value: bigint): string | undefined;
  functionFor(op: Counting, inputWidth: number, width: number): string;
}

// biome-ignore format: a table
const INFIX: Partial<Record<Expr["op"], string>> = {
  and: "&", or: "|", xor: "^", add: "+", sub: "-", mul: "*", shl: "<<", shr: ">>",
  eq: "==", ne: "!=", ult: "<", ule: "<=", slt: "<", sle: "<=",
};
const CHAINS = new Set(["and", "or", "xor", "add"]);
const MAX_LINE = 80;

/** `loose` text needs parentheses to be an operand. */
interface Text {
  readonly text: string;
  readonly loose: boolean;
}

const tight = (text: string): Text => ({ text, loose: false });
const loose = (text: string): Text => ({ text, loose: true });

/**
 * Such a product, and a sum that takes it, have the same bits signed or not. But only if they are signed does synthesis
 * see that copies of a sign need no multiplier, and that the sum fits in the same DSP block.
 */
function isSignedProduct(expr: Expr): boolean {
  const product = expr.op === "sext" ? expr.args[0] : expr;
  return product.op === "mul" && product.args.some(({ op }) => op === "sext");
}

export function enumerationOf(expr: Expr): Enumerated | undefined {
  return expr.op === "net" ? expr : expr.op === "read" ? expr.memory : undefined;
}

export class ExpressionWriter {
  constructor(private readonly context: Context) {}

  /** `like` is the signal whose enumeration names the constants. */
  whole(expr: Expr, like?: Enumerated): string {
    return this.#text(expr, like).text;
  }

  operand(expr: Expr, like?: Enumerated): string {
    const { text, loose } = this.#text(expr, like);
    return loose ? `(${text})` : text;
  }

  /** The opposite of a condition, as an operand. */
  negated(condition: Expr): string {
    const plain = condition.op === "not" && !this.context.wireFor(condition);
    return plain ? this.operand(condition.args[0]) : `!${this.#afterUnary(condition)}`;
  }

  /** The right-hand side for the wire that carries `expr`. */
  definition(expr: Expr, like?: Enumerated): string {
    return this.#spelledOut(expr, like).text;
  }

  word(memory: Memory, address: Expr): string {
    return `${this.context.nameOf(memory)}[${address.op === "const" ? address.value : this.#selfDetermined(address)}]`;
  }

  /** The subscript for `width` bits from `offset` up. */
  bits(offset: Expr, width: number): string {
    if (offset.op === "const") return bitRange(Number(offset.value), width);
    return `[${this.#selfDetermined(offset)}${width > 1 ? ` +: ${width}` : ""}]`;
  }

  inRange(memory: Memory, address: Expr): string {
    return `${this.operand(address)} < ${literal(address.width, BigInt(memory.depth))}`;
  }

  #text(expr: Expr, like?: Enumerated): Text {
    const wire = this.context.wireFor(expr);
    return wire ? tight(wire) : this.#spelledOut(expr, like);
  }

  #spelledOut(expr: Expr, like: Enumerated | undefined): Text {
    const { width, args } = expr;
    const [a, b] = args;
    const zero = literal(width, 0n);
    switch (expr.op) {
      case "net":
        return this.#text(expr);
      case "const":
        return tight(
          (like?.members &&
            this.context.memberFor({ name: like.name, members: like.members }, width, expr.value)) ??
            literal(width, expr.value),
        );
      case "read":
        if (!mayOverrun(expr.memory, a)) return tight(this.word(expr.memory, a));
        return loose(`${this.inRange(expr.memory, a)} ? ${this.word(expr.memory, a)} : ${zero}`);
      case "slice": {
        const [vector, index] = (!this.context.wireFor(a) && asBitSelect(expr)) || [];
        return tight(
          vector
            ? `${this.operand(vector)}[${this.#selfDetermined(index)}]`
            : `${this.operand(a)}${bitRange(expr.low, width)}`,
        );
      }
      case "cat":
        return this.#concatenation(args);
      case "sext": {
        if (a.width === 1) return tight(`{${width}{${this.whole(a)}}}`);
        const wire = this.context.wireFor(a);
        const sign = wire ? `${wire}[${a.width - 1}]` : this.whole(sliceExpr(a, a.width - 1, 1));
        return tight(`{{${width - a.width}{${sign}}}, ${this.whole(a)}}`);
      }
      case "not":
        return tight(`${width === 1 ? "!" : "~"}${this.#afterUnary(a)}`);
      case "parity":
        return loose(`^${this.#afterUnary(a)}`);
      case "popcount":
      case "clz":
      case "lowestOne":
        return tight(`${this.context.functionFor(expr.op, a.width, width)}(${this.whole(a)})`);
      case "mux": {
        const [, , otherwise] = args;
        const rest = otherwise.op === "mux" ? this.whole(otherwise, like) : this.operand(otherwise, like);
        return loose(`${this.operand(a)} ? ${this.operand(b, like)} : ${rest}`);
      }
      case "select": {
        const options = args.slice(1).map((option) => this.operand(option, like));
        const last = options.length === 2 ** a.width ? options.pop() : zero;
        const tests = options.map(
          (option, i) =>
            `${this.operand(a)} == ${this.whole(constExpr(a.width, BigInt(i)), enumerationOf(a))} ? ${option} : `,
        );
        return loose(`${tests.join("")}${last}`);
      }
      case "sar":
        return tight(`$unsigned($signed(${this.whole(a)}) >>> ${this.#amount(b, width)})`);
      case "udiv":
      case "urem":
      case "sdiv":
      case "srem":
        return this.#division(expr);
      default:
        return this.#infix(expr);
    }
  }

  /** Icarus works out arithmetic in an index at a greater width, unless it is in braces. */
  #selfDetermined(expr: Expr): string {
    const { text, loose } = this.#text(expr);
    return loose || text.startsWith("~") ? `{${text}}` : text;
  }

  /** Two unary operators in a row are a syntax error. */
  #afterUnary(expr: Expr): string {
    const text = this.operand(expr);
    return /^[!~]/.test(text) ? `(${text})` : text;
  }

  #amount(amount: Expr, width: number): string {
    return amount.op === "const" ? `${Math.min(Number(amount.value), width)}` : this.operand(amount);
  }

  #concatenation(parts: readonly Expr[]): Text {
    if (parts.every((part) => part === parts[0])) return tight(`{${parts.length}{${this.whole(parts[0])}}}`);
    const lines: string[][] = [[]];
    for (const text of parts.map((part) => this.whole(part))) {
      const line = lines[lines.length - 1];
      if (line.length > 0 && line.join(", ").length + text.length > MAX_LINE) lines.push([text]);
      else line.push(text);
    }
    const joined = lines.map((line) => line.join(", ")).join(",\n  ");
    return tight(lines.length > 1 ? `{\n  ${joined}\n}` : `{${joined}}`);
  }

  /** Verilog gives X for a division by zero, and its simulators disagree on the most negative number over -1. */
  #division({ op, width, args: [a, b] }: Operation): Text {
    const quotient = op.endsWith("div");
    const [zero, ones] = [0n, allOnes(width)].map((value) => literal(width, value));
    const [dividend, divisor, symbol] = [this.operand(a), this.operand(b), quotient ? "/" : "%"];
    const special: [bigint, string][] = [[0n, quotient ? ones : dividend]];
    if (op.startsWith("s")) special.push([allOnes(width), quotient ? `${zero} - ${dividend}` : zero]);
    // Icarus 11 can give 0 for a number wider than 64 bits over 1.
    if (quotient && width > 64) special.push([1n, dividend]);
    const usual = op.startsWith("s")
      ? `$unsigned($signed(${dividend}) ${symbol} $signed(${divisor}))`
      : `${dividend} ${symbol} ${divisor}`;
    if (b.op === "const") return loose(special.find(([value]) => value === b.value)?.[1] ?? usual);
    return loose(
      `${special.map(([value, result]) => `${divisor} == ${literal(width, value)} ? ${result} : `).join("")}${usual}`,
    );
  }

  #infix(expr: Operation): Text {
    const { op, width, swapped } = expr;
    const [a, b] = expr.args;
    const symbol = INFIX[op] as string;
    if (op === "shl" || op === "shr") return loose(`${this.operand(a)} ${symbol} ${this.#amount(b, width)}`);
    if (symbol.startsWith("<")) return this.#ordering(op, symbol, a, b, swapped || a.op === "const");
    if (op === "eq" || op === "ne")
      return loose(`${this.operand(a, enumerationOf(b))} ${symbol} ${this.operand(b, enumerationOf(a))}`);
    if (
      (op === "mul" && isSignedProduct(expr)) ||
      ((op === "add" || op === "sub") && [a, b].some(isSignedProduct))
    )
      return tight(`$unsigned($signed(${this.whole(a)}) ${symbol} $signed(${this.whole(b)}))`);
    const logical = width === 1 && (op === "and" || op === "or");
    const left = a.op === op && CHAINS.has(op) ? this.whole(a) : this.operand(a);
    return loose(`${left} ${logical ? symbol + symbol : symbol} ${this.operand(b)}`);
  }

  #ordering(op: Operation["op"], symbol: string, a: Expr, b: Expr, flipped: boolean): Text {
    const side = (expr: Expr, other: Expr): string =>
      op.startsWith("s") ? `$signed(${this.whole(expr)})` : this.operand(expr, enumerationOf(other));
    return loose(
      flipped
        ? `${side(b, a)} ${symbol.replace("<", ">")} ${side(a, b)}`
        : `${side(a, b)} ${symbol} ${side(b, a)}`,
    );
  }
}
