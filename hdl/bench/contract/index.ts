export { type Contract, contract } from "./contract.ts";
export type { Report, Violation } from "./report.ts";
export type { Drive, Rules, Sample } from "./types.ts";
