/** Arguments and fields that posedge would ignore. In TypeScript the type checker sees some of them too. */
import { didYouMean } from "../../../../hdl/io/index.ts";
import { bare, calledName, receiverOf } from "../syntax.ts";
import { type Call, type Expression, type Node, type Type, ts } from "../typescript.ts";
import type { Context, Rule } from "./rule.ts";

const BUNDLE_MEMBERS = new Set(["assign", "next", "value", "shape", "isShaped"]);
const ADVICE: Readonly<Record<string, string>> = {
  and: "chain them, or write allOf(a, b, c)",
  or: "chain them, or write anyOf(a, b, c)",
  eq: "write isOneOf(a, b)",
  bit: "write slice(high, low)",
  when: "write when(c, () => …).otherwise(() => …)",
  input: "an input takes its shape alone",
  output: "drive it with assign(), or write outputReg()",
  wire: "drive it with assign()",
};

function checkCount(call: Call, { types, report }: Context): void {
  const signatures = types.present(call.expression)[0].getCallSignatures();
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

export const calls: Rule = (node: Node, context: Context): void => {
  const home = ts.isCallExpression(node) && context.types.homeOfCallee(node);
  if (!home) return;
  checkCount(node, context);
  const receiver = receiverOf(node);
  const [bundle, other] = receiver && home === "lang/bundled" ? context.types.present(receiver) : [];
  if (bundle && !other && node.arguments[0]) checkFields(bundle, node.arguments[0], context);
};
