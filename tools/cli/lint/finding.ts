import type { SourceLocation } from "../../../hdl/netlist/types.ts";

/** A rule's finding, or a warning or an error from elaboration. */
export interface Finding extends SourceLocation {
  readonly kind: string;
  readonly message: string;
}
