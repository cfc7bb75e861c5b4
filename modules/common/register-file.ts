import {
  always,
  indexBits,
  input,
  Module,
  output,
  posedge,
  prioritySelect,
  regArray,
  type Signal,
  times,
  when,
} from "../../hdl/index.ts";

/** The size and the ports of a `RegisterFile`. */
export interface RegisterFileParams<W extends number> {
  readonly registers: number;
  readonly width: W;
  readonly readPorts: number;
  readonly writePorts: number;
  /** Register 0 ignores writes, and so stays 0. */
  readonly zeroRegister?: boolean;
  /** A read gives what is being written in the same cycle. */
  readonly writeThrough?: boolean;
}

/** Combinational reads, clocked writes. Registers start at 0. Of two writes to one register, the later port wins. */
export class RegisterFile<W extends number = number> extends Module<RegisterFileParams<W>> {
  clk = input(1);
  read = times(this.params.readPorts, () => ({
    index: input(indexBits(this.params.registers)),
    data: output<W>(this.params.width),
  }));
  write = times(this.params.writePorts, () => ({
    enable: input(1),
    index: input(indexBits(this.params.registers)),
    data: input<W>(this.params.width),
  }));

  registers = regArray<W>(this.params.registers, this.params.width, { init: 0 });

  build(): void {
    const { zeroRegister, writeThrough } = this.params;
    const writes = this.write.map(({ enable, index, data }) => ({
      enable: zeroRegister ? enable.and(index.ne(0)) : enable,
      index,
      data,
    }));

    for (const port of this.read) {
      const stored: Signal<W> = this.registers.at(port.index);
      const bypasses = writes.map(({ enable, index, data }) => ({
        when: enable.and(index.eq(port.index)),
        value: data,
      }));
      port.data.assign(writeThrough ? prioritySelect(bypasses.reverse(), stored) : stored);
    }

    always(posedge(this.clk), () => {
      for (const { enable, index, data } of writes) when(enable, () => this.registers.at(index).next(data));
    });
  }
}
