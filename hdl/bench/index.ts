export type { Bench } from "./bench.ts";
export { type TestbenchOptions, testbench } from "./testbench.ts";
