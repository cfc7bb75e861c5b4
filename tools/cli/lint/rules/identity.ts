/** `===`, `switch` and their relatives compare JavaScript objects, and not what signals carry. */
import {
  asCondition,
  bare,
  calledName,
  isInlineFunction,
  isInTestbench,
  ownerOfValue,
  quote,
  receiverOf,
} from "../syntax.ts";
import type { Types } from "../types.ts";
import { type Binary, type Call, type Expression, type Node, ts } from "../typescript.ts";
import type { Context, Rule } from "./rule.ts";

const KIND = "signal compared";
const { NumberLike, BigIntLike, BooleanLike, StringLike } = ts.TypeFlags;
const PRIMITIVE = NumberLike | BigIntLike | BooleanLike | StringLike;

/** How an expression comes by its signal: from a loop over some, from a caller, or in a way that is fixed. */
function roleOf(given: Expression, types: Types): "item" | "element" | "argument" | "fixed" {
  const expression = types.definitionOf(given);
  if (ts.isElementAccessExpression(expression)) return "element";
  if (ts.isCallExpression(expression)) return types.homeOfCallee(expression) ? "fixed" : "item";
  let declaration = ts.isIdentifier(expression) ? types.declarationOf(expression) : undefined;
  while (declaration && ts.isBindingElement(declaration) && ts.isArrayBindingPattern(declaration.parent))
    declaration = declaration.parent.parent;
  if (declaration && ts.isParameter(declaration)) {
    const owner = declaration.parent;
    return isInlineFunction(owner) && ts.isCallExpression(owner.parent) ? "item" : "argument";
  }
  const isVariable = declaration && ts.isVariableDeclaration(declaration);
  return isVariable ? "item" : "fixed";
}

/** `if (port === own) continue`, or `ports.filter((port) => port !== own)`. */
function leavesOneOut(node: Binary): boolean {
  const { parent } = node;
  if (isInlineFunction(parent))
    return (
      ts.isCallExpression(parent.parent) &&
      calledName(parent.parent) === "filter" &&
      node.operatorToken.getText()[0] === "!"
    );
  return ts.isIfStatement(parent) && /^\{?\s*(continue|return;|throw\b)/.test(parent.thenStatement.getText());
}

/** Asking whether two are the very same signal is fair while walking a list of them. */
function asksForIdentity(node: Binary, types: Types): boolean {
  const roles = [node.left, node.right].map((side) => roleOf(side, types));
  if (roles.includes("item") && !roles.includes("fixed")) return true;
  return roles.some((role) => role !== "fixed") && leavesOneOut(node);
}

/** A value is a number, or a bigint above 32 bits, and `===` finds neither equal to anything else. */
function checkValue(value: Expression, other: Expression, { types, report }: Context): void {
  const owner = ownerOfValue(value);
  const width = owner && types.widthOf(owner);
  if (!owner || width === undefined) return;
  const own = width > 32 ? BigIntLike : NumberLike;
  if (types.isAll(other, PRIMITIVE & ~own)) {
    const advice = width > 32 ? "a bigint; compare it with one, such as 0n" : "a number; compare it with one";
    report(
      value,
      KIND,
      `${quote(value, "this")} can never equal ${quote(other, "that")}, since it is ${advice}`,
    );
  } else if (/^-[1-9]/.test(other.getText())) {
    report(value, KIND, `${quote(value, "a value")} is never negative; write ${quote(owner)}.signed.value`);
  }
}

function checkEquality(node: Binary, context: Context): void {
  const { types, report } = context;
  const operator = node.operatorToken.getText();
  if (!/^[=!]==?$/.test(operator)) return;
  const sides = [bare(node.left), bare(node.right)];
  const [signal, other] = types.isHardware(sides[0]) ? sides : sides.toReversed();
  if (!types.isHardware(signal)) {
    if (operator.length === 2) return;
    checkValue(signal, other, context);
    checkValue(other, signal, context);
    return;
  }
  const isSignal = types.isHardware(other);
  if (isSignal ? asksForIdentity(node, types) : !types.isAll(other, PRIMITIVE)) return;
  const isEqual = operator[0] === "=";
  const isBundle = types
    .present(signal)
    .every((type) => types.has(type, "shape") && !types.isSignalType(type));
  const comparison = isBundle
    ? `equal(${quote(signal)}, ${quote(other)})${isEqual ? "" : ".not()"}`
    : `${quote(signal)}.${isEqual ? "eq" : "ne"}(${quote(other)})`;
  const instead = isInTestbench(signal)
    ? `${quote(signal)}.value ${operator} ${quote(other)}${isSignal ? ".value" : ""}`
    : asCondition(node, comparison);
  const isMachine =
    types.isAll(other, StringLike) && types.present(signal).every((type) => types.has(type, "goto"));
  const ofState = isInTestbench(signal) ? `.current ${operator} ${quote(other)}` : `.is(${quote(other)})`;
  report(
    node,
    KIND,
    `${operator} does not look at a signal's value; write ${isMachine ? quote(signal) + ofState : instead}`,
  );
}

function checkCall(call: Call, { types, report }: Context): void {
  const [name, receiver, [first, second]] = [calledName(call), receiverOf(call), call.arguments];
  if (!receiver || !first) return;
  if (["includes", "indexOf", "has", "get"].includes(name) && types.isHardware(first)) {
    const [holder] = types.present(receiver);
    const isKeyed = /^(Readonly)?(Map|Set)$/.test(holder?.symbol?.name ?? "");
    const key = isKeyed ? types.checker.getTypeArguments(holder as never)[0] : holder?.getNumberIndexType();
    if (!key || !types.alternatives(key).every((type) => type.flags & PRIMITIVE)) return;
    const inHardware = name === "get" ? `switchOn(${quote(first)})` : `${quote(first)}.isOneOf(…)`;
    const instead = isInTestbench(first) ? `${quote(first)}.value` : inHardware;
    report(first, KIND, `${name}() does not look at a signal's value; write ${instead}`);
  }
  // These would pass, whatever the signal carries.
  const expectation =
    ts.isPropertyAccessExpression(receiver) && receiver.name.text === "not" && receiver.expression;
  const [actual, expected] =
    expectation && ts.isCallExpression(expectation) && /^to(Be|Equal|StrictEqual)$/.test(name)
      ? [expectation.arguments[0], first]
      : /^not(Deep)?(Strict)?Equal$/.test(name)
        ? [first, second]
        : [];
  if (actual && expected && types.isHardware(actual) && types.isAll(expected, PRIMITIVE))
    report(actual, KIND, `${name}() does not look at a signal's value; write ${quote(actual)}.value`);
}

export const identity: Rule = (node: Node, context: Context): void => {
  const { types, report } = context;
  if (ts.isBinaryExpression(node)) checkEquality(node, context);
  else if (ts.isCallExpression(node)) checkCall(node, context);
  else if (ts.isSwitchStatement(node) && types.isHardware(node.expression)) {
    const cases = node.caseBlock.clauses.filter(ts.isCaseClause);
    if (cases.every(({ expression }) => types.isHardware(expression))) return;
    const subject = quote(node.expression);
    const instead = isInTestbench(node.expression)
      ? `${subject}.value`
      : `switchOn(${subject}).is(…, () => …)`;
    report(node.expression, KIND, `switch does not look at a signal's value; write ${instead}`);
  } else if (ts.isCaseClause(node) && types.isHardware(node.expression)) {
    if (types.isAll(node.parent.parent.expression, PRIMITIVE))
      report(node.expression, KIND, "case does not look at a signal's value; write when(…).elseWhen(…)");
  }
};
