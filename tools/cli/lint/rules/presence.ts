/** Tells a test of whether a signal is there from a test of its value. */
import { bare, contains, isInTestbench, walk } from "../syntax.ts";
import type { Types } from "../types.ts";
import { type Expression, type Node, ts } from "../typescript.ts";

/** Whether its type, as declared and not as narrowed, has only hardware in it. */
export function isAlwaysHardware(expression: Expression, types: Types): boolean {
  const found = types.of(expression);
  if (found.length === 0 || !found.every(types.isHardwareType)) return false;
  const declaration = types.declarationOf(expression);
  const declared = declaration && types.alternatives(types.checker.getTypeAtLocation(declaration));
  return !declared?.some((type) => type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null));
}

/**
 * TypeScript takes `list[i]` to be there. It is "possibly" absent, and "probably" if it is looked up by a key or a
 * computed index, as in `cache[name]` and `stages[i - 1]`.
 */
export function absence(given: Expression, types: Types): "possibly" | "probably" | undefined {
  const expression = types.definitionOf(given);
  if (ts.isAsExpression(expression))
    return isAlwaysHardware(expression.expression, types) ? undefined : "probably";
  if (ts.isElementAccessExpression(expression)) {
    const index = bare(expression.argumentExpression);
    const isPlain =
      ts.isNumericLiteral(index) || (ts.isIdentifier(index) && types.isAll(index, ts.TypeFlags.NumberLike));
    return isPlain ? "possibly" : "probably";
  }
  const declaration = types.declarationOf(expression);
  if (!declaration || ts.isIndexSignatureDeclaration(declaration) || ts.isMappedTypeNode(declaration)) {
    // A field of an imported Verilog module, or of a record.
    const isField = ts.isPropertyAccessExpression(expression);
    return isField && !isInTestbench(expression) ? "possibly" : undefined;
  }
  if (ts.isBindingElement(declaration))
    return ts.isArrayBindingPattern(declaration.parent) ? "possibly" : undefined;
  if (ts.isParameter(declaration)) {
    const isUntyped = types.checker.getTypeAtLocation(declaration).flags & ts.TypeFlags.Any;
    return isUntyped && !isInTestbench(expression) ? "possibly" : undefined;
  }
  if (ts.isPropertyDeclaration(declaration)) return declaration.exclamationToken ? "probably" : undefined;
  const isSetLater =
    ts.isVariableDeclaration(declaration) &&
    !declaration.initializer &&
    !ts.isForOfStatement(declaration.parent.parent);
  return isSetLater ? "possibly" : undefined;
}

/** Whether the code goes on to use the expression that it tested, or throws, as a test of presence does. */
export function isGuard(tested: Expression): boolean {
  const statement = ts.findAncestor(
    tested,
    (node) => ts.isStatement(node) || ts.isArrowFunction(node),
  ) as Node;
  let leaves = false;
  let throws = false;
  if (ts.isIfStatement(statement)) {
    walk(statement.thenStatement, (node) => {
      throws ||= ts.isThrowStatement(node);
      leaves ||= ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
    });
  }
  const text = tested.getText();
  let isUsed = false;
  walk(leaves ? statement.parent : statement, (node) => {
    isUsed ||=
      node.kind === tested.kind &&
      node.pos >= tested.end &&
      !contains(tested, node) &&
      node.getText() === text;
  });
  return throws || isUsed;
}
