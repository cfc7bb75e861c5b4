/** The instructions for one node. Every value on the stack has zeros above its width. */
import { allOnes } from "../../netlist/bits.ts";
import { type Node, uncutBits } from "./graph.ts";
import type { HostOperations } from "./host.ts";
import type { Plane } from "./storage.ts";
import { type Code, HOST_FUNCTION, I32, Op, Simd, type Size, typeFor, V128, type ValueType } from "./wasm.ts";

const ORDERINGS = new Set<Node["op"]>(["ult", "ule", "slt", "sle"]);

/** Pushes an operand. It is called exactly once for each. */
export type Push = (node: Node) => void;

/** How the function that is being written gets at other nodes. */
export interface Operands {
  readonly push: Push;
  /** Whether a node is written where it is used, so that its own operands may be pushed in its place. */
  isInline(node: Node): boolean;
  /** Where a `state` node's value is now, if it is in memory. */
  addressOf(node: Node): number | undefined;
}

/** Whether a node is whole bytes of a register, which one instruction loads. */
export function isLoadable({ op, width, offset, args }: Node): boolean {
  return op === "slice" && args[0].op === "state" && offset % 8 === 0 && [8, 16, 32].includes(width);
}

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

function concatenate(code: Code, node: Node, { push, isInline }: Operands): void {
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
    // The bits above the highest part fall off the machine's word. Without a mask, V8 also sees rotations.
    const fallsOff =
      low + part.width === bitsOf(type) && part.op === "slice" && part.offset === 0 && isInline(part);
    const source = fallsOff ? part.args[0] : part;
    push(source);
    code.convert(typeFor(source.width), type);
    if (low > 0) code.with("shl", type, low);
    if (started) code.arithmetic("or", type);
    started = true;
  }
  if (fixed !== 0n) code.with("or", type, fixed);
}

/** Pushes an i32 that is 0 if the bit is. V8 makes one comparison of these, which it would not of the bit itself. */
export function pushCondition(code: Code, bit: Node, operands: Operands): void {
  const { op, args, offset } = bit;
  if (op === "not" && operands.isInline(bit)) {
    pushCondition(code, args[0], operands);
    code.arithmetic("eqz");
  } else if (op === "slice" && operands.isInline(bit) && offset < 32) {
    operands.push(args[0]);
    code.convert(typeFor(args[0].width), I32).with("and", I32, 1 << offset);
  } else {
    operands.push(bit);
  }
}

/** A mux without a branch. */
function choose(code: Code, { width, args: [condition, ifTrue, ifFalse] }: Node, operands: Operands): void {
  const { push } = operands;
  const fixed = [ifTrue, ifFalse].find(({ op, value }) => op === "const" && (width === 1 || value === 0n));
  const other = fixed === ifTrue ? ifFalse : ifTrue;
  if (fixed && width === 1) {
    // It is a gate.
    push(condition);
    if ((fixed === ifTrue) !== (fixed.value === 1n)) code.with("xor", I32, 1);
    push(other);
    code.arithmetic(fixed.value ? "or" : "and");
  } else if (fixed && condition.op !== "state" && !operands.isInline(condition)) {
    // The muxes on one condition share its mask, which is `0 - condition` or `condition - 1`.
    const type = typeFor(width);
    if (fixed === ifFalse) code.constant(type, 0);
    push(condition);
    code.convert(I32, type);
    if (fixed === ifTrue) code.constant(type, 1);
    code.arithmetic("sub", type);
    push(other);
    code.arithmetic("and", type);
  } else {
    push(ifTrue);
    push(ifFalse);
    pushCondition(code, condition, operands);
    code.op(Op.select);
  }
}

export function emitNode(code: Code, node: Node, operands: Operands, host: HostOperations): void {
  const { push } = operands;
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
    case "slice": {
      const address = isLoadable(node) ? operands.addressOf(a) : undefined;
      if (address !== undefined) {
        code.loadAt((width / 8) as Size, address + node.offset / 8);
        return;
      }
      push(a);
      if (node.offset > 0) code.with("shr", operandType, node.offset);
      code.convert(operandType, type);
      if (node.offset + width < a.significant) mask(code, width);
      return;
    }
    case "cat":
      concatenate(code, node, operands);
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
      // V8 turns a comparison round for nothing, but takes three instructions to test any other bit for 0.
      if (ORDERINGS.has(a.op) && operands.isInline(a)) code.arithmetic("eqz");
      else code.with("xor", type, allOnes(width));
      return;
    case "popcount":
    case "clz":
    case "ctz":
      push(a);
      code.arithmetic(op, operandType).convert(operandType, type);
      return;
    case "mux":
      choose(code, node, operands);
      return;
    case "host":
      for (const [i, { size, address }] of host.operandPlanes(node).entries()) {
        code.i32(0);
        push(args[i]);
        code.store(size, address);
      }
      code.i32(node.offset).indexed(Op.call, HOST_FUNCTION);
      return;
    case "words":
      code.loadAt(16, plane.address + node.offset * plane.size);
      return;
    case "splat":
      push(a);
      code.simd(Simd.splat[node.offset as Size]);
      return;
    case "shiftWords":
      push(a);
      push(b);
      code.simd(Simd.shr[node.offset as Size]);
      return;
    case "matches":
      push(a);
      push(b);
      code.simd(Simd.eq[node.offset as Size]).simd(Simd.bitmask[node.offset as Size]);
      return;
    case "case":
      throw new Error("a case is always scheduled as a branch");
    default:
      push(a);
      push(b);
      if (type === V128) code.simd(Simd[op as "and" | "or" | "xor"]);
      else code.convert(typeFor(b.width), operandType).arithmetic(op, operandType);
      if ((op === "add" || op === "sub" || op === "mul" || op === "shl") && uncutBits(op, args) > width)
        mask(code, width);
  }
}
