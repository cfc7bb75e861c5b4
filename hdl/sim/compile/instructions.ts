/** The instructions for one node. Every value on the stack has zeros above its width. */
import { allOnes } from "../../netlist/bits.ts";
import { type Node, uncutBits } from "./graph.ts";
import type { HostOperations } from "./host.ts";
import type { Plane } from "./storage.ts";
import { type Code, HOST_FUNCTION, I32, Op, typeFor, type ValueType } from "./wasm.ts";

/** Pushes an operand. It is called exactly once for each. */
export type Push = (node: Node) => void;

function bitsOf(type: ValueType): number {
  return type === I32 ? 32 : 64;
}

function mask(code: Code, width: number): void {
  const type = typeFor(width);
  if (width < bitsOf(type)) code.with("and", type, allOnes(width));
}

/** Pushes the byte offset of a word within its plane. */
export function pushOffset(code: Code, plane: Plane, index: Node, push: Push): void {
  push(index);
  code.convert(typeFor(index.width), I32);
  if (plane.size > 1) code.with("shl", I32, Math.log2(plane.size));
}

function concatenate(code: Code, node: Node, push: Push): void {
  const type = typeFor(node.width);
  let low = node.width;
  let fixed = 0n;
  let started = false;
  for (const part of node.args) {
    low -= part.width;
    if (part.op === "const") {
      fixed |= part.value << BigInt(low);
      continue;
    }
    push(part);
    code.convert(typeFor(part.width), type);
    if (low > 0) code.with("shl", type, low);
    if (started) code.arithmetic("or", type);
    started = true;
  }
  if (fixed !== 0n) code.with("or", type, fixed);
}

export function emitNode(code: Code, node: Node, push: Push, host: HostOperations): void {
  const { op, width, args } = node;
  const [a, b] = args;
  const plane = node.plane as Plane;
  const type = typeFor(width);
  const operandType = a ? typeFor(a.width) : type;
  switch (op) {
    case "const":
      code.constant(type, node.value);
      return;
    case "state":
    case "hostResult":
      code.loadAt(plane.size, plane.address + node.offset * plane.size);
      return;
    case "word":
      pushOffset(code, plane, a, push);
      code.load(plane.size, plane.address);
      return;
    case "slice":
      push(a);
      if (node.offset > 0) code.with("shr", operandType, node.offset);
      code.convert(operandType, type);
      if (node.offset + width < a.significant) mask(code, width);
      return;
    case "cat":
      concatenate(code, node, push);
      return;
    case "sext":
      push(a);
      code
        .convert(operandType, type)
        .with("shl", type, bitsOf(type) - a.width)
        .with("sar", type, bitsOf(type) - a.width);
      mask(code, width);
      return;
    case "not":
      push(a);
      if (width === 1) code.arithmetic("eqz");
      else code.with("xor", type, allOnes(width));
      return;
    case "popcount":
    case "clz":
    case "ctz":
      push(a);
      code.arithmetic(op, operandType).convert(operandType, type);
      return;
    case "mux":
      for (const operand of [b, args[2], a]) push(operand);
      code.op(Op.select);
      return;
    case "host":
      for (const [i, { size, address }] of host.operandPlanes(node).entries()) {
        code.i32(0);
        push(args[i]);
        code.store(size, address);
      }
      code.i32(node.offset).indexed(Op.call, HOST_FUNCTION);
      return;
    case "case":
      throw new Error("a case is always scheduled as a branch");
    default:
      push(a);
      push(b);
      code.convert(typeFor(b.width), operandType).arithmetic(op, operandType);
      if ((op === "add" || op === "sub" || op === "mul" || op === "shl") && uncutBits(op, args) > width)
        mask(code, width);
  }
}
