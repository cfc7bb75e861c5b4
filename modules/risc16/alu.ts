import { input, Module, mux, output, select } from "../../hdl/index.ts";
import { AluOp, Flags } from "./signals.ts";

export class Alu extends Module {
  op = input(AluOp);
  a = input(16);
  b = input(16);
  result = output(16);
  flags = output(Flags);

  build(): void {
    const { op, a, b, result, flags } = this;
    result.assign(select(op, [a.and(b), a.add(b), a.sub(b), b.sub(a)]));
    flags.zero.assign(result.eq(0));
    flags.negative.assign(result.bit(15));

    // A sum of like signs, or a difference of unlike ones, should have the sign of its first operand.
    const unlike = a.bit(15).xor(b.bit(15));
    const first = mux(op.eq(AluOp.SubInverse), b, a);
    const mayOverflow = select(op, [0, unlike.not(), unlike, unlike]);
    flags.overflow.assign(mayOverflow.and(result.bit(15).ne(first.bit(15))));
  }
}
