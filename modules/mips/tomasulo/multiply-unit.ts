import { input, mux, output } from "../../../hdl/index.ts";
import { Multiplier } from "../../common/multiplier.ts";
import { Cause } from "../cause.ts";
import { MulDivControl } from "../control.ts";
import { Cdb } from "./buses.ts";
import { ExecutionUnit } from "./execution-unit.ts";

/** Multiplies, and for `madd` and `msub` adds to the old HI:LO. Pipelined over four cycles. */
export class MultiplyUnit extends ExecutionUnit {
  issue_control = input(MulDivControl);
  issue_old = input(64);
  result = output(Cdb);

  multiplier = new Multiplier({ width: 32, payload: 5 });

  build(): void {
    const { issue, issue_control: control, multiplier } = this;
    multiplier.flush.assign(this.flush);
    issue.ready.assign(multiplier.ready);
    multiplier.start.assign(issue.valid);
    multiplier.a.assign(issue.rs);
    multiplier.b.assign(issue.rt);
    multiplier.signed.assign(control.signed);
    multiplier.addend.assign(mux(control.accumulate, this.issue_old, 0));
    multiplier.subtract.assign(control.subtract);
    multiplier.payload_in.assign(issue.tag);

    multiplier.take.assign(this.grant);
    this.result.assign({
      valid: multiplier.done,
      tag: multiplier.payload_out,
      hi: multiplier.product.slice(63, 32),
      data: multiplier.product.slice(31, 0),
      branch: 0,
      branch_taken: 0,
      cause: Cause.None,
    });
  }
}
