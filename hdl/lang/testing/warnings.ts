import { elaborate } from "../elaborate.ts";
import type { Module } from "../module.ts";
import { LINT_HOOK, type Warning } from "../warnings/warning.ts";

/** Elaborates a design, and gives its warnings as `posedge lint` gets them. */
export function warningsOf(design: Module<object>): Warning[] {
  const warnings: Warning[] = [];
  Reflect.set(globalThis, LINT_HOOK, (warning: Warning) => warnings.push(warning));
  try {
    elaborate(design);
  } finally {
    Reflect.deleteProperty(globalThis, LINT_HOOK);
  }
  return warnings;
}
