/** How many random cases a test tries. `POSEDGE_SOAK=50` makes it fifty times as many. */
export function trials(usual: number): number {
  return Math.ceil(usual * Number(process.env.POSEDGE_SOAK ?? 1));
}
