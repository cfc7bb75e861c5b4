import {
  always,
  assert,
  bundle,
  cat,
  comb,
  input,
  mux,
  outputReg,
  posedge,
  switchOn,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Alu } from "../alu.ts";
import { conditionHolds } from "../branch-unit.ts";
import { Cause } from "../cause.ts";
import { Condition } from "../control.ts";
import { Cdb, HiLoMove } from "./buses.ts";
import { ExecutionUnit } from "./execution-unit.ts";

export const IntegerControl = bundle({
  opcode: 3,
  shfamt: 5,
  // Not in the specification.
  opcode_high: 3,
  msb: 5,
  hilo_move: HiLoMove,
  branch: 1,
  condition: Condition,
});

/**
 * Arithmetic, logic, moves, traps and branch conditions, in one cycle.
 *
 * The `outcome` of the issuing instruction goes into `result`, where it waits for the CDB. A branch's target is
 * already in the reorder buffer, so only its direction is found here.
 */
export class IntegerUnit extends ExecutionUnit {
  issue_control = input(IntegerControl);
  issue_old = input(64);
  result = outputReg(Cdb, { reset: 0 });

  alu = new Alu();
  outcome = wire(Cdb);

  build(): void {
    const { issue, result, outcome } = this;
    issue.ready.assign(result.valid.not().or(this.grant));
    outcome.valid.assign(1);
    outcome.tag.assign(issue.tag);
    this.#execute();

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.grant, () => {
        assert(result.valid, "the CDB is granted to an integer unit with no result");
        result.valid.next(0);
      });
      when(issue.valid.and(issue.ready), () => result.next(outcome));
    });
  }

  #execute(): void {
    const { alu, outcome, issue_control: control } = this;
    const { rs, rt } = this.issue;
    const [oldHi, oldLo] = [this.issue_old.slice(63, 32), this.issue_old.slice(31, 0)];
    alu.control.assign({
      op: cat(control.opcode_high, control.opcode),
      shamt: control.shfamt,
      msb: control.msb,
    });
    alu.a.assign(rs);
    alu.b.assign(rt);

    outcome.branch.assign(control.branch);
    comb(() => {
      outcome.branch_taken.assign(0);
      outcome.hi.assign(0);
      outcome.cause.assign(Cause.None);
      when(control.branch, () => {
        // Only bltzal and bgezal have a result: their return address, which came in place of rt.
        outcome.branch_taken.assign(conditionHolds(control.condition, rs, rs.eq(rt)));
        outcome.data.assign(rt);
      }).otherwise(() => {
        switchOn(control.hilo_move)
          .is(HiLoMove.FromHi, () => outcome.data.assign(oldHi))
          .is(HiLoMove.FromLo, () => outcome.data.assign(oldLo))
          .is(HiLoMove.ToHi, () => {
            outcome.hi.assign(rs);
            outcome.data.assign(oldLo);
          })
          .is(HiLoMove.ToLo, () => {
            outcome.hi.assign(oldHi);
            outcome.data.assign(rs);
          })
          .otherwise(() => {
            outcome.data.assign(mux(alu.keep, oldLo, alu.result));
            outcome.cause.assign(alu.cause);
          });
      });
    });
  }
}
