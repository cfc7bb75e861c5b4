/** A warning is for hardware that is legal, but probably not what its author meant. */
import type { Expr, Origin, SourceLocation } from "../../netlist/types.ts";

export type WarningKind =
  | "empty body"
  | "discarded value"
  | "unused input"
  | "constant result"
  | "wrong enumeration"
  | "32-bit arithmetic"
  | "unknown field"
  | "unknown option"
  | "overridden"
  | "suspect reset"
  | "clock crossing";

export interface Warning {
  readonly kind: WarningKind;
  readonly message: string;
  readonly location: SourceLocation;
}

/** Judged and worded late, once the whole design is built and every signal has its name. */
export interface PendingWarning {
  readonly kind: WarningKind;
  readonly message: () => string;
  readonly origin: Origin;
  /** A last test. Finding a line is slow, so it is done only if the test asks. */
  readonly holds?: (locate: () => SourceLocation | undefined) => boolean;
}

export interface Computed {
  readonly expr: Expr;
  readonly origin: Origin;
}

/** What is gathered about all instances of one module class in one design. */
export class Watch {
  readonly warnings: PendingWarning[] = [];
  readonly computed: Computed[] = [];
}

/** Noting a place takes a stack trace, so a class is followed for only so many operations, and so many warnings. */
export const WATCH_LIMIT = 1000;

/**
 * While the global object has a function under this symbol, it is given the warnings, with those of library code,
 * and none is printed. The symbol is registered, because a design may import another copy of this package.
 */
export const LINT_HOOK = Symbol.for("posedge.lint");

export function lintHook(): ((warning: Warning) => void) | undefined {
  return (globalThis as { [LINT_HOOK]?: (warning: Warning) => void })[LINT_HOOK];
}
