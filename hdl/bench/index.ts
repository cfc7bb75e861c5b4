export type { Duration, Timescale } from "../sim/time.ts";
export type { Bench, ResetOptions } from "./bench.ts";
export { Random } from "./random.ts";
export type { Recording } from "./recording.ts";
export type { BenchEvent, Lock, Queue } from "./sync.ts";
export type { Task } from "./task.ts";
export { type TestbenchOptions, testbench } from "./testbench.ts";
