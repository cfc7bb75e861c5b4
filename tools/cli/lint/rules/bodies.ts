/** Slips in the bodies of `when` and the like, each of which runs once, whatever its condition. */
import {
  assignedBy,
  bare,
  calledName,
  contains,
  isInlineFunction,
  quote,
  receiverOf,
  rootOf,
  walk,
} from "../syntax.ts";
import type { Types } from "../types.ts";
import { type Call, type Expression, type Node, ts } from "../typescript.ts";
import type { Context, Rule } from "./rule.ts";

/** The call that a function is a body of. A state machine's bodies are the members of an object. */
function callTaking(body: Node): Call | undefined {
  if (!isInlineFunction(body) && !ts.isMethodDeclaration(body)) return undefined;
  let argument: Node = ts.isPropertyAssignment(body.parent) ? body.parent : body;
  if (ts.isObjectLiteralExpression(argument.parent)) argument = argument.parent;
  return ts.isCallExpression(argument.parent) ? argument.parent : undefined;
}

/** The innermost body of a hardware condition around `node`. */
function conditionalBody(node: Node, types: Types): Node | undefined {
  return ts.findAncestor(node, (body) => {
    const call = callTaking(body);
    return call !== undefined && /^lang\/(control|state-machine)$/.test(types.homeOfCallee(call) ?? "");
  });
}

/** The variables and fields on the left of an assignment, which may be a pattern. */
function targetsIn(left: Expression | undefined): Expression[] {
  if (left && ts.isArrayLiteralExpression(left)) return left.elements.flatMap(targetsIn);
  return left && (ts.isIdentifier(left) || ts.isPropertyAccessExpression(left)) ? [left] : [];
}

/**
 * Whether something reads the target where it would expect the condition to have chosen its value. A variable that
 * each body sets for itself, or that is set in one place only, misleads nobody.
 */
function isChosenByCondition(target: Expression, body: Node, types: Types): boolean {
  const declaration = types.declarationOf(target);
  const holder = types.declarationOf(rootOf(target));
  if (!declaration || (holder && contains(body, holder))) return false;
  const writes = new Set<Node>();
  const uses: Node[] = [];
  const name = ts.isPropertyAccessExpression(target) ? target.name.text : target.getText();
  walk(target.getSourceFile(), (node) => {
    for (const written of targetsIn(assignedBy(node))) writes.add(written);
    if (!ts.isIdentifier(node) || node.text !== name || node.parent === declaration) return;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? types.checker.getShorthandAssignmentValueSymbol(node.parent)
      : types.symbolOf(node);
    if (symbol?.declarations?.some((each) => each === declaration))
      uses.push(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node);
  });
  const written = uses.filter((use) => writes.has(use));
  const hasFirstValue =
    ts.isParameter(declaration) || ("initializer" in declaration && declaration.initializer !== undefined);
  if (!hasFirstValue && written.length < 2) return false;
  // A field may be read with the rest of its object.
  if (ts.isPropertyAssignment(declaration)) return true;
  const setters = written.flatMap((write) => conditionalBody(write, types) ?? []);
  return uses.some((use) => !writes.has(use) && !setters.some((setter) => contains(setter, use)));
}

/** `count++;` straight in the body of `always`, on a variable from outside it, as one would write in Verilog. */
function countsEdges(node: Node, target: Expression, types: Types): boolean {
  const isPlain = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  if (isPlain || !ts.isExpressionStatement(node.parent)) return false;
  const body = node.parent.parent.parent;
  const call = body && callTaking(body);
  if (!call || calledName(call) !== "always" || types.homeOfCallee(call) !== "lang/blocks") return false;
  const holder = types.declarationOf(rootOf(target));
  return !holder || !contains(body, holder);
}

export const softwareInCondition: Rule = (node: Node, { types, report }: Context): void => {
  if (
    ts.isCallExpression(node) &&
    receiverOf(node)?.getText() === "console" &&
    conditionalBody(node, types)
  ) {
    const message =
      "this prints once, while the design is built; to print on a clock edge, write display() in always()";
    report(node, "software in a condition", message);
  }
  for (const target of targetsIn(assignedBy(node))) {
    if (countsEdges(node, target, types) && !types.isHardware(target)) {
      const message = `${quote(target, "this")} is JavaScript's, so it changes once, while the design is built; make it a reg() and write next()`;
      report(target, "software in a condition", message);
    }
    const body = conditionalBody(node, types);
    if (!body || !isChosenByCondition(target, body, types)) continue;
    const message = `${quote(target, "this")} is JavaScript's, so it is set whatever the condition; use mux(), or make it a wire and assign() it`;
    report(target, "software in a condition", message);
  }
};

/** The parts of the language whose functions only compute. */
const PURE = /^lang\/(signal|driven|choose|combine|delayed|memory|reg-array|state-machine)$/;

/** The call whose result `node` throws away: a statement's, or that of a body written without braces. */
function discardedBy(node: Node, types: Types): Expression | undefined {
  if (ts.isExpressionStatement(node)) return bare(node.expression);
  if (!ts.isArrowFunction(node) || ts.isBlock(node.body)) return undefined;
  const call = callTaking(node);
  const takesBody = call && /^lang\/(control|state-machine|blocks)$/.test(types.homeOfCallee(call) ?? "");
  return call && (takesBody || calledName(call) === "forEach") ? bare(node.body) : undefined;
}

export const discardedValue: Rule = (node: Node, { types, report }: Context): void => {
  const call = discardedBy(node, types);
  if (
    !call ||
    !ts.isCallExpression(call) ||
    !PURE.test(types.homeOfCallee(call) ?? "") ||
    !types.isHardware(call)
  )
    return;
  const [name, receiver] = [calledName(call), receiverOf(call)];
  const method = ["next", "assign"].find(
    (each) => receiver && types.present(receiver).every((type) => types.isDrivenBy(type, each)),
  );
  const operand = call.arguments.map((argument) => quote(argument)).join(", ");
  let advice = "pass it to assign() or next()";
  if (receiver && name === "is") advice = `to change the state, write ${quote(receiver)}.goto(${operand})`;
  else if (receiver && method)
    advice = `to drive it, write ${quote(receiver)}.${method}(${name === "eq" || name === "le" ? operand : quote(call)})`;
  report(call, "discarded value", `${name}() changes no signal, and nothing takes its result; ${advice}`);
};
