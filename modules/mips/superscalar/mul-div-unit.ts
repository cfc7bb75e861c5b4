import { always, bundle, cat, input, Module, mux, output, posedge, reg, times } from "../../../hdl/index.ts";
import { Divider } from "../../common/divider.ts";
import { Multiplier } from "../../common/multiplier.ts";
import { Unit } from "../control.ts";
import { dropped, Issued, POSITION, Recovery, Result, Slot, TAG } from "./buses.ts";

const Destination = bundle({ position: POSITION, dest: TAG });

/** The pipelined multiplier and the iterative divider. A recovery drops only what is on the wrong path. */
export class MulDivUnit extends Module {
  clk = input(1);
  rst = input(1);
  execute = input(Issued);
  rs = input(32);
  rt = input(32);
  old = { low: input(32), high: input(32) };
  recovery = input(Recovery);
  /** A division that issues now can start in the next cycle. */
  divider_ready = output(1);
  product = output(Result);
  quotient = output(Result);

  multiplier = new Multiplier({ width: 32, payload: TAG });
  /** Beside each of the multiplier's stages: whether its instruction is still wanted. */
  wanted = times(4, () => reg(Slot, { reset: 0 }));
  divider = new Divider({ width: 32, payload: Destination });

  build(): void {
    const { multiplier, divider, wanted, recovery, old } = this;
    const { valid, position, op } = this.execute;
    for (const unit of [multiplier, divider]) {
      unit.a.assign(this.rs);
      unit.b.assign(this.rt);
      unit.signed.assign(op.muldiv.signed);
      unit.take.assign(1);
    }

    multiplier.start.assign(valid.and(op.unit.eq(Unit.Multiply)));
    multiplier.addend.assign(mux(op.muldiv.accumulate, cat(old.high, old.low), 0));
    multiplier.subtract.assign(op.muldiv.subtract);
    multiplier.payload_in.assign(op.tag.dest);
    multiplier.flush.assign(0);
    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const [stage, from] of [{ valid: multiplier.start, position }, ...wanted.slice(0, -1)].entries()) {
        wanted[stage].next({
          valid: from.valid.and(dropped(recovery, from.position).not()),
          position: from.position,
        });
      }
    });
    const { product, payload_out: dest } = multiplier;
    this.product.assign({
      ...wanted[wanted.length - 1],
      dest,
      low: product.slice(31, 0),
      high: product.slice(63, 32),
    });

    divider.start.assign(valid.and(op.unit.eq(Unit.Divide)));
    divider.payload_in.assign({ position, dest: op.tag.dest });
    divider.flush.assign(dropped(recovery, mux(divider.ready, position, divider.payload_out.position)));
    this.divider_ready.assign(divider.ready.and(divider.start.not()));
    this.quotient.assign({
      ...divider.payload_out,
      valid: divider.done,
      low: divider.quotient,
      high: divider.remainder,
    });
  }
}
