import {
  allOf,
  always,
  assert,
  bundle,
  cat,
  input,
  Module,
  mux,
  output,
  posedge,
  reg,
  times,
  when,
} from "../../../hdl/index.ts";
import { Multiplier } from "../../common/multiplier.ts";
import { Unit } from "../control.ts";
import { HiLoDivider } from "../hi-lo-divider.ts";
import { dropped, Issued, POSITION, Recovery, Result, Slot, TAG } from "./buses.ts";

const Destination = bundle({ position: POSITION, dest: TAG });

/**
 * The pipelined multiplier and the iterative divider, behind one issue port.
 *
 * Design: each has a result bus of its own, so a result never waits. A recovery drops only what is on the wrong path.
 *
 * Assumption: a division issues only in a cycle in which `divider_ready` is high.
 */
export class MulDivUnit extends Module {
  clk = input(1);
  rst = input(1);
  execute = input(Issued);
  rs = input(32);
  rt = input(32);
  old = { low: input(32), high: input(32) };
  /** A division issues without waiting for `old`. If its divisor is 0 it needs that after all, and must go again. */
  old_missing = input(1);
  replay = output(1);
  recovery = input(Recovery);
  /** A division that issues now can start in the next cycle. */
  divider_ready = output(1);
  product = output(Result);
  quotient = output(Result);

  multiplier = new Multiplier({ width: 32, payload: TAG });
  /** Beside each of the multiplier's stages: whether its instruction is still wanted. */
  wanted = times(4, () => reg(Slot, { reset: 0 }));
  divider = new HiLoDivider({ payload: Destination });

  build(): void {
    for (const unit of [this.multiplier, this.divider]) {
      unit.a.assign(this.rs);
      unit.b.assign(this.rt);
      unit.signed.assign(this.execute.op.muldiv.signed);
      unit.take.assign(1);
    }
    this.#multiply();
    this.#divide();
  }

  #multiply(): void {
    const { multiplier, wanted, recovery, old } = this;
    const { valid, position, op } = this.execute;
    multiplier.start.assign(valid.and(op.unit.eq(Unit.Multiply)));
    multiplier.addend.assign(mux(op.muldiv.accumulate, cat(old.high, old.low), 0));
    multiplier.subtract.assign(op.muldiv.subtract);
    multiplier.payload_in.assign(op.tag.dest);
    multiplier.flush.assign(0);

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const [stage, slot] of wanted.entries()) {
        const from = stage === 0 ? { valid: multiplier.start, position } : wanted[stage - 1];
        slot.next({ valid: from.valid.and(dropped(recovery, from.position).not()), position: from.position });
      }
    });

    const leaving = wanted[wanted.length - 1];
    this.product.assign({
      valid: leaving.valid,
      position: leaving.position,
      dest: multiplier.payload_out,
      low: multiplier.product.slice(31, 0),
      high: multiplier.product.slice(63, 32),
    });
  }

  #divide(): void {
    const { divider, recovery } = this;
    const { valid, position, op } = this.execute;
    const divides = valid.and(op.unit.eq(Unit.Divide));
    this.replay.assign(allOf(divides, this.old_missing, this.rt.eq(0)));
    divider.start.assign(divides.and(this.replay.not()));
    divider.old.assign(cat(this.old.high, this.old.low));
    divider.payload_in.assign({ position, dest: op.tag.dest });
    divider.flush.assign(dropped(recovery, mux(divider.ready, position, divider.payload_out.position)));
    this.divider_ready.assign(divider.ready.and(divider.start.not()));
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(divider.start, () => assert(divider.ready, "a division starts while the divider is busy"));
    });

    this.quotient.assign({
      valid: divider.done,
      position: divider.payload_out.position,
      dest: divider.payload_out.dest,
      low: divider.lo,
      high: divider.hi,
    });
  }
}
