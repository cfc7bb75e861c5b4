import { isAbsolute, relative } from "node:path";
import type { Origin, SourceLocation } from "./types.ts";

export type ProblemKind =
  | "width mismatch"
  | "bad value"
  | "two drivers"
  | "undriven"
  | "inferred latch"
  | "driving an input"
  | "combinational loop"
  | "out of reach"
  | "misuse"
  | "limit";

/** One mistake in a design. */
export interface Problem {
  readonly kind: ProblemKind;
  readonly message: string;
  readonly location: SourceLocation | undefined;
}

export type Report = (kind: ProblemKind, message: string, origin: Origin) => void;

export function formatLocation(location: SourceLocation | undefined): string {
  if (!location) return "unknown place";
  const nearby = isAbsolute(location.file) ? relative(process.cwd(), location.file) : location.file;
  return `${nearby.startsWith("..") ? location.file : nearby}:${location.line}:${location.column}`;
}

export function byPlace(a: Pick<Problem, "location">, b: Pick<Problem, "location">): number {
  const files = (a.location?.file ?? "").localeCompare(b.location?.file ?? "");
  return files || (a.location?.line ?? 0) - (b.location?.line ?? 0);
}

export function placeOf(item: { readonly origin: Origin }): string {
  return formatLocation(item.origin.locate());
}

/** Everything that is wrong with a design, found when it is elaborated. */
export class DesignError extends Error {
  override readonly name = "DesignError";
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const lines = problems.map(
      ({ kind, message, location }) => `${formatLocation(location)}: ${kind}: ${message}`,
    );
    super(lines.length === 1 ? lines[0] : `${lines.length} problems in the design\n${lines.join("\n")}`);
    this.problems = problems;
  }
}
