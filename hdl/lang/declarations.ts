/** What the language keeps about a declaration besides its entry in the netlist. */
import type { Literal } from "../netlist/probe.ts";
import type { ProblemKind } from "../netlist/problems.ts";
import type { EnumMembers, Memory, Net } from "../netlist/types.ts";
import { describeValue, literalFault, widthFault } from "./operand.ts";
import { type EnumShape, isEnum, widthOf } from "./shape.ts";

/** One value for a register, and one for each word of a register array. */
export const resetValues = new WeakMap<Net | Memory, readonly bigint[]>();

export type Faults = { readonly kind: ProblemKind; readonly message: string }[];

/** Fields are declared before they have names, so their mistakes wait here until elaboration. */
export const declarationFaults = new WeakMap<Net | Memory, Faults>();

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
      faults.push({
        kind: "bad value",
        message: `a bundle starts at an object or at 0, not at ${describeValue(value)}`,
      });
      return 0n;
    }
    value = (value as Record<string, unknown> | null)?.[name] ?? 0;
  }
  const fault = typeof value === "object" ? "it must be a number" : literalFault(value, width);
  if (!fault) return BigInt.asUintN(width, BigInt(value as Literal));
  if (faults.length === 0) faults.push({ kind: "bad value", message: `reset or initial value: ${fault}` });
  return 0n;
}
