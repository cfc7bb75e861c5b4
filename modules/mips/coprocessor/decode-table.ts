/** One row for each coprocessor instruction. A column that a row leaves out is 0. */
import { Op } from "./control.ts";
import { COMPARISONS, type CoprocessorMnemonic, type Formatted, suffixed } from "./encoding.ts";

export interface Row {
  readonly op: number;
  readonly double?: true;
  /** Which field names the floating-point register that it writes. */
  readonly dest?: "fd" | "fs" | "ft";
  /** Which names the one that it stores, if not fs. */
  readonly source?: "ft";
  readonly subtract?: true;
  readonly negate?: true;
  readonly rounds?: true;
}

function inFormat(format: Pick<Row, "double">): Record<Formatted, Row> {
  const exact = { ...format, dest: "fd" } as const;
  const rounded = { ...exact, rounds: true } as const;
  const comparisons = COMPARISONS.map((name) => [`c.${name}`, { ...format, op: Op.Compare }]);
  return {
    add: { ...rounded, op: Op.Add },
    sub: { ...rounded, op: Op.Add, subtract: true },
    mul: { ...rounded, op: Op.Multiply },
    div: { ...rounded, op: Op.Divide },
    sqrt: { ...rounded, op: Op.SquareRoot },
    recip: { ...rounded, op: Op.Reciprocal },
    rsqrt: { ...rounded, op: Op.ReciprocalRoot },
    madd: { ...rounded, op: Op.MultiplyAdd },
    msub: { ...rounded, op: Op.MultiplyAdd, subtract: true },
    nmadd: { ...rounded, op: Op.MultiplyAdd, negate: true },
    nmsub: { ...rounded, op: Op.MultiplyAdd, subtract: true, negate: true },

    abs: { ...exact, op: Op.Abs },
    neg: { ...exact, op: Op.Negate },
    mov: { ...exact, op: Op.Move },
    movf: { ...exact, op: Op.MoveOnCondition },
    movt: { ...exact, op: Op.MoveOnCondition },
    movz: { ...exact, op: Op.MoveOnZero },
    movn: { ...exact, op: Op.MoveOnNonZero },

    "round.w": { ...exact, op: Op.ToInteger },
    "trunc.w": { ...exact, op: Op.ToInteger },
    "ceil.w": { ...exact, op: Op.ToInteger },
    "floor.w": { ...exact, op: Op.ToInteger },
    "cvt.w": { ...exact, op: Op.ToIntegerByMode },
    ...(Object.fromEntries(comparisons) as Record<`c.${(typeof COMPARISONS)[number]}`, Row>),
  };
}

export const COPROCESSOR_DECODE_TABLE: Readonly<Record<CoprocessorMnemonic, Row>> = {
  mfc0: { op: Op.FromSystem },
  mtc0: { op: Op.ToSystem },
  eret: { op: Op.Return },

  mfc1: { op: Op.FromFloat },
  mfhc1: { op: Op.FromFloatHigh },
  cfc1: { op: Op.FromControl },
  mtc1: { op: Op.ToFloat, dest: "fs" },
  mthc1: { op: Op.ToFloatHigh, dest: "fs" },
  ctc1: { op: Op.ToControl },

  bc1f: { op: Op.Branch },
  bc1t: { op: Op.Branch },
  bc1fl: { op: Op.Branch },
  bc1tl: { op: Op.Branch },
  movf: { op: Op.MoveGeneral },
  movt: { op: Op.MoveGeneral },

  lwc1: { op: Op.Load, dest: "ft" },
  ldc1: { op: Op.Load, dest: "ft", double: true },
  lwxc1: { op: Op.Load, dest: "fd" },
  ldxc1: { op: Op.Load, dest: "fd", double: true },
  swc1: { op: Op.Store, source: "ft" },
  sdc1: { op: Op.Store, source: "ft", double: true },
  swxc1: { op: Op.Store },
  sdxc1: { op: Op.Store, double: true },

  ...suffixed("s", inFormat({})),
  ...suffixed("d", inFormat({ double: true })),
  "cvt.s.d": { op: Op.ToOtherFormat, dest: "fd", double: true, rounds: true },
  "cvt.d.s": { op: Op.ToOtherFormat, dest: "fd" },
  "cvt.s.w": { op: Op.FromInteger, dest: "fd", rounds: true },
  "cvt.d.w": { op: Op.FromInteger, dest: "fd", double: true },
};
