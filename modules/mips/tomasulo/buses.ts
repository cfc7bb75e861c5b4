/** The buses of the Dispatch Unit specification. A field's full name, such as `cdb_tag`, is the specification's. */
import { bundle, enumeration } from "../../../hdl/index.ts";

export const TAGS = 32;

/** A tag with its valid bit, which is bit 5 when packed. */
export const Token = bundle({ valid: 1, tag: 5 });

export const InstType = enumeration(2, { Register: 0b00, Branch: 0b01, Store: 0b10 });

/** The common data bus: one finished result a cycle. */
export const Cdb = bundle({ valid: 1, tag: 5, data: 32, branch: 1, branch_taken: 1 });

/** The oldest instruction, as it leaves the reorder buffer. */
export const RetireBus = bundle({
  valid: 1,
  rd_tag: 5,
  rd_reg: 5,
  data: 32,
  pc: 32,
  branch: 1,
  branch_taken: 1,
  store_ready: 1,
});
