import { bundle, cat, comb, input, Module, mux, output, type Signal, when } from "../../hdl/index.ts";
import { widened } from "../common/multiplier.ts";
import { Decoded, Unit } from "./control.ts";

export const HiLoWrite = bundle({ writes_hi: 1, hi: 32, writes_lo: 1, lo: 32 });

/** Multiplication, division and the moves to and from HI and LO, all within one cycle, for the in-order cores. */
export class MulDivUnit extends Module {
  control = input(Decoded);
  a = input(32);
  b = input(32);
  hi = input(32);
  lo = input(32);
  write = output(HiLoWrite);
  /** `result` takes the place of the ALU's: this is `mul`, `mfhi` or `mflo`. */
  selected = output(1);
  result = output(32);

  build(): void {
    const { control, a, b, hi, lo, write } = this;
    const { signed, accumulate, subtract } = control.muldiv;
    const multiplies = control.unit.eq(Unit.Multiply);
    const product: Signal<64> = widened(a, signed).mul(widened(b, signed));
    const before = mux(accumulate, cat(hi, lo), 0);
    const after = mux(subtract, before.sub(product), before.add(product));
    const halves = (high: Signal<32>, low: Signal<32>) => (): void => {
      write.hi.assign(high);
      write.lo.assign(low);
    };

    // As in MARS and SPIM, a division by zero leaves HI and LO as they were.
    const dividesByZero = control.unit.eq(Unit.Divide).and(b.eq(0));
    write.writes_hi.assign(control.writes_hi.and(dividesByZero.not()));
    write.writes_lo.assign(control.writes_lo.and(dividesByZero.not()));
    comb(() => {
      when(multiplies, halves(after.slice(63, 32), after.slice(31, 0)))
        .elseWhen(control.unit.ne(Unit.Divide), halves(a, a))
        .elseWhen(signed, halves(a.signed.rem(b), a.signed.div(b)))
        .otherwise(halves(a.rem(b), a.div(b)));
    });
    this.selected.assign(multiplies.or(control.reads_hi).or(control.reads_lo));
    this.result.assign(mux(multiplies, write.lo, mux(control.reads_hi, hi, lo)));
  }
}
