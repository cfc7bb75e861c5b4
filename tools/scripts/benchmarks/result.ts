/** What one row of the benchmark takes and gives. */
export interface Result {
  readonly name: string;
  readonly ratio: number;
  readonly unit: "cycles/s" | "s";
  readonly posedge: number;
  readonly verilator?: number;
  readonly icarus?: number;
  readonly [detail: string]: unknown;
}

export interface Setup {
  readonly name: string;
  readonly folder: string;
  readonly runs: number;
  /** About how long the other simulator runs each time. */
  readonly seconds: number;
}

export type Case = (setup: Setup) => Promise<Result>;
