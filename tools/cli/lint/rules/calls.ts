/** Arguments that do not say what they seem to. In TypeScript the type checker sees some of them too. */
import { didYouMean } from "../../../../hdl/io/index.ts";
import { bare, calledName, quote, receiverOf } from "../syntax.ts";
import { type Call, type Expression, type Node, type Type, ts } from "../typescript.ts";
import { asEnumeration } from "./enumerations.ts";
import type { Context, Rule } from "./rule.ts";

const BUNDLE_MEMBERS = new Set(["assign", "next", "value", "shape", "choosesAs"]);
const ADVICE: Readonly<Record<string, string>> = {
  and: "chain them, or write allOf(a, b, c)",
  or: "chain them, or write anyOf(a, b, c)",
  eq: "write isOneOf(a, b)",
  bit: "write slice(high, low)",
  select: "put the options in a list",
  oneHotSelect: "put the options in a list",
  link: "link two ends at a time",
  when: "write when(c, () => …).otherwise(() => …)",
  input: "an input takes its shape alone",
  output: "drive it with assign(), or write outputReg()",
  wire: "drive it with assign()",
};

function checkCount(call: Call, { types, report }: Context): void {
  // The `...none` of `mux` and `select` takes no argument.
  const signatures = types
    .present(call.expression)[0]
    .getCallSignatures()
    .filter(({ parameters }) => parameters.at(-1)?.name !== "none");
  const counts = signatures.map(({ declaration, parameters }) =>
    declaration && ts.hasRestParameter(declaration) ? Number.POSITIVE_INFINITY : parameters.length,
  );
  const most = Math.max(...counts);
  const extra = call.arguments[most];
  if (!extra || ts.isSpreadElement(extra)) return;
  const name = calledName(call);
  const advice = Object.hasOwn(ADVICE, name) ? `; ${ADVICE[name]}` : "";
  report(
    extra,
    "extra argument",
    `${name}() takes ${most} argument${most === 1 ? "" : "s"}, and ignores this one${advice}`,
  );
}

function checkFields(bundle: Type, given: Expression, context: Context): void {
  const { types, report } = context;
  const source = bare(given);
  const fields = bundle.getProperties().filter(({ name }) => !BUNDLE_MEMBERS.has(name));
  const isKnown = !types.isSignalType(bundle) && fields.length > 0 && !bundle.getStringIndexType();
  if (!isKnown || !ts.isObjectLiteralExpression(source)) return;
  for (const property of source.properties) {
    if (!property.name || !ts.isIdentifier(property.name)) continue;
    const { text } = property.name;
    const field = fields.find(({ name }) => name === text);
    if (field && ts.isPropertyAssignment(property))
      checkFields(types.checker.getTypeOfSymbol(field), property.initializer, context);
    if (field) continue;
    const names = fields.map(({ name }) => name);
    const hint = didYouMean(text, names) || `; it has ${names.join(", ")}`;
    report(property, "unknown field", `the bundle has no field "${text}", so that is ignored${hint}`);
  }
}

/** `op.eq(Op.Add || Op.Sub)` compares with one number. */
function checkAlternatives(call: Call, { types, report }: Context): void {
  const [name, argument] = [calledName(call), call.arguments[0] && bare(call.arguments[0])];
  if (!/^(eq|ne|is)$/.test(name) || !argument || !ts.isBinaryExpression(argument)) return;
  const { left, operatorToken } = argument;
  const isFixed =
    ts.isLiteralExpression(left) ||
    (ts.isPropertyAccessExpression(left) && asEnumeration(left.expression, types));
  if (operatorToken.kind !== ts.SyntaxKind.BarBarToken || !isFixed) return;
  const instead = name !== "is" ? "isOneOf(a, b)" : ts.isStringLiteral(left) ? "is(a, b)" : "is([a, b], …)";
  report(argument, "extra argument", `|| picks one of these, and drops the other; write ${instead}`);
}

/** `new Array(4).fill(reg(8))` holds one register four times. */
function checkFill(call: Call, { types, report }: Context): void {
  const [filler] = call.arguments;
  if (calledName(call) !== "fill" || !filler) return;
  const isDeclaration =
    ts.isCallExpression(filler) &&
    /^lang\/(declare|pins|stream|interfaces)$/.test(types.homeOfCallee(filler) ?? "");
  const isChild =
    ts.isNewExpression(filler) && types.present(filler).every((type) => types.has(type, "params"));
  if (isDeclaration || isChild)
    report(
      filler,
      "shared hardware",
      `fill() puts this same one in every place; write times(…, () => ${quote(filler)})`,
    );
}

export const calls: Rule = (node: Node, context: Context): void => {
  if (ts.isCallExpression(node)) checkFill(node, context);
  const home = ts.isCallExpression(node) && context.types.homeOfCallee(node);
  if (!home) return;
  checkCount(node, context);
  checkAlternatives(node, context);
  const receiver = receiverOf(node);
  const [bundle, other] = receiver && home === "lang/shaped-types" ? context.types.present(receiver) : [];
  if (bundle && !other && /^(assign|next)$/.test(calledName(node)) && node.arguments[0])
    checkFields(bundle, node.arguments[0], context);
};
