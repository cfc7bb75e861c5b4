export * from "./bench/contract/index.ts";
export * from "./bench/index.ts";
export * from "./bench/stream/index.ts";
export * from "./formal/index.ts";
export * from "./lang/index.ts";
export { AssertionFailure, SimulationError } from "./sim/errors.ts";
export { type ClockOptions, Simulation, type SimulationOptions } from "./sim/simulation.ts";
export * from "./verilog/index.ts";
export * from "./wave/index.ts";
