/** Bounds far above real use, so that a slip such as `memory(2 ** 32, 32)` is refused at once. */
export const LIMITS = {
  signalWidth: 65_536,
  /** Per memory, and for all of a design's state together. */
  stateBits: 2 ** 33,
  memoryWords: 2 ** 28,
  registerArrayWords: 65_536,
  /** Signals, operations, statements and instances in one design. */
  designSize: 2_000_000,
} as const;
