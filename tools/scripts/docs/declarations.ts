/** A declaration as a user of the package meets it: its signature, its doc comment and its public members. */
import { ts } from "@ts-morph/common";

export type Member = ts.ClassElement | ts.TypeElement;

const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;

function rawComment(node: ts.Node): string {
  return ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.getText() ?? "";
}

export function isInternal(node: ts.Node): boolean {
  return rawComment(node).includes("@internal");
}

/** Without the comment's own marks. Overloads share the comment of the first that has one. */
export function docComment(...overloads: readonly ts.Node[]): string {
  const comment = overloads.map(rawComment).find(Boolean) ?? "";
  return comment
    .replace(/^\/\*\*|\*\/$/g, "")
    .replace(/^[ \t]*\* ?/gm, "")
    .trim();
}

export function publicMembers(declaration: ts.Declaration): Member[] {
  const members: readonly Member[] =
    ts.isClassDeclaration(declaration) || ts.isInterfaceDeclaration(declaration) ? declaration.members : [];
  return members.filter(
    (member) =>
      !(ts.getCombinedModifierFlags(member) & HIDDEN) &&
      !(member.name && ts.isPrivateIdentifier(member.name)) &&
      !isInternal(member),
  );
}

/** An overload that ends in `...none` applies only when a type argument is written out. It adds nothing for a reader. */
function repeatsAnother(overload: ts.Node): boolean {
  return ts.isFunctionLike(overload) && overload.parameters.at(-1)?.name.getText() === "none";
}

/** The body of an overloaded function has a signature that nobody can call. */
export function callable<Declared extends ts.Node>(overloads: readonly Declared[]): readonly Declared[] {
  const bodiless = overloads.filter((each) => !(ts.isFunctionLike(each) && "body" in each && each.body));
  return bodiless.length > 0 ? bodiless.filter((each) => !repeatsAnother(each)) : overloads;
}

/** Code on one line, without its comments. */
export function oneLine(code: string): string {
  return code
    .replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "")
    .replace(/\s+/g, " ")
    .replace(/([(<[]) /g, "$1")
    .replace(/, ([)>\]])| (\))/g, "$1$2")
    .replace(/[,;] }/g, " }")
    .trim();
}

function computesType(type: ts.Node): boolean {
  if (ts.isConditionalTypeNode(type) || ts.isMappedTypeNode(type)) return true;
  return ts.forEachChild(type, computesType) ?? false;
}

/** Where the part of a declaration that is no concern of its user begins. */
function signatureEnd(node: ts.Node): number {
  if (ts.isFunctionLike(node) && "body" in node && node.body) return node.body.pos;
  if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) return node.members.pos - 1;
  if (ts.isTypeAliasDeclaration(node) && computesType(node.type)) return node.type.pos;
  return ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node)
    ? (node.type ?? node).end
    : node.end;
}

export function signature(node: ts.Node): string {
  if (ts.isVariableDeclaration(node) && node.initializer && ts.isAsExpression(node.initializer))
    return `const ${node.name.getText()}: ${node.initializer.type.getText()}`;
  const text = oneLine(node.getSourceFile().text.slice(node.getStart(), signatureEnd(node)));
  const bare = text.replace(/^((export|declare|readonly|override|async) )+| ?[=;]$/g, "");
  return ts.isVariableDeclaration(node) ? `const ${bare}` : bare;
}

/** The names of the types in a declaration's signature. */
export function typesNamed(node: ts.Node): ts.Node[] {
  const cast = ts.isVariableDeclaration(node) && node.initializer && ts.isAsExpression(node.initializer);
  const end = ts.isTypeAliasDeclaration(node) || cast ? node.end : signatureEnd(node);
  const names: ts.Node[] = [];
  const visit = (part: ts.Node): void => {
    if (part.getStart() >= end) return;
    if (ts.isTypeReferenceNode(part)) names.push(part.typeName);
    if (ts.isExpressionWithTypeArguments(part)) names.push(part.expression);
    ts.forEachChild(part, visit);
  };
  visit(node);
  return names;
}

/** Arithmetic on widths and the like, which a user never writes. */
export function isTypeMachinery(declaration: ts.Declaration): boolean {
  if (declaration.getSourceFile().fileName.endsWith("lang/widths.ts")) return true;
  return ts.isTypeAliasDeclaration(declaration) && computesType(declaration.type);
}
