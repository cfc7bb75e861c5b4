/** A member of an enumeration is a plain number, so only the source shows which one it came from. */
import { bare, calledName, ownerOfValue, quote, receiverOf } from "../syntax.ts";
import type { Types } from "../types.ts";
import { type Call, type Expression, type Node, type TypeSymbol, ts } from "../typescript.ts";
import type { Context, Rule } from "./rule.ts";

interface Enumeration {
  readonly name: string;
  readonly members: readonly string[];
}

export function asEnumeration(expression: Expression | undefined, types: Types): Enumeration | undefined {
  const [type, other] = expression ? types.present(expression) : [];
  const names = other ? [] : (type?.getProperties().map(({ name }) => name) ?? []);
  const members = names.filter((name) => !name.startsWith("__@ENUM_WIDTH"));
  return expression && members.length < names.length ? { name: expression.getText(), members } : undefined;
}

/** Follows a field, a variable or a bundle's field back to the shape that it was declared with. */
function declaredIn(symbol: TypeSymbol | undefined, types: Types, depth: number): Enumeration | undefined {
  const [declaration, other] = symbol?.declarations ?? [];
  if (!declaration || other) return undefined;
  if (ts.isBindingElement(declaration)) {
    const name = (declaration.propertyName ?? declaration.name).getText();
    return declaredIn(
      types.checker.getTypeAtLocation(declaration.parent).getProperty(name),
      types,
      depth + 1,
    );
  }
  const source = ts.isBinaryExpression(declaration)
    ? declaration.right
    : (declaration as { initializer?: Expression }).initializer;
  return source && (asEnumeration(source, types) ?? enumerationOf(source, types, depth + 1));
}

function enumerationOf(given: Expression, types: Types, depth = 0): Enumeration | undefined {
  const signal = bare(given);
  if (depth > 8) return undefined;
  if (!ts.isCallExpression(signal)) return declaredIn(types.symbolOf(signal), types, depth);
  const [name, receiver] = [calledName(signal), receiverOf(signal)];
  if (!types.homeOfCallee(signal)) return undefined;
  if (receiver)
    return name === "at" || name === "read" ? enumerationOf(receiver, types, depth + 1) : undefined;
  return asEnumeration(signal.arguments[name === "regArray" || name === "memory" ? 1 : 0], types);
}

/** The expressions that may be the value: those of a list, a `mux`, one of the selects or a `?:`. */
function choicesIn(given: Expression): Expression[] {
  const value = bare(given);
  if (ts.isArrayLiteralExpression(value)) return value.elements.flatMap(choicesIn);
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].flatMap(choicesIn);
  if (ts.isObjectLiteralExpression(value) && value.properties.some(({ name }) => name?.getText() === "when"))
    return value.properties.flatMap((each) =>
      ts.isPropertyAssignment(each) ? choicesIn(each.initializer) : [],
    );
  const isChoice =
    ts.isCallExpression(value) && /^(mux|select|oneHotSelect|prioritySelect)$/.test(calledName(value));
  return isChoice ? value.arguments.flatMap(choicesIn) : [value];
}

function check(
  held: () => Enumeration | undefined,
  values: readonly Expression[],
  { types, report }: Context,
): void {
  for (const member of values.flatMap(choicesIn)) {
    const given = ts.isPropertyAccessExpression(member) && asEnumeration(member.expression, types);
    const wanted = given && held();
    if (!given || !wanted) continue;
    // One enumeration may extend the other.
    const within = (a: Enumeration, b: Enumeration): boolean =>
      a.members.every((name) => b.members.includes(name));
    if (within(given, wanted) || within(wanted, given)) continue;
    const message = `this signal holds a member of ${wanted.name}, and ${quote(member)} is not one; write one such as ${wanted.name}.${wanted.members[0]}`;
    report(member, "wrong enumeration", message);
  }
}

/** The signal that a call compares or drives, and the values that it is given. */
function operandsOf(call: Call): [Expression | undefined, readonly Expression[]] {
  const name = calledName(call);
  if (/^(eq|ne|isOneOf|assign|next)$/.test(name)) return [receiverOf(call), call.arguments];
  if (name === "expect" || name === "force") return [call.arguments[0], call.arguments.slice(1, 2)];
  if (name !== "is") return [undefined, []];
  let start: Expression | undefined = call;
  while (start && ts.isCallExpression(start) && calledName(start) === "is") start = receiverOf(start);
  return [start && ts.isCallExpression(start) ? start.arguments[0] : undefined, call.arguments.slice(0, 1)];
}

export const enumerations: Rule = (node: Node, context: Context): void => {
  const { types } = context;
  if (ts.isCallExpression(node)) {
    const [signal, values] = operandsOf(node);
    if (signal) check(() => enumerationOf(signal, types), values, context);
  } else if (ts.isBinaryExpression(node) && /^(=|[=!]==?)$/.test(node.operatorToken.getText())) {
    const signal = ownerOfValue(node.left);
    if (signal) check(() => enumerationOf(signal, types), [node.right], context);
  } else if (ts.isPropertyAssignment(node) && ts.isCallExpression(node.parent.parent)) {
    const [call, name] = [node.parent.parent, node.name.getText()];
    const [target] = operandsOf(call);
    const held = (): Enumeration | undefined =>
      target
        ? declaredIn(types.present(target)[0]?.getProperty(name), types, 0)
        : /^(reset|init)$/.test(name)
          ? enumerationOf(call, types)
          : undefined;
    check(held, [node.initializer], context);
  }
};
