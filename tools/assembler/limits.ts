/** Bounds far above real programs, so that a runaway one is refused quickly. */
export const LIMITS = {
  /** Statements, once includes and macros are expanded. */
  statements: 500_000,
  /** Names, numbers and punctuation, after the same expansion. */
  tokens: 3_000_000,
  macroDepth: 100,
  includeDepth: 32,
  includes: 1_000,
  /** Parentheses inside parentheses, and constants defined by constants. */
  expressionDepth: 100,
  /** Errors reported before giving up. */
  errors: 50,
} as const;
