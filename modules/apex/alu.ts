import { input, Module, mux, output, switchOn } from "../../hdl/index.ts";
import { Fault } from "./buses.ts";
import { Op } from "./encoding.ts";

export interface AluParams {
  /** Leaves out the multiplier and the divider, for a machine that has them in another unit. */
  readonly withoutMultiplier?: boolean;
}

/**
 * Integer arithmetic and logic. Anything else, such as a load or a store, gets `a + b`.
 * MUL and DIV are combinational, since their latency is a parameter of each machine and may be a single cycle. The
 * library's multiplier always takes four cycles, and its divider one for each bit.
 */
export class Alu extends Module<AluParams> {
  op = input(Op);
  a = input(32);
  b = input(32);
  result = output(32);
  /** How `result` compares with 0. For CMP, how `a` compares with `b`, even if their difference overflows. */
  zero = output(1);
  positive = output(1);
  negative = output(1);
  fault = output(Fault);

  build(): void {
    const { op, a, b, result } = this;
    const operations = switchOn(op).is([Op.SUB, Op.CMP], () => result.assign(a.sub(b)));
    if (!this.params.withoutMultiplier)
      operations.is(Op.MUL, () => result.assign(a.mul(b))).is(Op.DIV, () => result.assign(a.signed.div(b)));
    operations
      .is(Op.AND, () => result.assign(a.and(b)))
      .is(Op.OR, () => result.assign(a.or(b)))
      .is(Op.XOR, () => result.assign(a.xor(b)))
      .is(Op.MOV, () => result.assign(a))
      .is([Op.MOVC, Op.MFS], () => result.assign(b))
      .otherwise(() => result.assign(a.add(b)));
    this.zero.assign(result.eq(0));
    this.negative.assign(mux(op.eq(Op.CMP), a.signed.lt(b), result.bit(31)));
    this.positive.assign(this.zero.or(this.negative).not());
    this.fault.assign(mux(op.eq(Op.DIV).and(b.eq(0)), Fault.DivideByZero, Fault.None));
  }
}
