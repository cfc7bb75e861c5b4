/** Between registers and the words of a little-endian memory. All combinational. */
import { cat, comb, constant, input, Module, output, type Signal, switchOn, when } from "../../hdl/index.ts";
import { Cause } from "./cause.ts";
import { Access } from "./control.ts";
import { type MemoryMap, readable, writable } from "./memory-map.ts";

/** A number of bytes as a shift distance. */
function inBits(bytes: Signal<2>): Signal<5> {
  return cat(bytes, constant(3, 0));
}

/** Picks a load's bytes out of the memory word that holds its address. */
export class LoadAligner extends Module {
  access = input(Access);
  /** The low bits of the address. */
  offset = input(2);
  word = input(32);
  /** rt, part of which `lwl` and `lwr` keep. */
  old = input(32);
  data = output(32);

  build(): void {
    const { word, old, data } = this;
    const [below, above] = [inBits(this.offset), inBits(this.offset.not())];
    const lowered = word.shr(below);
    const ones = constant(32, -1);
    switchOn(this.access)
      .is(Access.Byte, () => data.assign(lowered.slice(7, 0).signExtend(32)))
      .is(Access.ByteUnsigned, () => data.assign(lowered.slice(7, 0).zeroExtend(32)))
      .is(Access.Half, () => data.assign(lowered.slice(15, 0).signExtend(32)))
      .is(Access.HalfUnsigned, () => data.assign(lowered.slice(15, 0).zeroExtend(32)))
      .is(Access.Left, () => data.assign(word.shl(above).or(old.and(ones.shl(above).not()))))
      .is(Access.Right, () => data.assign(lowered.or(old.and(ones.shr(below).not()))))
      .otherwise(() => data.assign(word));
  }
}

/** Moves a store's bytes to their lanes. For a load, `mask` gives the bytes that it reads. */
export class StoreAligner extends Module {
  access = input(Access);
  offset = input(2);
  /** The value of rt, which is to be stored. */
  source = input(32);
  mask = output(4);
  data = output(32);

  build(): void {
    const { offset, source, mask, data } = this;
    const lanes = (pattern: number): Signal<4> => constant(4, pattern);
    comb(() => {
      data.assign(source.shl(inBits(offset)));
      switchOn(this.access)
        .is([Access.Byte, Access.ByteUnsigned], () => mask.assign(lanes(0b0001).shl(offset)))
        .is([Access.Half, Access.HalfUnsigned], () => mask.assign(lanes(0b0011).shl(offset)))
        .is(Access.Left, () => {
          mask.assign(lanes(0b1111).shr(offset.not()));
          data.assign(source.shr(inBits(offset.not())));
        })
        .otherwise(() => mask.assign(lanes(0b1111).shl(offset)));
    });
  }
}

/** Finds the fault, if any, in a load's or a store's address. With neither `load` nor `store` there is none. */
export class AddressCheck extends Module<{ readonly map: MemoryMap }> {
  load = input(1);
  store = input(1);
  access = input(Access);
  address = input(32);
  cause = output(Cause);

  build(): void {
    const { access, address, cause } = this;
    const { map } = this.params;
    const misaligned = access
      .eq(Access.Word)
      .and(address.slice(1, 0).any())
      .or(access.isOneOf(Access.Half, Access.HalfUnsigned).and(address.bit(0)));
    comb(() => {
      cause.assign(Cause.None);
      when(this.load, () => {
        when(misaligned, () => cause.assign(Cause.MisalignedLoad)).elseWhen(
          readable(map, address).not(),
          () => cause.assign(Cause.BadLoad),
        );
      }).elseWhen(this.store, () => {
        when(misaligned, () => cause.assign(Cause.MisalignedStore)).elseWhen(
          writable(map, address).not(),
          () => cause.assign(Cause.BadStore),
        );
      });
    });
  }
}
