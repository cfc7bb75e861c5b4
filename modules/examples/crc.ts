import { always, input, Module, mux, output, posedge, reg, type Signal, when } from "../../hdl/index.ts";

/** The generator polynomial of Ethernet and zip, with its lowest power in the top bit. */
const POLYNOMIAL = 0xedb88320;

/** CRC-32 of a byte a cycle. `rst` begins a message. */
export class Crc32 extends Module {
  clk = input(1);
  rst = input(1);
  valid = input(1);
  data = input(8);
  /** The CRC of the bytes so far. */
  crc = output(32);

  remainder = reg(32, { reset: 0xffffffff });

  build(): void {
    // The loop runs while the design is built, and leaves eight steps of long division, one behind another.
    let next: Signal<32> = this.remainder;
    for (const bit of this.data.bits()) next = next.shr(1).xor(mux(next.bit(0).xor(bit), POLYNOMIAL, 0));

    always(posedge(this.clk), { reset: this.rst }, () => when(this.valid, () => this.remainder.next(next)));
    this.crc.assign(this.remainder.not());
  }
}
