/** Slips that let a testbench run ahead of the design, or check nothing. */
import { bare, calledName, isInlineFunction, quote, receiverOf, returnedBy } from "../syntax.ts";
import type { Types } from "../types.ts";
import { type Call, type Expression, type Node, ts } from "../typescript.ts";
import type { Context, Rule } from "./rule.ts";

const KIND = "missing await";
/** They do their work whether or not anything waits. */
const NEEDS_NO_AWAIT = /^(testbench|finish|put)$/;

function isPromise(expression: Expression, types: Types): boolean {
  const found = types.present(expression);
  return found.length > 0 && found.every((type) => type.symbol?.name === "Promise");
}

/** Promises elsewhere in a program are none of our business. */
function hasBench(node: Node, types: Types): boolean {
  const takesBench = (outer: Node): boolean =>
    ts.isFunctionLike(outer) &&
    outer.parameters.some(
      (parameter) =>
        /\btb\b/.test(parameter.name.getText()) ||
        types.has(types.checker.getTypeAtLocation(parameter), "fork"),
    );
  return ts.findAncestor(node, takesBench) !== undefined;
}

function needsAwait(call: Expression, types: Types): boolean {
  if (!ts.isCallExpression(call) || !isPromise(call, types)) return false;
  const name = calledName(call);
  if (name === "then" || name === "catch" || name === "finally") return false;
  if (types.homeOfCallee(call) === undefined) return hasBench(call, types);
  // At the top of a script, a failure still ends the process.
  return !NEEDS_NO_AWAIT.test(name) && ts.findAncestor(call, ts.isFunctionLike) !== undefined;
}

function checkStatement(call: Expression, { types, report }: Context): void {
  if (!ts.isCallExpression(call)) return;
  const [name, [callback]] = [calledName(call), call.arguments];
  if (needsAwait(call, types)) {
    const message = `nothing waits for ${name || "this call"}(); write await ${quote(call)}, or tb.fork(() => …) to run it alongside`;
    report(call, KIND, message);
  } else if (/^(forEach|map|times)$/.test(name) && hasBench(call, types)) {
    const body = name === "times" ? call.arguments[1] : callback;
    const result = body && types.present(body)[0]?.getCallSignatures()[0]?.getReturnType();
    const isPut =
      isInlineFunction(body) && !body.modifiers && !returnedBy(body).some((each) => needsAwait(each, types));
    if (result?.symbol?.name === "Promise" && !isPut)
      report(body, KIND, `${name}() does not wait for its function; write for (const … of …) { await … }`);
  }
}

function checkAwaited(awaited: Expression, { types, report }: Context): void {
  const found = types.present(awaited);
  if (types.isHardware(awaited))
    report(awaited, KIND, `awaiting a signal waits for nothing; write await tb.wait(${quote(awaited)})`);
  else if (found.length === 1 && types.home(found[0].getCallSignatures()[0]?.declaration))
    report(awaited, KIND, `this function is not called; write await ${quote(awaited)}()`);
}

/** `const before = dut.count` keeps the signal, and not the value that it had. */
function checkExpectation(call: Call, { types, report }: Context): void {
  const [actual, expected] = call.arguments;
  if (calledName(call) !== "expect" || !receiverOf(call) || !expected || !types.isHardware(expected)) return;
  const [a, b] = [actual, expected].map((side) => types.definitionOf(side));
  // An index may have changed between the two.
  if (a.getText() !== b.getText() || /[[(]/.test(a.getText())) return;
  const message = `this compares ${quote(a, "a signal")} with itself; to keep what it was, write ${quote(a)}.value`;
  report(expected, "signal as value", message);
}

/** `tb.sample` keeps what its function returns, and a signal goes on changing. */
function checkSample(call: Call, { types, report }: Context): void {
  const read = call.arguments[1];
  if (calledName(call) !== "sample" || !isInlineFunction(read) || !types.homeOfCallee(call)) return;
  for (const signal of returnedBy(read).filter((returned) => types.isHardware(returned)))
    report(
      signal,
      "signal as value",
      `this is the signal, and not its value before the edge; write ${quote(signal)}.value`,
    );
}

export const testbench: Rule = (node: Node, context: Context): void => {
  if (ts.isExpressionStatement(node)) checkStatement(bare(node.expression), context);
  else if (ts.isAwaitExpression(node)) checkAwaited(bare(node.expression), context);
  else if (ts.isCallExpression(node))
    for (const check of [checkExpectation, checkSample]) check(node, context);
  else if (ts.isIfStatement(node) || ts.isWhileStatement(node)) {
    const condition = bare(node.expression);
    const tested = ts.isPrefixUnaryExpression(condition) ? bare(condition.operand) : condition;
    if (needsAwait(tested, context.types))
      context.report(tested, KIND, `a promise is always true; write await ${quote(tested)}`);
  }
};
