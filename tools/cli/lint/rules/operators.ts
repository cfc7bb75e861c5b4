/** JavaScript's arithmetic, indexing, assignment and strings, applied to a signal. */
import { didYouMean } from "../../../../hdl/io/index.ts";
import { assignedBy, bare, calledName, isInTestbench, ownerOfValue, quote } from "../syntax.ts";
import { type Binary, type Expression, type Node, ts } from "../typescript.ts";
import type { Context, Rule } from "./rule.ts";

const KIND = "operator on a signal";

// biome-ignore format: a table
const METHODS: Readonly<Record<string, string>> = {
  "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem", "**": "mul",
  "&": "and", "|": "or", "^": "xor", "<<": "shl", ">>": "shr", ">>>": "shr",
  "<": "lt", "<=": "le", ">": "gt", ">=": "ge",
};
const MIRRORED: Readonly<Record<string, string>> = {
  lt: "gt",
  le: "ge",
  gt: "lt",
  ge: "le",
  add: "add",
  mul: "mul",
  and: "and",
  or: "or",
  xor: "xor",
};

/** What some signals have, though their type may say only `Signal`; and `expr`, which the published types hide. */
const SOMETIMES_THERE = new Set(["current", "goto", "is", "on", "expr"]);

function report(signal: Expression, fault: string, inHardware: string, context: Context): void {
  context.report(
    signal,
    KIND,
    `${fault}; write ${isInTestbench(signal) ? `${quote(signal)}.value` : inHardware}`,
  );
}

/** In text a signal is its name, which suits an error about the design but is no value. */
function checkText(part: Expression, context: Context): void {
  if (!isInTestbench(part) || !context.types.isHardware(part)) return;
  context.report(part, KIND, `in text a signal gives its name; for its value, write ${quote(part)}.value`);
}

function driving(target: Expression, value: string, { types }: Context): string {
  const isRegister = types.present(target).every((type) => types.isDrivenBy(type, "next"));
  return `${quote(target)}.${isRegister ? "next" : "assign"}(${value})`;
}

function checkAssignment({ left, right }: Binary, context: Context): void {
  const { types } = context;
  const target = bare(left);
  // MyHDL's `q.next = d`.
  if (
    ts.isPropertyAccessExpression(target) &&
    /^(next|assign)$/.test(target.name.text) &&
    types.isHardware(target.expression)
  )
    context.report(target, KIND, `${target.name.text} is a method; write ${quote(target)}(${quote(right)})`);
  const isDriven = (): boolean =>
    types.present(target).every((type) => types.isDrivenBy(type, "assign") || types.isDrivenBy(type, "next"));
  if (!ts.isPropertyAccessExpression(target) || !types.isHardware(target) || !isDriven()) return;
  const declaration = types.declarationOf(target);
  const isDeclared = declaration && ts.isPropertyDeclaration(declaration) && declaration.initializer;
  const isNumber = types.isAll(
    right,
    ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike | ts.TypeFlags.BooleanLike,
  );
  if (!isNumber && (!isDeclared || ts.findAncestor(target, ts.isConstructorDeclaration))) return;
  const instead = isInTestbench(target)
    ? `${quote(target)}.value = ${quote(right)}`
    : driving(target, quote(right), context);
  context.report(target, KIND, `= would replace the signal, and not drive it; write ${instead}`);
}

function checkBinary(node: Binary, context: Context): void {
  const { types } = context;
  const written = node.operatorToken.getText();
  const operator = assignedBy(node) ? written.slice(0, -1) : written;
  if (written === "=") checkAssignment(node, context);
  if (!Object.hasOwn(METHODS, operator)) return;
  const [left, right] = [bare(node.left), bare(node.right)];
  const owner = ownerOfValue(left);
  if (
    operator === "<" &&
    /^0n?$/.test(right.getText()) &&
    owner &&
    types.present(owner).some(types.isSignalType)
  )
    context.report(
      left,
      "signal compared",
      `${quote(left, "a value")} is never negative; write ${quote(owner)}.signed.value`,
    );
  const [signal, other] = types.isHardware(left) ? [left, right] : [right, left];
  if (!types.isHardware(signal)) return;
  const method = METHODS[operator];
  let instead = `${quote(left)}.${method}(${quote(right)})`;
  if (signal === right)
    instead = MIRRORED[method]
      ? `${quote(right)}.${MIRRORED[method]}(${quote(left)})`
      : `constant(…, ${quote(left)}).${method}(${quote(right)})`;
  // Verilog's nonblocking assignment.
  const isStatement = ts.isExpressionStatement(node.parent) || ts.isArrowFunction(node.parent);
  if (operator === "<=" && isStatement && types.present(left).every((type) => types.isDrivenBy(type, "next")))
    instead = driving(left, quote(right), context);
  const isText = operator === "+" && types.isAll(other, ts.TypeFlags.StringLike);
  if (isText && !isInTestbench(signal)) return;
  report(signal, `JavaScript's ${written} does not work on signals`, instead, context);
}

function checkMember(owner: Expression, name: Node, { types, report }: Context): void {
  const member = name.getText();
  const found = types.present(owner);
  if (found.length === 0 || SOMETIMES_THERE.has(member) || member in Object.prototype) return;
  if (!found.every((type) => types.isSignalType(type) && !type.getProperty(member))) return;
  const members = found[0].getProperties().map((each) => each.name);
  const meant = { length: "width", size: "width", val: "value", v: "value" }[member] ?? member;
  report(name, "unknown field", `a signal has no "${member}"${didYouMean(meant, members)}`);
}

function isArray(hardware: Expression, { types }: Context): boolean {
  return types.present(hardware).some((type) => type.getNumberIndexType() !== undefined);
}

function pickedFrom(hardware: Expression, index: Expression, context: Context): string {
  return `${quote(hardware)}.${isArray(hardware, context) ? "at" : "bit"}(${quote(index)})`;
}

export const operators: Rule = (node: Node, context: Context): void => {
  const { types } = context;
  if (ts.isBinaryExpression(node)) checkBinary(node, context);
  else if (ts.isTemplateSpan(node)) {
    if (!ts.isTaggedTemplateExpression(node.parent.parent)) checkText(node.expression, context);
  } else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const operator = ts.tokenToString(node.operator) as string;
    if (operator === "!" || !types.isHardware(node.operand)) return;
    const signal = quote(node.operand);
    const stepped = driving(node.operand, `${signal}.${operator === "++" ? "add" : "sub"}(1)`, context);
    const instead = { "~": `${signal}.not()`, "-": `${signal}.neg()`, "+": signal }[operator] ?? stepped;
    report(node.operand, `JavaScript's ${operator} does not work on signals`, instead, context);
  } else if (ts.isElementAccessExpression(node)) {
    const { expression: list, argumentExpression: index } = node;
    const [holder] = types.present(list);
    const isIndex = types.isHardware(index) || types.isAll(index, ts.TypeFlags.NumberLike);
    if (
      isIndex &&
      holder &&
      /^lang\/(reg-array|memory)$/.test(types.home(holder.symbol?.declarations?.[0]) ?? "")
    ) {
      const method = types.has(holder, "at") ? "at" : "read";
      context.report(
        node,
        KIND,
        `this is no JavaScript array; write ${quote(list)}.${method}(${quote(index)})`,
      );
    } else if (types.isHardware(index))
      report(
        index,
        "a signal cannot index a JavaScript array",
        types.isHardware(list) ? pickedFrom(list, index, context) : `select(${quote(index)}, ${quote(list)})`,
        context,
      );
    else if (types.isAll(index, ts.TypeFlags.NumberLike) && types.isHardware(list) && !isArray(list, context))
      context.report(node, KIND, `a signal is not an array; write ${quote(list)}.bit(${quote(index)})`);
  } else if (ts.isPropertyAccessExpression(node)) checkMember(node.expression, node.name, context);
  else if (ts.isCallExpression(node)) {
    const name = calledName(node);
    if (!/^(Number|BigInt|parseInt|Math\.\w+)$/.test(node.expression.getText())) return;
    const signal = node.arguments.find((argument) => types.isHardware(argument));
    if (signal)
      report(signal, `${name}() does not work on signals`, "it with a signal's methods and mux()", context);
  }
};
