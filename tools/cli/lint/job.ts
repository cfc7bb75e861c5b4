/** What passes between `lint` and the process that builds designs for it. */
import type { SourceLocation } from "../../../hdl/netlist/types.ts";
import type { Finding } from "./finding.ts";

/** An export, and where it is declared. */
export interface Job extends SourceLocation {
  readonly name: string;
}

/** One that is not built, and has no findings, needs parameters. */
export interface Outcome {
  readonly name: string;
  readonly built: boolean;
  readonly findings: readonly Finding[];
}
