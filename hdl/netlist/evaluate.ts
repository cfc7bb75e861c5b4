/** What each operator means, in the plainest terms. Every back end is held to this. */
import { allOnes } from "./bits.ts";
import type { Expr, Memory, Net, Operation } from "./types.ts";
import { postorder } from "./walk.ts";

const signed = (value: bigint, { width }: Expr): bigint => BigInt.asIntN(width, value);
const digits = (value: bigint): string => (value === 0n ? "" : value.toString(2));
const ones = (value: bigint): number => digits(value).replaceAll("0", "").length;
const amount = (value: bigint, width: number): bigint => (value < BigInt(width) ? value : BigInt(width));

function unmasked({ op, width, args }: Operation, values: readonly bigint[]): bigint | boolean | number {
  const [a, b] = values;
  switch (op) {
    case "not":
      return ~a;
    case "parity":
      return ones(a) % 2;
    case "sext":
      return signed(a, args[0]);
    case "popcount":
      return ones(a);
    case "clz":
      return args[0].width - digits(a).length;
    case "lowestOne":
      return a === 0n ? 0 : digits(a).length - 1 - digits(a).lastIndexOf("1");
    case "and":
      return a & b;
    case "or":
      return a | b;
    case "xor":
      return a ^ b;
    case "add":
      return a + b;
    case "sub":
      return a - b;
    case "mul":
      return a * b;
    case "udiv":
      return b === 0n ? allOnes(width) : a / b;
    case "urem":
      return b === 0n ? a : a % b;
    case "sdiv":
      return b === 0n ? allOnes(width) : signed(a, args[0]) / signed(b, args[1]);
    case "srem":
      return b === 0n ? a : signed(a, args[0]) % signed(b, args[1]);
    case "shl":
      return a << amount(b, width);
    case "shr":
      return a >> amount(b, width);
    case "sar":
      return signed(a, args[0]) >> amount(b, width);
    case "eq":
      return a === b;
    case "ne":
      return a !== b;
    case "ult":
      return a < b;
    case "ule":
      return a <= b;
    case "slt":
      return signed(a, args[0]) < signed(b, args[1]);
    case "sle":
      return signed(a, args[0]) <= signed(b, args[1]);
    case "cat":
      return values.reduce((high, value, i) => (high << BigInt(args[i].width)) | value, 0n);
    case "mux":
      return a ? b : values[2];
    case "select":
      return values[Number(a) + 1] ?? 0n;
  }
}

export function applyOperator(expr: Operation, values: readonly bigint[]): bigint {
  return BigInt.asUintN(expr.width, BigInt(unmasked(expr, values)));
}

export interface State {
  net(net: Net): bigint;
  /** Called only with an address inside the memory. */
  word(memory: Memory, address: number): bigint;
}

/** `known` caches values between calls, and is good for as long as the state is unchanged. */
export function evaluate(root: Expr, state: State, known: Map<Expr, bigint> = new Map()): bigint {
  const compute = (expr: Expr): bigint => {
    const values = expr.args.map((arg) => known.get(arg) as bigint);
    switch (expr.op) {
      case "const":
        return expr.value;
      case "net":
        return state.net(expr);
      case "slice":
        return BigInt.asUintN(expr.width, values[0] >> BigInt(expr.low));
      case "read":
        return values[0] < expr.memory.depth ? state.word(expr.memory, Number(values[0])) : 0n;
      default:
        return applyOperator(expr, values);
    }
  };
  postorder(
    [root],
    (expr) => known.has(expr),
    (expr) => known.set(expr, compute(expr)),
  );
  return known.get(root) as bigint;
}
