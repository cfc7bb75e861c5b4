import { always, input, Module, output, outputReg, posedge, type Reg, times, when } from "../../hdl/index.ts";
import { RegisterFile } from "../common/register-file.ts";
import { Retirement } from "./core.ts";
import { HI, LO } from "./register-numbers.ts";

/**
 * The 32 registers, HI and LO of an in-order core, written by the instruction that retires. With `writeThrough`,
 * rs and rt read what is being written in the same cycle.
 */
export class Registers extends Module<{ readonly writeThrough: boolean; readonly coprocessors?: boolean }> {
  clk = input(1);
  rs = input(5);
  rt = input(5);
  rs_data = output(32);
  rt_data = output(32);
  hi = outputReg(32, { init: 0 });
  lo = outputReg(32, { init: 0 });
  write = input(Retirement);
  /** The coprocessors' own read ports, for their rs and rt. */
  coprocessor_read = times(this.params.coprocessors ? 2 : 0, () => ({ index: input(5), data: output(32) }));

  file = new RegisterFile({
    writeThrough: this.params.writeThrough,
    registers: 32,
    width: 32,
    readPorts: 2 + this.coprocessor_read.length,
    writePorts: 1,
    zeroRegister: true,
  });

  at(index: number): Reg<32> {
    if (index === HI) return this.hi;
    return index === LO ? this.lo : this.file.registers.at(index);
  }

  build(): void {
    const { write } = this;
    const [first, second, ...others] = this.file.read;
    const [port] = this.file.write;
    first.index.assign(this.rs);
    second.index.assign(this.rt);
    this.rs_data.assign(first.data);
    this.rt_data.assign(second.data);
    for (const [i, { index, data }] of this.coprocessor_read.entries()) {
      others[i].index.assign(index);
      data.assign(others[i].data);
    }
    port.enable.assign(write.valid);
    port.index.assign(write.dest);
    port.data.assign(write.data);

    always(posedge(this.clk), () => {
      when(write.valid, () => {
        when(write.writes_hi, () => this.hi.next(write.hi));
        when(write.writes_lo, () => this.lo.next(write.lo));
      });
    });
  }
}
