import { bundle, input, output } from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { HiLoDivider } from "../hi-lo-divider.ts";
import { Cdb } from "./buses.ts";
import { ExecutionUnit } from "./execution-unit.ts";

export const DivideControl = bundle({ signed: 1 });

/** Divides, a bit a cycle and one division at a time. The quotient is for LO and the remainder for HI. */
export class DivideUnit extends ExecutionUnit {
  issue_control = input(DivideControl);
  /** HI:LO, which only a division by zero needs and waits for. */
  issue_old = input(64);
  issue_old_missing = input(1);
  result = output(Cdb);

  divider = new HiLoDivider({ payload: 5 });

  build(): void {
    const { issue, divider } = this;
    divider.flush.assign(this.flush);
    const waits = this.issue_old_missing.and(issue.rt.eq(0));
    issue.ready.assign(divider.ready.and(waits.not()));
    divider.start.assign(issue.valid.and(waits.not()));
    divider.old.assign(this.issue_old);
    divider.a.assign(issue.rs);
    divider.b.assign(issue.rt);
    divider.signed.assign(this.issue_control.signed);
    divider.payload_in.assign(issue.tag);

    divider.take.assign(this.grant);
    this.result.assign({
      valid: divider.done,
      tag: divider.payload_out,
      hi: divider.hi,
      data: divider.lo,
      branch: 0,
      branch_taken: 0,
      cause: Cause.None,
    });
  }
}
