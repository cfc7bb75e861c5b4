/** Tells a module's ports from its inner fields, in its source. Their types do not: an output is a `Wire` like any other. */
import { ts } from "@ts-morph/common";

export interface PortField {
  readonly field: ts.PropertyDeclaration;
  /** Such as `input(32)`. */
  readonly definition: ts.Expression;
}

const DECLARES_PORT = /^(input|output|outputReg)$/;

function makesPort(node: ts.Node): boolean {
  if (ts.isCallExpression(node) && DECLARES_PORT.test(node.expression.getText())) return true;
  return ts.forEachChild(node, makesPort) ?? false;
}

/** What the constructor assigns to a field that has no initialiser. */
function assigned(module: ts.ClassDeclaration, field: ts.PropertyDeclaration): ts.Expression | undefined {
  const statements = module.members.find(ts.isConstructorDeclaration)?.body?.statements ?? [];
  return statements
    .flatMap((statement) => (ts.isExpressionStatement(statement) ? statement.expression : []))
    .filter(ts.isBinaryExpression)
    .find(({ left }) => left.getText() === `this.${field.name.getText()}`)?.right;
}

/** Of the class itself, without those that it inherits. */
export function portFields(module: ts.ClassDeclaration): PortField[] {
  return module.members.filter(ts.isPropertyDeclaration).flatMap((field) => {
    const definition = field.initializer ?? assigned(module, field);
    return definition && makesPort(definition) ? { field, definition } : [];
  });
}
