/** What MARS and SPIM do differently in coprocessor 0. */
export interface Conventions {
  /** The bits of Cause that show each device's interrupt. */
  readonly keyboardBit: number;
  readonly displayBit: number;
  /** Status after reset. */
  readonly status: number;
  /** Cycles for each step of Count; a power of two. */
  readonly countPeriod: number;
  /**
   * A handler clears the timer's or the display's interrupt by writing Cause with its bit at 0. Otherwise only Compare
   * clears the timer's, and the display's ends when a handler that was entered for it alone returns.
   */
  readonly causeAcknowledges: boolean;
}

export const CONVENTIONS = {
  mars: { keyboardBit: 8, displayBit: 9, status: 0x0000_ff11, countPeriod: 1, causeAcknowledges: false },
  // SPIM's Count follows the time of day, so its programs expect many instructions between two steps.
  spim: { keyboardBit: 11, displayBit: 10, status: 0x3000_ff10, countPeriod: 256, causeAcknowledges: true },
} as const satisfies Record<string, Conventions>;

/** The bits of Cause that show the core's `interrupt` input and the timer. */
export const EXTERNAL_BIT = 12;
export const TIMER_BIT = 15;
