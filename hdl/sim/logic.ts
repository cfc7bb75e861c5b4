/** Values with unknown bits, and what the operators make of them. */
import { applyOperator } from "../netlist/evaluate.ts";
import type { Expr, Memory, Net, Operation } from "../netlist/types.ts";
import { postorder } from "../netlist/walk.ts";

/** An X, which remembers its history. */
export interface Unknown {
  /** Where it began, as a phrase for a message. */
  readonly source: () => string;
  /** The first few registers and memories that it was stored in since. */
  readonly through: readonly (Net | Memory)[];
  /** How it is shown, if not as x. */
  readonly digit?: "z";
}

export type Bit = 0 | 1 | Unknown;

/** A bigint if every bit is known; otherwise the bits, lowest first. */
export type Logic = bigint | readonly Bit[];

function isUnknown(bit: Bit): bit is Unknown {
  return typeof bit === "object";
}

export function firstUnknown(value: Logic | undefined): Unknown | undefined {
  return typeof value === "object" ? value.find(isUnknown) : undefined;
}

export function toBits(value: Logic, width: number): readonly Bit[] {
  if (typeof value !== "bigint") return value;
  return Array.from(digitsOf(value, width), (digit): Bit => (digit === "1" ? 1 : 0)).reverse();
}

export function fromBits(bits: readonly Bit[]): Logic {
  return bits.some(isUnknown) ? bits : knownPart(bits);
}

/** Binary digits, highest first, with x for an unknown bit. */
export function digitsOf(value: Logic | number, width: number): string {
  if (typeof value !== "object") return value.toString(2).padStart(width, "0");
  return value.reduce((digits: string, bit) => (isUnknown(bit) ? (bit.digit ?? "x") : bit) + digits, "");
}

/** The value with 0 for each unknown bit. */
export function knownPart(value: Logic): bigint {
  return typeof value === "bigint" ? value : BigInt(`0b${digitsOf(value, 0).replace(/[xz]/g, "0")}`);
}

/** A 1 for each unknown bit. */
export function unknownPart(value: Logic): bigint {
  return typeof value === "bigint" ? 0n : knownPart(value.map((bit) => (isUnknown(bit) ? 1 : 0)));
}

export function allUnknown(width: number, unknown: Unknown): Logic {
  return new Array<Bit>(width).fill(unknown);
}

/** Whether some choice of the unknown bits gives `candidate`. */
export function couldBe(value: Logic, candidate: bigint): boolean {
  if (typeof value === "bigint") return value === candidate;
  const wanted = toBits(candidate, value.length);
  return wanted.length === value.length && value.every((bit, i) => isUnknown(bit) || bit === wanted[i]);
}

/** How many values it could stand for. */
export function possibilities(value: Logic): number {
  return typeof value === "bigint" ? 1 : 2 ** value.filter(isUnknown).length;
}

/** One of `options`, when `doubt` hides which: the bits that they agree on stay known. */
export function oneOf(options: readonly Logic[], width: number, doubt: Unknown): Logic {
  const [first, ...rest] = options.map((option) => toBits(option, width));
  return fromBits(first.map((bit, i) => (rest.every((other) => other[i] === bit) ? bit : doubt)));
}

function not(bit: Bit): Bit {
  return isUnknown(bit) ? bit : bit ? 0 : 1;
}

function and(a: Bit, b: Bit): Bit {
  return a === 0 || b === 0 ? 0 : a === 1 ? b : a;
}

function or(a: Bit, b: Bit): Bit {
  return not(and(not(a), not(b)));
}

function xor(a: Bit, b: Bit): Bit {
  return isUnknown(a) ? a : a ? not(b) : b;
}

const GATES = { and, or, xor };

/** As in Verilog: gates, shifts and selections go bit by bit, and arithmetic on any X is all X. */
function applyToUnknown(expr: Operation, values: readonly Logic[], unknown: Unknown): Logic {
  const { op, width, args } = expr;
  const bits = (i: number): readonly Bit[] => toBits(values[i], args[i].width);
  const [a, b] = [bits(0), args.length > 1 ? bits(1) : []];
  const each = (bit: (i: number) => Bit): Logic => fromBits(Array.from({ length: width }, (_, i) => bit(i)));
  switch (op) {
    case "not":
      return each((i) => not(a[i]));
    case "and":
    case "or":
    case "xor":
      return each((i) => GATES[op](a[i], b[i]));
    case "sext":
      return each((i) => a[Math.min(i, a.length - 1)]);
    case "cat":
      return args.map((_, i) => bits(i)).reduceRight((low, high) => low.concat(high));
    case "eq":
    case "ne": {
      const differs = a.map((bit, i) => xor(bit, b[i])).reduce(or);
      return fromBits([op === "ne" ? differs : not(differs)]);
    }
    case "shl":
    case "shr":
    case "sar": {
      if (typeof values[1] !== "bigint") return allUnknown(width, firstUnknown(values[1]) ?? unknown);
      const by = Number(values[1]) * (op === "shl" ? -1 : 1);
      return each((i) => a[i + by] ?? (op === "sar" ? a[width - 1] : 0));
    }
    case "mux":
    case "select": {
      const options = op === "mux" ? [values[2], values[1]] : values.slice(1);
      const possible = options.filter((_, i) => couldBe(values[0], BigInt(i)));
      if (possible.length < possibilities(values[0])) possible.push(0n);
      return oneOf(possible, width, unknown);
    }
    default:
      return allUnknown(width, unknown);
  }
}

export interface LogicState {
  net(net: Net): Logic;
  /** Called only with an address inside the memory. */
  word(memory: Memory, address: number): Logic;
  /** Present if an X may be read as 0. It warns of the signal, and may change the state. */
  excuse?(name: string): void;
}

function compute(expr: Expr, values: readonly Logic[], state: LogicState): Logic {
  const [first] = values;
  const unknown = firstUnknown(values.find((value) => typeof value !== "bigint"));
  switch (expr.op) {
    case "const":
      return expr.value;
    case "net":
      return state.net(expr);
    case "slice":
      if (typeof first === "bigint") return BigInt.asUintN(expr.width, first >> BigInt(expr.low));
      return fromBits(first.slice(expr.low, expr.low + expr.width));
    case "read":
      if (unknown) return allUnknown(expr.width, unknown);
      return Number(first) < expr.memory.depth ? state.word(expr.memory, Number(first)) : 0n;
    default:
      return unknown ? applyToUnknown(expr, values, unknown) : applyOperator(expr, values as bigint[]);
  }
}

/** `known` caches values between calls, and is good for as long as the state is unchanged. */
export function evaluateLogic(root: Expr, state: LogicState, known: Map<Expr, Logic> = new Map()): Logic {
  postorder(
    [root],
    (expr) => known.has(expr),
    (expr) => {
      const values = expr.args.map((arg) => known.get(arg) as Logic);
      known.set(expr, compute(expr, values, state));
    },
  );
  return known.get(root) as Logic;
}
