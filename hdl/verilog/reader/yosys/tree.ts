/** Yosys's syntax tree, read from what `read_verilog -dump_ast1` logs. */

export interface Node {
  /** Yosys's name for it, without `AST_`: `ALWAYS`, `ADD`, `IDENTIFIER`. */
  readonly kind: string;
  /** Without Yosys's leading backslash; empty if it has none. */
  readonly name: string;
  readonly children: Node[];
  /** Such as `signed`, `input` and `port=2`. A constant that was written as a string has `string`,
   * and a node that Yosys gave no line has `placeless`. */
  readonly flags: readonly string[];
  /** The names of its attributes, such as `always_comb`. */
  attributes: readonly string[];
  /** A constant's digits, highest first, of `0`, `1`, `x`, `z` and `?`. */
  readonly bits: string;
  /** Where Yosys found the node, such as `copy2_:14.3-14.9`. */
  place: string;
}

const DUMP = /^Dumping AST before simplification:\r?\n/gm;
const ATTRIBUTE = /ATTR \\?(\S+):/;
const HEAD = /AST_(\w+) <([^>]*)>/;
/** A string is logged as it is, on any number of lines, so only the digits after it tell where it ends. */
const CONSTANT = /(?<=CONSTANT <[^>]*>)( str='[\s\S]*?')? bits='([^']*)'\(\d+\)/;
const NAME = /(?: str='(.*)')?/;
const FLAGS = /((?: [^\s']+)*)/;
const LINE = `( *)(?:${ATTRIBUTE.source}|${HEAD.source}(?:${CONSTANT.source}|${NAME.source})${FLAGS.source})\\r?\\n`;

const hasLine = (place: string): boolean => !/:0\.\d+-/.test(place);

/** Newer versions log `""` as eight zeros. No number is written that short and has eight bits. */
function isEmptyString(bits: string, place: string): boolean {
  const [, from, to] = /\.(\d+)-\d+\.(\d+)$/.exec(place) ?? [];
  return bits === "" || (bits === "00000000" && Number(to) - Number(from) <= 2);
}

/** Many nodes have no line. They take that of their first part that has one, or else that of the whole. */
function fillPlaces(nodes: readonly Node[]): void {
  for (const node of nodes.toReversed())
    if (!hasLine(node.place))
      node.place = node.children.find(({ place }) => hasLine(place))?.place ?? node.place;
  for (const { children, place } of nodes)
    for (const child of children) if (!hasLine(child.place)) child.place = place;
}

const NO_ATTRIBUTES: readonly string[] = [];

/** A large design has a great many nodes, and few different lists of flags. */
function sharedList(lists: Map<string, readonly string[]>, words: string): readonly string[] {
  const list = lists.get(words) ?? words.split(" ");
  lists.set(words, list);
  return list;
}

function readDump(log: string, start: number): Node {
  const lines = new RegExp(LINE, "y");
  lines.lastIndex = start;
  const nodes: Node[] = [];
  const lists = new Map<string, readonly string[]>();
  /** The values of attributes are read into nodes that belong to nothing. */
  const open: { indent: number; node: Pick<Node, "children" | "attributes"> }[] = [];
  let end = start;
  for (let match = lines.exec(log); match; match = lines.exec(log)) {
    const [, { length: indent }, attribute, kind, place, string, bits = "", name = "", flags] = match;
    end = lines.lastIndex;
    while (open.length > 0 && open[open.length - 1].indent >= indent) open.pop();
    const parent = open.at(-1)?.node;
    if (attribute) {
      if (parent) parent.attributes = [...parent.attributes, attribute];
      open.push({ indent, node: { children: [], attributes: [] } });
      continue;
    }
    const isString = kind === "CONSTANT" && (string !== undefined || isEmptyString(bits, place));
    const node: Node = {
      kind,
      name: name.replace(/^(\$abstract)?\\/, ""),
      children: [],
      flags: sharedList(lists, `${flags}${isString ? " string" : ""}${hasLine(place) ? "" : " placeless"}`),
      attributes: NO_ATTRIBUTES,
      bits: kind === "CONSTANT" ? bits || "00000000" : "",
      place,
    };
    nodes.push(node);
    parent?.children.push(node);
    open.push({ indent, node });
  }
  // A form of line that is new must not cut a module short without a word.
  if (!log.startsWith("--- END OF AST DUMP", end))
    return { ...nodes[0], kind: "UNREADABLE", children: [] } as Node;
  fillPlaces(nodes);
  return nodes[0];
}

/** Modules and interfaces, by name. */
export function readTrees(log: string): Map<string, Node> {
  const roots = [...log.matchAll(DUMP)].map((match) => readDump(log, match.index + match[0].length));
  return new Map(roots.toReversed().map((root) => [root.name, root]));
}

export const has = (node: Node, flag: string): boolean => node.flags.includes(flag);

/** The node and all below it, parents first. */
export function nodesUnder(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes;
}
