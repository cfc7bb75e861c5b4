import { bundle, input, output } from "../../../hdl/index.ts";
import { Divider } from "../../common/divider.ts";
import { Cause } from "../core.ts";
import { Cdb } from "./buses.ts";
import { ExecutionUnit } from "./execution-unit.ts";

export const DivideControl = bundle({ signed: 1 });

/** Divides, a bit a cycle and one division at a time. The quotient is for LO and the remainder for HI. */
export class DivideUnit extends ExecutionUnit {
  issue_control = input(DivideControl);
  result = output(Cdb);

  divider = new Divider({ width: 32, payload: 5 });

  build(): void {
    const { issue, divider } = this;
    divider.flush.assign(this.flush);
    issue.ready.assign(divider.ready);
    divider.start.assign(issue.valid);
    divider.a.assign(issue.rs);
    divider.b.assign(issue.rt);
    divider.signed.assign(this.issue_control.signed);
    divider.payload_in.assign(issue.tag);

    divider.take.assign(this.grant);
    this.result.assign({
      valid: divider.done,
      tag: divider.payload_out,
      hi: divider.remainder,
      data: divider.quotient,
      branch: 0,
      branch_taken: 0,
      cause: Cause.None,
    });
  }
}
