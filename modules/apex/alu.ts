import { input, Module, mux, output, switchOn } from "../../hdl/index.ts";
import { Fault } from "./buses.ts";
import { Op } from "./encoding.ts";

/**
 * Integer arithmetic and logic. Anything else, such as a load or a store, gets `a + b`.
 * APEX gives MUL and DIV the same single cycle as ADD, so they are combinational here: the library's multiplier
 * takes four cycles and its divider one for each bit.
 */
export class Alu extends Module {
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
    switchOn(op)
      .is([Op.SUB, Op.CMP], () => result.assign(a.sub(b)))
      .is(Op.MUL, () => result.assign(a.mul(b)))
      .is(Op.DIV, () => result.assign(a.signed.div(b)))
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
