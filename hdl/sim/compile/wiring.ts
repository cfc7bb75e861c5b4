/** Slices, concatenations and extensions, merged as they are made so that mere wiring costs nothing. */
import type { Graph, Node } from "./graph.ts";
import { LIMB, limbWidths } from "./storage.ts";

export function slice(graph: Graph, source: Node, low: number, width: number): Node {
  if (width === source.width) return source;
  if (low >= source.significant) return graph.constant(width, 0);
  const [inner] = source.args;
  switch (source.op) {
    case "const":
      return graph.constant(width, source.value >> BigInt(low));
    case "slice":
      return slice(graph, inner, source.offset + low, width);
    case "sext": {
      const from = Math.min(low, inner.width - 1);
      return signExtend(graph, slice(graph, inner, from, Math.min(width, inner.width - from)), width);
    }
    case "cat": {
      const parts: Node[] = [];
      let top = source.width;
      for (const part of source.args) {
        const bottom = top - part.width;
        const [from, to] = [Math.max(low, bottom), Math.min(low + width, top)];
        if (from < to) parts.push(slice(graph, part, from - bottom, to - from));
        top = bottom;
      }
      return cat(graph, parts);
    }
    default:
      return graph.node("slice", width, [source], { offset: low });
  }
}

/** The one node that two neighbouring parts amount to, if there is one. */
function merged(graph: Graph, high: Node, low: Node): Node | undefined {
  const width = high.width + low.width;
  if (high.op === "const" && low.op === "const")
    return graph.constant(width, (high.value << BigInt(low.width)) | low.value);
  if (width > LIMB) return undefined;
  if (
    high.op === "slice" &&
    low.op === "slice" &&
    high.args[0] === low.args[0] &&
    high.offset === low.offset + low.width
  ) {
    return slice(graph, low.args[0], low.offset, width);
  }
  const sign = high.op === "sext" ? high.args[0] : high;
  if (sign.width !== 1 || sign.op === "const") return undefined;
  const extended = low.op === "sext" ? low.args[0] : low;
  const [source, top] =
    extended.op === "slice"
      ? [extended.args[0], extended.offset + extended.width - 1]
      : [extended, extended.width - 1];
  const copiesSign =
    sign === extended || (sign.op === "slice" && sign.args[0] === source && sign.offset === top);
  return copiesSign ? signExtend(graph, extended, width) : undefined;
}

/** The first part is the most significant. */
export function cat(graph: Graph, given: readonly Node[]): Node {
  const parts: Node[] = [];
  for (const whole of given) {
    // Long concatenations stay nested, or a chain of them would be copied again at every link.
    const flatten = whole.op === "cat" && (whole.width > LIMB || whole.args.length <= 4);
    for (const part of flatten ? whole.args : [whole]) {
      const both = parts.length > 0 && merged(graph, parts[parts.length - 1], part);
      if (both) parts[parts.length - 1] = both;
      else parts.push(part);
    }
  }
  if (parts.length === 1) return parts[0];
  return graph.node(
    "cat",
    parts.reduce((sum, part) => sum + part.width, 0),
    parts,
  );
}

export function zeroExtend(graph: Graph, node: Node, width: number): Node {
  return width === node.width ? node : cat(graph, [graph.constant(width - node.width, 0), node]);
}

/** Zero-extends or truncates. */
export function resize(graph: Graph, node: Node, width: number): Node {
  return width < node.width ? slice(graph, node, 0, width) : zeroExtend(graph, node, width);
}

export function signExtend(graph: Graph, node: Node, width: number): Node {
  if (width === node.width) return node;
  if (node.op === "const") return graph.constant(width, BigInt.asIntN(node.width, node.value));
  if (node.significant < node.width) return zeroExtend(graph, node, width);
  if (width <= LIMB) return graph.node("sext", width, node.op === "sext" ? node.args : [node]);
  const sign = slice(graph, node, node.width - 1, 1);
  return cat(graph, [...limbWidths(width - node.width).map((part) => signExtend(graph, sign, part)), node]);
}

/** Cuts a value into limbs of 64 bits, the least significant first. */
export function limbs(graph: Graph, node: Node): Node[] {
  return limbWidths(node.width).map((width, i) => slice(graph, node, i * LIMB, width));
}

export function fromLimbs(graph: Graph, parts: readonly Node[]): Node {
  return cat(graph, parts.toReversed());
}
