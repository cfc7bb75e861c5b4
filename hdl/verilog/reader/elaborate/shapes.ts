/** The types in declarations. */
import { has, type Node } from "../yosys/tree.ts";
import type { Indices } from "./places.ts";
import { type Range, type Shape, sizeOf, Typedef, vector } from "./symbols.ts";

const SCALAR = vector(1);

export function rangesOf(node: Node, indices: Indices): Range[] {
  if (node.kind === "MULTIRANGE") return node.children.flatMap((each) => rangesOf(each, indices));
  if (node.kind !== "RANGE" || node.children.length !== 2) indices.names.unknown(node);
  const [left, right] = node.children.map((end) => indices.integer(end));
  return [{ left, right }];
}

/** The first member has the highest bits. All of a union's begin at bit 0. */
function structure(node: Node, indices: Indices): Shape {
  const fields = new Map<string, { low: number; shape: Shape }>();
  let width = 0;
  for (const member of node.children.toReversed()) {
    // Yosys has been at work on a struct from a package, and has left only the place of each member.
    const [, high, low] = /\brange=\[(\d+):(\d+)\]/.exec(member.flags.join(" ")) ?? [];
    const isPlaced = has(member, "basic_prep") && member.kind === "STRUCT_ITEM";
    if (isPlaced && (high === undefined || member.children.length > 0)) indices.names.unknown(member);
    const shape = isPlaced
      ? vector(Number(high) - Number(low) + 1, has(member, "signed"))
      : shapeOf(member, member.children, indices);
    fields.set(member.name, { low: node.kind === "UNION" ? 0 : width, shape });
    width = node.kind === "UNION" ? Math.max(width, shape.width) : width + shape.width;
  }
  return { ...vector(width, has(node, "signed")), fields };
}

/** `parts` are those children of the declaration that give its packed type. */
export function shapeOf(declaration: Node, parts: readonly Node[], indices: Indices): Shape {
  const { kind } = declaration;
  if (kind === "STRUCT" || kind === "UNION") return structure(declaration, indices);
  const named = parts.find((part) => part.kind === "WIRETYPE");
  const typedef = named && indices.names.find(named.name);
  if (named && !(typedef instanceof Typedef)) indices.names.unknown(named);
  const element = typedef instanceof Typedef ? typedef.get() : undefined;
  const ranges = parts.flatMap((part) => (part === named ? [] : rangesOf(part, indices)));
  if (ranges.length === 0) return element ?? { ...SCALAR, signed: has(declaration, "signed") };
  const width = ranges.reduce((product, range) => product * sizeOf(range), element?.width ?? 1);
  return { width, signed: has(declaration, "signed"), ranges: [...ranges, ...(element?.ranges ?? [])] };
}
