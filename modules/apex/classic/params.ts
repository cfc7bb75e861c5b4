import type { ApexMemoryParams } from "../data-memory.ts";
import type { ApexThreadParams } from "../threads.ts";

/** The latencies and policies of the five-stage APEX machine. A latency is how many cycles later a result can be used. */
export interface ApexClassicParams extends ApexMemoryParams, ApexThreadParams {
  /** The latency of MUL and DIV. */
  readonly mulLatency: number;
  /** The multiplier can start an instruction in every cycle. */
  readonly pipelinedMultiplier: boolean;
  /** At least 2: a cycle for the address, and one in MEM. */
  readonly loadLatency: number;
  readonly fpAddLatency: number;
  readonly fpMulLatency: number;
  readonly fpDivLatency: number;
  /** Whether a result waits for all the older ones of its thread before it enters MEM. */
  readonly writeBack: "out-of-order" | "in-order";
  /** Without it, an instruction waits in D/RF until its operands are in WB. */
  readonly forwarding: boolean;
  /** Cycles lost by a taken branch: 0, 1 or 2. */
  readonly branchPenalty: number;
  /** Whether threads take turns in every cycle, or when one stalls. */
  readonly threadPolicy: "rotate" | "on-stall";
}

export const CLASSIC_DEFAULTS: ApexClassicParams = {
  mulLatency: 3,
  pipelinedMultiplier: false,
  loadLatency: 2,
  fpAddLatency: 1,
  fpMulLatency: 3,
  fpDivLatency: 4,
  writeBack: "out-of-order",
  forwarding: true,
  branchPenalty: 0,
  threadPolicy: "rotate",
};
