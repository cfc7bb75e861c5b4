/** Brings a design's warnings to the user: each once, on standard error. */
import { byPlace, formatLocation } from "../../netlist/problems.ts";
import type { SourceLocation } from "../../netlist/types.ts";
import { authorOf } from "./authors.ts";
import { forgetSourceText, isOnPurpose } from "./source-text.ts";
import { lintHook, type PendingWarning, type Warning } from "./warning.ts";

const printed = new Set<string>();

/** A place in a loop, or in a module with several instances, counts once. */
function keyOf({ kind, location }: Pick<Warning, "kind" | "location">): string {
  return `${location.file}:${location.line}:${location.column}:${kind}`;
}

function confirmed(pending: readonly PendingWarning[]): Warning[] {
  const warnings = new Map<string, Warning>();
  for (const { kind, message, origin, holds } of pending) {
    if (holds && !holds((): SourceLocation | undefined => origin.locate())) continue;
    const location = origin.locate();
    if (!location || warnings.has(keyOf({ kind, location })) || isOnPurpose(location)) continue;
    warnings.set(keyOf({ kind, location }), { kind, message: message(), location });
  }
  forgetSourceText();
  return [...warnings.values()].sort(byPlace);
}

export function deliverWarnings(pending: readonly PendingWarning[]): void {
  const warnings = confirmed(pending);
  const hook = lintHook();
  if (hook) {
    for (const warning of warnings) hook(warning);
    return;
  }
  const fresh = warnings.filter(
    (each) => authorOf(each.location.file) === "user" && !printed.has(keyOf(each)),
  );
  if (fresh.length === 0) return;
  const lines = fresh.map(
    ({ kind, message, location }) => `${formatLocation(location)}: warning: ${kind}: ${message}`,
  );
  if (printed.size === 0) lines.push('(If a line is as you mean it, end it with "// on purpose".)');
  for (const warning of fresh) printed.add(keyOf(warning));
  console.warn(lines.join("\n"));
}
