/** How many random cases a test tries. `POSEDGE_SOAK=50` makes it fifty times as many. */
export function trials(usual: number): number {
  return Math.ceil(usual * Number(process.env.POSEDGE_SOAK ?? 1));
}

/** Whether this is the soak, which also runs the tests that are too long for `npm test`. */
export const isSoak: boolean = trials(1) > 1;
