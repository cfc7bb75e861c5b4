/** JavaScript's bitwise operators work on 32 signed bits, and its shifts take their count modulo 32. */
import { calledName, ownerOfValue, quote, receiverOf } from "../syntax.ts";
import type { Types } from "../types.ts";
import { type Expression, type Node, ts } from "../typescript.ts";
import type { Context, Rule } from "./rule.ts";

/** What a constant expression gives, and what it would give with as many bits as it needs. */
interface Constant {
  readonly actual: number;
  readonly exact: bigint;
}

type Operator = readonly [actual: (a: number, b: number) => number, exact: (a: bigint, b: bigint) => bigint];

const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": [(a, b) => a + b, (a, b) => a + b],
  "-": [(a, b) => a - b, (a, b) => a - b],
  "*": [(a, b) => a * b, (a, b) => a * b],
  "&": [(a, b) => a & b, (a, b) => a & b],
  "|": [(a, b) => a | b, (a, b) => a | b],
  "^": [(a, b) => a ^ b, (a, b) => a ^ b],
  "<<": [(a, b) => a << b, (a, b) => a << BigInt.asUintN(12, b)],
  ">>": [(a, b) => a >> b, (a, b) => a >> BigInt.asUintN(12, b)],
  ">>>": [(a, b) => a >>> b, (a, b) => (a < 0n ? BigInt.asUintN(32, a) : a) >> BigInt.asUintN(12, b)],
};

function constantOf(given: Expression, types: Types, depth = 0): Constant | undefined {
  const expression = types.definitionOf(given);
  if (depth > 20) return undefined;
  if (ts.isNumericLiteral(expression)) {
    const actual = Number(expression.text);
    return Number.isSafeInteger(actual) ? { actual, exact: BigInt(actual) } : undefined;
  }
  if (ts.isPropertyAccessExpression(expression) && expression.name.text === "width") {
    const width = types.widthOf(expression.expression);
    return width === undefined ? undefined : { actual: width, exact: BigInt(width) };
  }
  if (ts.isPrefixUnaryExpression(expression)) {
    const [operator, a] = [
      ts.tokenToString(expression.operator),
      constantOf(expression.operand, types, depth + 1),
    ];
    if (a && operator === "~") return { actual: ~a.actual, exact: ~a.exact };
    return a && operator === "-" ? { actual: -a.actual, exact: -a.exact } : undefined;
  }
  if (!ts.isBinaryExpression(expression)) return undefined;
  const operator = OPERATORS[ts.tokenToString(expression.operatorToken.kind) ?? ""];
  const a = operator && constantOf(expression.left, types, depth + 1);
  const b = a && constantOf(expression.right, types, depth + 1);
  return b && { actual: operator[0](a.actual, b.actual), exact: operator[1](a.exact, b.exact) };
}

function check(
  value: Expression | undefined,
  widthOf: () => number | undefined,
  { types, report }: Context,
): void {
  const constant = value && constantOf(value, types);
  if (!constant || !Number.isSafeInteger(constant.actual) || BigInt(constant.actual) === constant.exact)
    return;
  // Of a width that is not known, only the lowest 32 bits are sure to count.
  const width = widthOf() ?? 32;
  const [actual, exact] = [BigInt(constant.actual), constant.exact].map((each) =>
    BigInt.asUintN(width, each),
  );
  if (actual === exact) return;
  const message = `JavaScript works ${quote(value, "this")} out in 32 bits, which gives 0x${actual.toString(16)} here; write 0x${exact.toString(16)}n, or use bigints, as in 1n << 40n`;
  report(value, "32-bit arithmetic", message);
}

export const numbers: Rule = (node: Node, context: Context): void => {
  const { types } = context;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    const signal = ownerOfValue(node.left);
    if (signal && types.isHardware(signal)) check(node.right, () => types.widthOf(signal), context);
  }
  const call = ts.isPropertyAssignment(node) ? node.parent.parent : node;
  if (!ts.isCallExpression(call) || !types.homeOfCallee(call)) return;
  const signal = /^(expect|force)$/.test(calledName(call)) ? call.arguments[0] : receiverOf(call);
  const width = (): number | undefined => types.widthOf(signal ?? call);
  for (const value of ts.isPropertyAssignment(node) ? [node.initializer] : call.arguments)
    check(value, width, context);
};
