/**
 * The compiler's form of a design: one graph of pure values over the stored state, with wires inlined.
 * Equal nodes are one node. A node has at most 64 bits, except a `cat`, which stands for a wide value until
 * it is sliced. Each node is one or two machine instructions; `narrow.ts` and `wide.ts` lower the rest to these.
 */
import type { Plane } from "./storage.ts";
import type { Arithmetic } from "./wasm.ts";

export type NodeOp =
  | Exclude<Arithmetic, "eqz">
  | "const"
  /** Word `offset` of `plane`. */
  | "state"
  /** Word `args[0]` of `plane`, which is in range. */
  | "word"
  /** The bits of `args[0]` from `offset` up. */
  | "slice"
  | "cat"
  | "sext"
  | "not"
  | "mux"
  /** [subject, default, one arm for each of `keys`]. */
  | "case"
  /** Passes its operands to host operation `offset`; its own value means nothing. */
  | "host"
  /** Reads `plane`, once the host node `args[0]` has filled it. */
  | "hostResult"
  /** A SIMD register of `plane`'s words from `offset` on. `and`, `or` and `xor` take these too. */
  | "words"
  // On SIMD registers, with words of `offset` bytes. `matches` has a bit for each pair of equal words.
  | "splat"
  | "shiftWords"
  | "matches";

export interface Node {
  /** A node's id is greater than that of any of its operands. */
  readonly id: number;
  readonly op: NodeOp;
  readonly width: number;
  readonly args: readonly Node[];
  readonly value: bigint;
  readonly offset: number;
  readonly plane: Plane | undefined;
  readonly keys: readonly number[] | undefined;
  /** All bits from this one up are known to be 0. */
  readonly significant: number;
}

export type Details = Partial<Pick<Node, "value" | "offset" | "plane" | "keys">>;

/** How many bits the result could need if it were not cut to its width. */
export function uncutBits(op: NodeOp, args: readonly Node[]): number {
  if (op === "add") return Math.max(args[0].significant, args[1].significant) + 1;
  if (op === "mul") return args[0].significant + args[1].significant;
  if (op === "shl") return args[0].significant + 2 ** args[1].significant - 1;
  return Number.POSITIVE_INFINITY;
}

function widest(nodes: readonly Node[], first: number): number {
  let most = 0;
  for (let i = first; i < nodes.length; i++) most = Math.max(most, nodes[i].significant);
  return most;
}

function significantBits(
  op: NodeOp,
  width: number,
  args: readonly Node[],
  value: bigint,
  offset: number,
): number {
  switch (op) {
    case "const":
      return value === 0n ? 0 : value.toString(2).length;
    case "cat":
      return width - args[0].width + args[0].significant;
    case "slice":
      return Math.max(0, args[0].significant - offset);
    case "and":
      return Math.min(args[0].significant, args[1].significant);
    case "or":
    case "xor":
      return widest(args, 0);
    case "shr":
      return args[0].significant;
    case "mux":
    case "case":
      return widest(args, 1);
    default:
      return uncutBits(op, args);
  }
}

const NO_DETAILS: Details = {};
const NO_ARGS: readonly Node[] = [];
const [MIX, SMALL_INTEGER] = [0x01000193, 0x3fffffff];

function sameList<T>(a: readonly T[] = [], b: readonly T[] = []): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export class Graph {
  /** By their hash. A node whose place is taken has the next free one. */
  readonly #nodes = new Map<number, Node>();

  constructor() {
    // With the lowest ids, these can become operands of any node that is changed in place.
    for (const value of [0, 1]) this.constant(1, value);
  }

  /** Every node's id is less than this. */
  get size(): number {
    return this.#nodes.size;
  }

  node(op: NodeOp, width: number, args: readonly Node[], details: Details = NO_DETAILS): Node {
    const { value = 0n, offset = 0, plane, keys } = details;
    let hash = Math.imul(op.charCodeAt(0) + 128 * width, MIX) + op.charCodeAt(1);
    for (let i = 0; i < args.length; i++) hash = Math.imul(hash ^ args[i].id, MIX);
    hash = Math.imul(hash ^ offset, MIX) ^ (plane?.address ?? 0);
    if (op === "const") hash ^= Number(value % 1_000_000_007n);
    for (hash = Math.imul(hash, MIX) & SMALL_INTEGER; ; hash++) {
      const known = this.#nodes.get(hash);
      if (!known) break;
      const isAlike =
        known.op === op && known.width === width && known.value === value && known.offset === offset;
      if (isAlike && known.plane === plane && sameList(known.args, args) && sameList(known.keys, keys))
        return known;
    }
    const significant = Math.min(width, significantBits(op, width, args, value, offset));
    const node = { id: this.#nodes.size, op, width, args, value, offset, plane, keys, significant };
    this.#nodes.set(hash, node);
    return node;
  }

  /** The node, on whichever of its operands have others in their place. */
  remade(node: Node, replaced: ReadonlyMap<Node, Node>): Node {
    const args = node.args.map((arg) => replaced.get(arg) ?? arg);
    return this.node(node.op, node.width, args, node);
  }

  constant(width: number, value: bigint | number): Node {
    return this.node("const", width, NO_ARGS, { value: BigInt.asUintN(width, BigInt(value)) });
  }
}
