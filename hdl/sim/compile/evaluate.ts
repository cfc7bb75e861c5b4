/** Works out a node without compiling it. */
import { applyOperator } from "../../netlist/evaluate.ts";
import type { Operation } from "../../netlist/types.ts";
import type { Node } from "./graph.ts";
import type { HostOperations } from "./host.ts";
import type { Storage } from "./storage.ts";

/** Applies `each` to the words of two SIMD registers, and puts the results side by side, `width` bits apart. */
function byWord(
  size: number,
  width: number,
  a: bigint,
  b: bigint,
  each: (a: bigint, b: bigint) => bigint,
): bigint {
  const word = (vector: bigint, i: number): bigint =>
    BigInt.asUintN(8 * size, vector >> BigInt(8 * size * i));
  let result = 0n;
  for (let i = 0; i < 16 / size; i++) result |= each(word(a, i), word(b, i)) << BigInt(width * i);
  return result;
}

/** The value of a node that reads no storage. `values` has those of its operands, by their ids. */
export function applied(node: Node, values: readonly bigint[]): bigint {
  const { op, width, args, offset } = node;
  const a = args.length > 0 ? values[args[0].id] : 0n;
  const b = args.length > 1 ? values[args[1].id] : 0n;
  switch (op) {
    case "const":
      return node.value;
    case "slice":
      return BigInt.asUintN(width, a >> BigInt(offset));
    // The commonest operators are here too, since the general way is slow.
    case "and":
      return a & b;
    case "or":
      return a | b;
    case "xor":
      return a ^ b;
    case "not":
      return width === 1 ? (a === 0n ? 1n : 0n) : BigInt.asUintN(width, ~a);
    case "add":
      return BigInt.asUintN(width, a + b);
    case "cat": {
      let value = a;
      for (let i = 1; i < args.length; i++) value = (value << BigInt(args[i].width)) | values[args[i].id];
      return value;
    }
    case "ne":
      return a === b ? 0n : 1n;
    case "eq":
      return a === b ? 1n : 0n;
    case "mux":
      return a !== 0n ? b : values[args[2].id];
    case "case":
      return values[args[(node.keys as number[]).indexOf(Number(a)) + 2].id];
    case "splat":
      return byWord(offset, 8 * offset, 0n, 0n, () => BigInt.asUintN(8 * offset, a));
    case "shiftWords":
      return byWord(offset, 8 * offset, a, 0n, (word) => word >> b);
    case "matches":
      return byWord(offset, 1, a, b, (x, y) => BigInt(x === y));
    default:
      return applyOperator(
        { op: op === "ctz" ? "lowestOne" : op, width, args } as unknown as Operation,
        args.map(({ id }) => values[id]),
      );
  }
}

/** The value of any node in the present state. */
export function evaluate(
  node: Node,
  values: readonly bigint[],
  storage: Storage,
  host: HostOperations,
): bigint {
  const { op, args, offset, plane } = node;
  if (op === "host") {
    for (const [i, operand] of host.operandPlanes(node).entries())
      storage.write([operand], 0, values[args[i].id]);
    host.perform(offset);
    return 0n;
  }
  if (!plane) return applied(node, values);
  if (op !== "words")
    return BigInt(storage.read([plane], op === "word" ? Number(values[args[0].id]) : offset));
  const start = plane.address + offset * plane.size;
  return storage.bytes
    .subarray(start, start + 16)
    .reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n);
}
