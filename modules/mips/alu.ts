import {
  cat,
  comb,
  constant,
  input,
  Module,
  mux,
  type Operand,
  output,
  type Signal,
  switchOn,
  when,
} from "../../hdl/index.ts";
import { Cause } from "./cause.ts";
import { AluControl, AluOp } from "./control.ts";

function rotateRight(value: Signal<32>, distance: Signal<5>): Signal<32> {
  return value.shr(distance).or(value.shl(distance.neg()));
}

/** Ones in bits `msb` down to 0. */
function onesUpTo(msb: Signal<5>): Signal<32> {
  return constant(32, -1).shr(msb.not());
}

/** Every integer operation but multiplication and division. Combinational. */
export class Alu extends Module {
  control = input(AluControl);
  /** The value of rs. */
  a = input(32);
  /** The value of rt, or the immediate. */
  b = input(32);
  result = output(32);
  zero = output(1);
  /** The condition of `movz` or `movn` fails: the destination keeps its value. */
  keep = output(1);
  /** The fault that the operation raises: `Overflow`, `Trap` or `None`. */
  cause = output(Cause);

  build(): void {
    const { a, b, result, keep, cause } = this;
    const { op, shamt, msb } = this.control;
    const sum = a.add(b);
    const difference = a.sub(b);
    const distance = a.slice(4, 0);
    const field = onesUpTo(msb).shr(shamt).shl(shamt);
    const gives = (value: Operand<32>) => (): void => result.assign(value);

    comb(() => {
      switchOn(op)
        .is([AluOp.Addu, AluOp.Add], gives(sum))
        .is([AluOp.Subu, AluOp.Sub], gives(difference))
        .is(AluOp.And, gives(a.and(b)))
        .is(AluOp.Or, gives(a.or(b)))
        .is(AluOp.Xor, gives(a.xor(b)))
        .is(AluOp.Nor, gives(a.or(b).not()))
        .is(AluOp.Slt, gives(a.signed.lt(b).zeroExtend(32)))
        .is(AluOp.Sltu, gives(a.lt(b).zeroExtend(32)))
        .is(AluOp.Lui, gives(b.shl(16)))
        .is(AluOp.Sll, gives(b.shl(shamt)))
        .is(AluOp.Srl, gives(b.shr(shamt)))
        .is(AluOp.Sra, gives(b.signed.shr(shamt)))
        .is(AluOp.Rotr, gives(rotateRight(b, shamt)))
        .is(AluOp.Sllv, gives(b.shl(distance)))
        .is(AluOp.Srlv, gives(b.shr(distance)))
        .is(AluOp.Srav, gives(b.signed.shr(distance)))
        .is(AluOp.Rotrv, gives(rotateRight(b, distance)))
        .is(AluOp.Clz, gives(a.countLeadingZeros().zeroExtend(32)))
        .is(AluOp.Clo, gives(a.not().countLeadingZeros().zeroExtend(32)))
        .is(AluOp.Seb, gives(b.slice(7, 0).signExtend(32)))
        .is(AluOp.Seh, gives(b.slice(15, 0).signExtend(32)))
        .is(AluOp.Wsbh, gives(cat(b.slice(23, 16), b.slice(31, 24), b.slice(7, 0), b.slice(15, 8))))
        .is(AluOp.Ext, gives(a.shr(shamt).and(onesUpTo(msb))))
        .is(AluOp.Ins, gives(b.and(field.not()).or(a.shl(shamt).and(field))))
        .otherwise(gives(a));
    });
    this.zero.assign(result.eq(0));
    keep.assign(mux(b.eq(0), op.eq(AluOp.Movn), op.eq(AluOp.Movz)));

    const raises = (raised: number, condition: Signal<1>) => (): void => {
      when(condition, () => cause.assign(raised));
    };
    comb(() => {
      cause.assign(Cause.None);
      // A sum overflows when its sign is that of neither operand.
      switchOn(op)
        .is(AluOp.Add, raises(Cause.Overflow, sum.xor(a).and(sum.xor(b)).bit(31)))
        .is(AluOp.Sub, raises(Cause.Overflow, difference.xor(a).and(a.xor(b)).bit(31)))
        .is(AluOp.Teq, raises(Cause.Trap, a.eq(b)))
        .is(AluOp.Tne, raises(Cause.Trap, a.ne(b)))
        .is(AluOp.Tge, raises(Cause.Trap, a.signed.ge(b)))
        .is(AluOp.Tgeu, raises(Cause.Trap, a.ge(b)))
        .is(AluOp.Tlt, raises(Cause.Trap, a.signed.lt(b)))
        .is(AluOp.Tltu, raises(Cause.Trap, a.lt(b)));
    });
  }
}
