import { delayed, input, Module, output, posedge, type Signal } from "../../hdl/index.ts";

/** Adds pairs, and then pairs of those, so that the sum grows by a bit at each level. */
function sumOf(terms: readonly Signal[]): Signal {
  if (terms.length === 1) return terms[0];
  const half = Math.ceil(terms.length / 2);
  return sumOf(terms.slice(0, half)).signed.addWide(sumOf(terms.slice(half)));
}

/** A filter of signed samples, which never overflows. `y` follows a cycle after each `valid` sample. */
export class Fir extends Module<{ readonly taps: readonly number[] }> {
  clk = input(1);
  rst = input(1);
  valid = input(1);
  x = input(12);
  y = output(24 + Math.ceil(Math.log2(this.params.taps.length)));

  build(): void {
    const clock = posedge(this.clk);
    const onValid = { enable: this.valid, reset: this.rst };
    let sample: Signal<12> = this.x;
    const products = this.params.taps.map((tap, age) => {
      if (age > 0) sample = delayed(clock, sample, onValid);
      return sample.signed.mulWide(tap);
    });
    this.y.assign(delayed(clock, sumOf(products), onValid));
  }
}
