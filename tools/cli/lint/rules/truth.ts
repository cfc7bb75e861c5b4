/** Every place where JavaScript asks whether a value is true. A signal is an object, so it always is. */
import {
  asCondition,
  bare,
  calledName,
  isInlineFunction,
  isInTestbench,
  quote,
  receiverOf,
  returnedBy,
  rootOf,
} from "../syntax.ts";
import type { Types } from "../types.ts";
import { type Binary, type Call, type Expression, type Node, ts } from "../typescript.ts";
import { absence, isAlwaysHardware, isGuard } from "./presence.ts";
import type { Context, Rule } from "./rule.ts";

const KIND = "signal as condition";

const LOGICAL: Readonly<Record<string, string>> = { "&&": "and", "&&=": "and", "||": "or", "||=": "or" };

const CALLBACK_ADVICE: Readonly<Record<string, string>> = {
  some: "anyOf(...list.map(…))",
  every: "allOf(...list.map(…))",
  filter: "when() or mux() on each item",
  find: "mux() or select()",
  findLast: "mux() or select()",
  findIndex: "fromBits(list.map(…)).lowestOne()",
  findLastIndex: "fromBits(list.map(…)).countLeadingZeros()",
};

function isLogical(expression: Expression): expression is Binary {
  return ts.isBinaryExpression(expression) && Object.hasOwn(LOGICAL, expression.operatorToken.getText());
}

function takesTruth(tested: Expression, types: Types): boolean {
  if (!isAlwaysHardware(tested, types)) return false;
  const absent = absence(tested, types);
  return absent === undefined || (absent === "possibly" && !isGuard(tested));
}

function report(signal: Expression, advice: string, context: Context): void {
  const instead = isInTestbench(signal) ? `${quote(signal)}.value` : advice;
  context.report(signal, KIND, `to JavaScript ${quote(signal, "a signal")} is always true; write ${instead}`);
}

function check(given: Expression | undefined, advice: (signal: string) => string, context: Context): void {
  const tested = given && bare(given);
  if (!tested) return;
  // The left side is checked where the operator is, and one finding is enough for the two.
  if (isLogical(tested)) {
    if (!isAlwaysHardware(bare(tested.left), context.types)) check(tested.right, advice, context);
  } else if (ts.isConditionalExpression(tested)) {
    for (const branch of [tested.whenTrue, tested.whenFalse]) check(branch, advice, context);
  } else if (takesTruth(tested, context.types)) report(tested, advice(quote(tested)), context);
}

function checkOperator(node: Binary, context: Context): void {
  const { types } = context;
  const operator = node.operatorToken.getText();
  const [left, right] = [bare(node.left), bare(node.right)];
  const advice = asCondition(node, `${quote(left)}.${LOGICAL[operator]}(${quote(right)})`);
  if (operator.startsWith("??")) {
    if (!isAlwaysHardware(left, types) || absence(left, types)) return;
    const message = `${quote(left, "this signal")} is always there, so ${operator} never gives its right side; choose with mux()`;
    context.report(left, KIND, message);
  } else if (LOGICAL[operator] === "and") {
    check(left, () => advice, context);
  } else if (LOGICAL[operator] === "or") {
    // `inputs[i] || zero` gives a default, but `a[i] || b[i]` is meant as a gate.
    const isDefault = absence(left, types) && (operator === "||=" || !absence(right, types));
    if (!isDefault && isAlwaysHardware(left, types)) check(left, () => advice, context);
  }
}

/** `assert` from Node or a test runner, which an editor may import in place of posedge's. */
function isSoftwareAssert(call: Call, types: Types): boolean {
  const callee = call.expression.getText();
  if (callee === "console.assert") return true;
  if (!/^\w*(assert|ok)(\.ok|\.isOk)?$/i.test(callee)) return false;
  const [declaration] = types.checker.getSymbolAtLocation(rootOf(call))?.declarations ?? [];
  const source = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier.getText() ?? "";
  return /^.((node:)?assert(\/strict)?|vitest|chai).$/.test(source);
}

function checkCall(call: Call, context: Context): void {
  const { types } = context;
  const [name, receiver, [first]] = [calledName(call), receiverOf(call), call.arguments];
  if (name === "Boolean" && !receiver) check(first, (signal) => `${signal}.any()`, context);
  else if (isSoftwareAssert(call, types)) check(first, () => 'assert() from "posedge"', context);
  if (!receiver) return;
  if (name === "toBeTruthy" || name === "toBeFalsy") {
    const subject = ts.isPropertyAccessExpression(receiver) ? receiver.expression : receiver;
    if (ts.isCallExpression(subject)) check(subject.arguments[0], (signal) => `${signal}.value`, context);
  }
  if (!first) return;
  const isWait = name === "wait" && types.homeOfCallee(call) !== undefined;
  if (!isWait && !Object.hasOwn(CALLBACK_ADVICE, name)) return;
  // The user's own class may have a find() or an every() that does take signals.
  const list = types.present(receiver)[0];
  if (!isWait && !(list && types.checker.isArrayLikeType(list))) return;
  const advice = isWait ? "….value" : CALLBACK_ADVICE[name];
  if (isInlineFunction(first)) {
    for (const returned of returnedBy(first)) check(returned, () => advice, context);
    return;
  }
  const result =
    first.getText() === "Boolean" && name !== "filter"
      ? list?.getNumberIndexType()
      : types.present(first)[0]?.getCallSignatures()[0]?.getReturnType();
  if (result && types.alternatives(result).every(types.isHardwareType)) {
    const instead = isInTestbench(call) ? "….value" : advice;
    context.report(first, KIND, `${name}() takes every signal for true; write ${instead}`);
  }
}

export const truth: Rule = (node: Node, context: Context): void => {
  const isWide = (signal: Expression): boolean => (context.types.widthOf(signal) ?? 1) > 1;
  const bit = (signal: Expression, text: string): string => (isWide(signal) ? `${text}.any()` : text);
  if (ts.isIfStatement(node))
    check(node.expression, (signal) => `when(${bit(node.expression, signal)}, () => …)`, context);
  else if (ts.isConditionalExpression(node))
    check(node.condition, (signal) => `mux(${bit(node.condition, signal)}, …, …)`, context);
  else if (ts.isWhileStatement(node) || ts.isDoStatement(node) || ts.isForStatement(node)) {
    const tested = ts.isForStatement(node) ? node.condition : node.expression;
    check(tested, () => "a state machine, or a loop of a fixed length with when() inside", context);
  } else if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    check(
      node.operand,
      (signal) => asCondition(node, `${signal}.${isWide(node.operand) ? "eq(0)" : "not()"}`),
      context,
    );
  else if (ts.isBinaryExpression(node)) checkOperator(node, context);
  else if (ts.isCallExpression(node)) checkCall(node, context);
};
