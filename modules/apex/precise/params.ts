import type { ApexMemoryParams } from "../data-memory.ts";

export const SCHEMES = ["rob", "rename-buffers", "history", "future", "checkpoints", "barriers"] as const;

/** How the APEX machine with precise state keeps its registers, and how large and how fast its parts are. */
export interface ApexPreciseParams extends ApexMemoryParams {
  /** How it gets back the registers as they were before the oldest instruction in flight. */
  readonly scheme: "rob" | "rename-buffers" | "history" | "future" | "checkpoints" | "barriers";
  /** Instructions in flight: a power of two, up to 64. */
  readonly windowSize: number;
  /** Rename buffers, or records in the history buffer: a power of two. */
  readonly buffers: number;
  /** Old values that each register can keep, with `checkpoints`. */
  readonly checkpointDepth: number;
  /** Stores in flight: a power of two. */
  readonly storeBuffer: number;
  /** Reservation stations of each unit. */
  readonly stations: number;
  /** Cycles of MUL and DIV. Other integer instructions and stores take 1. */
  readonly mulLatency: number;
  readonly loadLatency: number;
  readonly fpAddLatency: number;
  readonly fpMulDivLatency: number;
  readonly predictor: "bimodal" | "not-taken";
  /** A timer asks for an interrupt whenever this many cycles have passed. With 0 there is no timer. */
  readonly interruptPeriod: number;
}

export const PRECISE_DEFAULTS: ApexPreciseParams = {
  scheme: "rob",
  windowSize: 16,
  buffers: 8,
  checkpointDepth: 4,
  storeBuffer: 4,
  stations: 4,
  mulLatency: 4,
  loadLatency: 3,
  fpAddLatency: 4,
  fpMulDivLatency: 7,
  predictor: "bimodal",
  interruptPeriod: 0,
};
