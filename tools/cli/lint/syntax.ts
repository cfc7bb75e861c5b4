/** Small questions about the syntax tree. */
import { type Call, type Expression, type InlineFunction, type Node, ts } from "./typescript.ts";

export function walk(node: Node, visit: (node: Node) => void): void {
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    visit(next);
    ts.forEachChild(next, (child) => void pending.push(child));
  }
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** The expression without the parentheses and `!` around it. */
export function bare(expression: Expression): Expression {
  let inner = expression;
  while (ts.isParenthesizedExpression(inner) || ts.isNonNullExpression(inner)) inner = inner.expression;
  return inner;
}

export function isInlineFunction(node: Node | undefined): node is InlineFunction {
  return node !== undefined && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));
}

/** `add` for `a.add(b)`, and `mux` for `mux(c, a, b)`. */
export function calledName({ expression }: Call): string {
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text;
  return ts.isIdentifier(expression) ? expression.text : "";
}

/** `a` for `a.add(b)`. */
export function receiverOf({ expression }: Call): Expression | undefined {
  return ts.isPropertyAccessExpression(expression) ? expression.expression : undefined;
}

/** `dut.count` for `dut.count.value`. */
export function ownerOfValue(expression: Expression): Expression | undefined {
  const access = bare(expression);
  return ts.isPropertyAccessExpression(access) && access.name.text === "value"
    ? access.expression
    : undefined;
}

/** `dut` for `dut.ports[0].valid`. */
export function rootOf(expression: Expression): Expression {
  let root = bare(expression);
  while (
    ts.isPropertyAccessExpression(root) ||
    ts.isElementAccessExpression(root) ||
    ts.isCallExpression(root)
  )
    root = bare(root.expression);
  return root;
}

export function returnedBy({ body }: InlineFunction): Expression[] {
  if (!ts.isBlock(body)) return [body];
  const returned: Expression[] = [];
  walk(body, (node) => {
    if (
      ts.isReturnStatement(node) &&
      node.expression &&
      ts.findAncestor(node, ts.isFunctionLike) === body.parent
    )
      returned.push(node.expression);
  });
  return returned;
}

/** What `node` sets, if it is `x = …`, `x += …`, `x++` or the like. */
export function assignedBy(node: Node): Expression | undefined {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= FirstAssignment && kind <= LastAssignment ? bare(node.left) : undefined;
  }
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return isUnary && (node.operator === PlusPlusToken || node.operator === MinusMinusToken)
    ? bare(node.operand)
    : undefined;
}

/** The user's own words for a message, or `instead` if they are long. */
export function quote(node: Node, instead = "…"): string {
  const text = node.getText();
  return text.length > 40 || text.includes("\n") ? instead : text;
}

/** Whether the code runs during simulation, where the advice is `.value`, and not while hardware is described. */
export function isInTestbench(node: Node): boolean {
  if (ts.isExpression(node) && rootOf(node).getText() === "dut") return true;
  // At the top of a script, only a `Simulation` gives signals a meaning.
  if (!ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) || ts.isClassLike(outer))) return true;
  const owner = ts.findAncestor(node, (outer) => {
    if (!ts.isFunctionLike(outer)) return false;
    const isAsync = ts.getCombinedModifierFlags(outer) & ts.ModifierFlags.Async;
    const takesBench = outer.parameters.some(({ name }) => /\b(dut|tb)\b/.test(name.getText()));
    return isAsync !== 0 || takesBench || outer.name?.getText() === "build";
  });
  return owner !== undefined && !(ts.isMethodDeclaration(owner) && owner.name.getText() === "build");
}

/** Puts the advice for a condition in the hardware form of the `if` or `?:` that it stands in, if any. */
export function asCondition(node: Node, advice: string): string {
  let { parent } = node;
  while (ts.isParenthesizedExpression(parent)) parent = parent.parent;
  if (ts.isIfStatement(parent)) return `when(${advice}, () => …)`;
  return ts.isConditionalExpression(parent) && contains(parent.condition, node)
    ? `mux(${advice}, …, …)`
    : advice;
}
