/**
 * Coprocessor 1, on JavaScript's own arithmetic. A double has more than twice a float's digits, so to work in
 * doubles and then round gives the right float too.
 */
import {
  COMPARISONS,
  type CoprocessorMnemonic,
  type Formatted,
  suffixed,
} from "../../../../modules/mips/coprocessor/encoding.ts";
import { F0, FCSR } from "../../../../modules/mips/core.ts";
import { type FieldName, fieldOf } from "../../../../modules/mips/encoding.ts";
import { Fault } from "../endings.ts";
import { type Precision, realOfWords, wordsOfReal } from "../float-bits.ts";
import type { Execution } from "./execution.ts";
import { branch, type Operation } from "./operations.ts";

/** Where the numbers of the floating-point registers lie. */
const [FR, FT, FS, FD] = ["rs", "rt", "rd", "shamt"] as const;

const SIGN = 0x8000_0000;
const INVALID_INTEGER = 0x7fff_ffff;
/** The control registers: all of FCSR, and its condition codes alone. */
const [CONTROL_STATUS, CONDITION_CODES] = [31, 25];

function registersIn(x: Execution, field: FieldName, precision: Precision): number[] {
  const first = F0 + fieldOf(x.word, field);
  return precision === "single" ? [first] : [first, first + 1];
}

const words = (x: Execution, field: FieldName, precision: Precision): number[] =>
  registersIn(x, field, precision).map((register) => x.get(register));
const real = (x: Execution, field: FieldName, precision: Precision): number =>
  realOfWords(words(x, field, precision));

function setWords(x: Execution, field: FieldName, values: readonly number[]): void {
  for (const [half, value] of values.entries()) x.set(F0 + fieldOf(x.word, field) + half, value);
}

const withSign = (values: number[], change: (high: number) => number): number[] =>
  values.with(-1, change(values.at(-1) ?? 0));
const negated = (values: number[]): number[] => withSign(values, (high) => high ^ SIGN);

const roundingMode = (x: Execution): number => x.get(FCSR) & 3;

function rounded(x: Execution, value: number, precision: Precision): number[] {
  if (roundingMode(x) !== 0) throw Fault.named("FloatingPoint");
  return wordsOfReal(value, precision);
}

const conditionBit = (code: number): number => 1 << (code === 0 ? 23 : 24 + code);
const condition = (x: Execution): boolean => (x.get(FCSR) & conditionBit(fieldOf(x.word, "cc"))) !== 0;
const withCondition = (status: number, code: number, holds: boolean): number =>
  holds ? status | conditionBit(code) : status & ~conditionBit(code);
const CODES = [0, 1, 2, 3, 4, 5, 6, 7];

function roundToEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function inPrecision(precision: Precision): Record<Formatted, Operation> {
  const round = precision === "single" ? Math.fround : Number;
  const arithmetic =
    (value: (fs: number, ft: number) => number): Operation =>
    (x) =>
      setWords(x, FD, rounded(x, value(real(x, FS, precision), real(x, FT, precision)), precision));
  const multiplyAdd =
    (sign: 1 | -1, finish = (values: number[]) => values): Operation =>
    (x) => {
      const product = round(real(x, FS, precision) * real(x, FT, precision));
      setWords(x, FD, finish(rounded(x, product + sign * real(x, FR, precision), precision)));
    };
  const moveIf =
    (test: (x: Execution) => boolean): Operation =>
    (x) =>
      test(x) && setWords(x, FD, words(x, FS, precision));
  const toInteger =
    (rounding: (value: number) => number): Operation =>
    (x) => {
      const value = rounding(real(x, FS, precision));
      setWords(x, FD, [value >= -(2 ** 31) && value < 2 ** 31 ? value : INVALID_INTEGER]);
    };
  const compare: Operation = (x) => {
    const [a, b] = [real(x, FS, precision), real(x, FT, precision)];
    const relation = a < b ? 4 : a === b ? 2 : a > b ? 0 : 1;
    x.set(FCSR, withCondition(x.get(FCSR), fieldOf(x.word, "compareCc"), (x.word & relation) !== 0));
  };
  return {
    add: arithmetic((a, b) => a + b),
    sub: arithmetic((a, b) => a - b),
    mul: arithmetic((a, b) => a * b),
    div: arithmetic((a, b) => a / b),
    sqrt: arithmetic(Math.sqrt),
    recip: arithmetic((a) => 1 / a),
    rsqrt: arithmetic((a) => 1 / round(Math.sqrt(a))),
    madd: multiplyAdd(1),
    msub: multiplyAdd(-1),
    nmadd: multiplyAdd(1, negated),
    nmsub: multiplyAdd(-1, negated),
    abs: (x) =>
      setWords(
        x,
        FD,
        withSign(words(x, FS, precision), (high) => high & ~SIGN),
      ),
    neg: (x) => setWords(x, FD, negated(words(x, FS, precision))),
    mov: moveIf(() => true),
    movf: moveIf((x) => !condition(x)),
    movt: moveIf(condition),
    movz: moveIf((x) => x.rt === 0),
    movn: moveIf((x) => x.rt !== 0),
    "round.w": toInteger(roundToEven),
    "trunc.w": toInteger(Math.trunc),
    "ceil.w": toInteger(Math.ceil),
    "floor.w": toInteger(Math.floor),
    // MIPS32 rounds to nearest in mode 0. MARS and SPIM truncate, and programs count on that.
    "cvt.w": (x) => toInteger([Math.trunc, Math.trunc, Math.ceil, Math.floor][roundingMode(x)])(x),
    ...(Object.fromEntries(COMPARISONS.map((name) => [`c.${name}`, compare])) as Record<
      `c.${(typeof COMPARISONS)[number]}`,
      Operation
    >),
  };
}

/** Both words of a double are checked before either moves. Like SPIM, it asks only that each be aligned. */
const access =
  (use: "load" | "store", precision: Precision, field: FieldName): Operation =>
  (x) => {
    const address = (x.rs + (field === FT ? x.immediate : x.rt)) >>> 0;
    const places = registersIn(x, field, precision).map((register, half) => [
      register,
      (address + 4 * half) >>> 0,
    ]);
    const kind = use === "load" ? "Load" : "Store";
    if (address % 4 !== 0) throw Fault.named(`Misaligned${kind}`, address);
    if (!places.every(([, at]) => x.isMemory(at, use))) throw Fault.named(`Bad${kind}`, address);
    for (const [register, at] of places)
      if (use === "load") x.set(register, x.load(at, 4, address));
      else x.store(at, 4, x.get(register), address);
  };

export const COPROCESSOR_1: Record<Exclude<CoprocessorMnemonic, "mfc0" | "mtc0" | "eret">, Operation> = {
  ...suffixed("s", inPrecision("single")),
  ...suffixed("d", inPrecision("double")),
  "cvt.s.d": (x) => setWords(x, FD, rounded(x, real(x, FS, "double"), "single")),
  "cvt.s.w": (x) => setWords(x, FD, rounded(x, x.get(F0 + x.rd) | 0, "single")),
  "cvt.d.s": (x) => setWords(x, FD, wordsOfReal(real(x, FS, "single"), "double")),
  "cvt.d.w": (x) => setWords(x, FD, wordsOfReal(x.get(F0 + x.rd) | 0, "double")),

  mfc1: (x) => x.setRt(x.get(F0 + x.rd)),
  mfhc1: (x) => x.setRt(x.get(F0 + x.rd + 1)),
  mtc1: (x) => x.set(F0 + x.rd, x.rt),
  mthc1: (x) => x.set(F0 + x.rd + 1, x.rt),
  cfc1: (x) => {
    const status = x.get(FCSR);
    const codes = CODES.reduce((bits, code) => (status & conditionBit(code) ? bits | (1 << code) : bits), 0);
    x.setRt(x.rd === CONTROL_STATUS ? status : x.rd === CONDITION_CODES ? codes : 0);
  },
  ctc1: (x) => {
    const withCodes = CODES.reduce(
      (status, code) => withCondition(status, code, ((x.rt >> code) & 1) === 1),
      x.get(FCSR),
    );
    if (x.rd === CONTROL_STATUS || x.rd === CONDITION_CODES)
      x.set(FCSR, x.rd === CONTROL_STATUS ? x.rt : withCodes);
  },

  bc1f: branch((x) => !condition(x)),
  bc1t: branch(condition),
  bc1fl: branch((x) => !condition(x), { likely: true }),
  bc1tl: branch(condition, { likely: true }),
  movf: (x) => !condition(x) && x.setRd(x.rs),
  movt: (x) => condition(x) && x.setRd(x.rs),

  lwc1: access("load", "single", FT),
  ldc1: access("load", "double", FT),
  swc1: access("store", "single", FT),
  sdc1: access("store", "double", FT),
  lwxc1: access("load", "single", FD),
  ldxc1: access("load", "double", FD),
  swxc1: access("store", "single", FS),
  sdxc1: access("store", "double", FS),
};
