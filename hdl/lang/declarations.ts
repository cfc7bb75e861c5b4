/** What the language keeps about a declaration besides its entry in the netlist. */
import type { Literal } from "../netlist/probe.ts";
import type { ProblemKind } from "../netlist/problems.ts";
import type { Assign, EnumMembers, Memory, Net, Origin, Words } from "../netlist/types.ts";
import { describeValue, literalFault, widthFault } from "./operand.ts";
import { Bundle, type EnumShape, isEnum, type Leaf, type Shape, widthOf } from "./shape.ts";
import { optionFault, startFieldFault } from "./warnings/names.ts";
import { overflowFault } from "./warnings/numbers.ts";
import type { WarningKind } from "./warnings/warning.ts";

/** One value for a register, and one for each word of a register array. */
export const resetValues = new WeakMap<Net | Memory, Words>();

/** The assignments that `always` adds for a reset. */
export const resetAssignments = new WeakSet<Assign>();

export type Faults = { readonly kind: ProblemKind; readonly message: string }[];

/** Fields are declared before they have names, so their mistakes wait here until elaboration. */
export const declarationFaults = new WeakMap<Net | Memory, Faults>();

/** So do their warnings, under the origin that all the leaves of one declaration share. */
export const declarationWarnings = new WeakMap<
  Origin,
  { readonly kind: WarningKind; readonly message: string }
>();

/** Looks for slips in the options of a register, a register array or a memory. */
export function checkOptions(
  what: string,
  shape: Shape,
  options: unknown,
  known: readonly string[],
  origin: Origin,
): void {
  const note = (kind: WarningKind, message: string | undefined): void => {
    if (message) declarationWarnings.set(origin, { kind, message });
  };
  note("unknown option", optionFault(what, options, known));
  const { reset, init } = (options ?? {}) as { reset?: unknown; init?: unknown };
  for (const value of [reset, init]) {
    // For all but a register, a list is one of words.
    const words = Array.isArray(value) && what !== "a register" ? value : [value];
    if (shape instanceof Bundle)
      note("unknown field", words.map((word) => startFieldFault(shape, word)).find(Boolean));
    note("32-bit arithmetic", overflowFault(value, widthOf(shape)));
  }
}

export function leafShape(
  shape: number | EnumShape,
  faults: Faults,
): { width: number; members?: EnumMembers } {
  const width = widthOf(shape);
  const fault = widthFault(width);
  if (fault) faults.push({ kind: "bad value", message: fault });
  return { width: fault ? 1 : width, members: isEnum(shape) ? shape : undefined };
}

/** A reset or initial value for the leaf at `path`. Fields that are left out are 0. */
export function startValue(given: unknown, path: readonly string[], width: number, faults: Faults): bigint {
  let value = given;
  for (const name of path) {
    if (value === 0) break;
    if (typeof value !== "object") {
      const message = `a bundle starts at an object or at 0, not at ${describeValue(value)}`;
      if (faults.length === 0) faults.push({ kind: "bad value", message });
      return 0n;
    }
    value = (value as Record<string, unknown> | null)?.[name] ?? 0;
  }
  const fault = typeof value === "object" ? "it must be a number" : literalFault(value, width);
  if (!fault) return BigInt.asUintN(width, BigInt(value as Literal));
  if (faults.length === 0) faults.push({ kind: "bad value", message: `reset or initial value: ${fault}` });
  return 0n;
}

/** A value of any shape as one number, laid out as `pack` does. */
export function packedValue(given: unknown, layout: readonly Leaf[], faults: Faults): bigint {
  return layout.reduce(
    (word, { shape, path, low }) => word | (startValue(given, path, widthOf(shape), faults) << BigInt(low)),
    0n,
  );
}
