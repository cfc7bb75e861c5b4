/** Verilator's XML, which is elements and attributes alone, and its table of types. */
import type { FoundSignal } from "./hierarchy.ts";

export interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: Element[];
}

type Shape = Pick<FoundSignal, "width" | "words">;

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const BIT_TYPES = new Set(["logic", "bit", "byte", "shortint", "int", "longint", "integer", "time"]);

/** A number stands for one byte of UTF-8. */
function decoded(text: string): string {
  if (!text.includes("&")) return text;
  const bytes = text.replace(/&(#?)(\w+);/g, (_, number, name) =>
    number ? String.fromCharCode(Number(name) & 0xff) : ENTITIES[name],
  );
  return Buffer.from(bytes, "latin1").toString();
}

/** Gives the outermost element. */
export function parseElements(xml: string): Element {
  const open: Element[] = [{ tag: "", attributes: {}, children: [] }];
  for (const [, closing, tag, rest] of xml.matchAll(/<(\/?)(\w+)([^>]*)>/g)) {
    if (closing) {
      open.pop();
      continue;
    }
    const attributes = Object.fromEntries(
      [...rest.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, decoded(value)]),
    );
    const element = { tag, attributes, children: [] };
    open[open.length - 1].children.push(element);
    if (!rest.endsWith("/")) open.push(element);
  }
  return open[0].children[0];
}

/** The element and all within it. */
export function descendants(element: Element): Element[] {
  const all = [element];
  for (const { children } of all) for (const child of children) all.push(child);
  return all;
}

/** Gives a constant's value, unless it has x or z bits or is not a number. */
export function constantOf({ attributes }: Element): bigint | undefined {
  const [, width, signed, digits] = /^(\d+)'(s?)h([\da-f]+)$/.exec(attributes.name) ?? [];
  if (!digits) return undefined;
  return signed ? BigInt.asIntN(Number(width), BigInt(`0x${digits}`)) : BigInt(`0x${digits}`);
}

export class Types {
  readonly #byId: ReadonlyMap<string, Element>;

  constructor(table: Element) {
    this.#byId = new Map(table.children.map((type) => [type.attributes.id, type]));
  }

  /** Gives a type's shape. A real, a string or a queue has none. */
  shapeOf(id: string): Shape | undefined {
    const type = this.#byId.get(id);
    if (!type) return undefined;
    const { tag, attributes, children } = type;
    if (tag === "basicdtype") {
      const { name, left = 0, right = 0 } = attributes;
      return BIT_TYPES.has(name) ? { width: Math.abs(Number(left) - Number(right)) + 1 } : undefined;
    }
    if (tag === "structdtype" || tag === "uniondtype") {
      const members = children.map((member) => this.shapeOf(member.attributes.sub_dtype_id));
      const widths = members.flatMap((member) => (member && !member.words ? [member.width] : []));
      if (widths.length < members.length) return undefined;
      return { width: tag === "uniondtype" ? Math.max(...widths) : widths.reduce((a, b) => a + b, 0) };
    }
    const inner = this.shapeOf(attributes.sub_dtype_id);
    if (!inner || tag === "refdtype" || tag === "enumdtype") return inner;
    if (tag !== "packarraydtype" && tag !== "unpackarraydtype") return undefined;
    const [left, right] = children[0].children.map((bound) => Number(constantOf(bound)));
    const count = Math.abs(left - right) + 1;
    if (tag === "packarraydtype") return { width: inner.width * count };
    const words = inner.words
      ? { first: 0, count: count * inner.words.count }
      : { first: Math.min(left, right), count };
    return { width: inner.width, words };
  }
}
