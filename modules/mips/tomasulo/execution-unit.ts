import { input, Module, output } from "../../../hdl/index.ts";

/**
 * What the four units have in common. Each takes an instruction from its queue on an edge at which `issue_valid`
 * and `issue_ready` are high, and later shows a `result`, which it holds until the arbiter's `grant`.
 */
export abstract class ExecutionUnit<Params extends object = Record<never, never>> extends Module<Params> {
  clk = input(1);
  rst = input(1);
  /** Drops everything in the unit. */
  flush = input(1);
  issue = { valid: input(1), ready: output(1), tag: input(5), rs: input(32), rt: input(32) };
  grant = input(1);
}
