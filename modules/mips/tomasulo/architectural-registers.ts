import { always, cat, input, Module, mux, output, posedge, reg, times, when } from "../../../hdl/index.ts";
import { RegisterFile } from "../../common/register-file.ts";
import { RetireBus } from "./buses.ts";

/**
 * The register file, with HI and LO. Every retiring result is written, even if its register has been renamed
 * again since: a flush may drop the younger writer.
 */
export class ArchitecturalRegisters extends Module<{ readonly coprocessors?: boolean }> {
  clk = input(1);
  rs = { reg: input(5), committed: output(32) };
  rt = { reg: input(5), committed: output(32) };
  old = { reg: input(5), hilo: input(1), committed: output(64) };
  retire = input(RetireBus);
  /** The coprocessors' own read ports, for their rs and rt. */
  coprocessor_read = times(this.params.coprocessors ? 2 : 0, () => ({ index: input(5), data: output(32) }));

  general = new RegisterFile({
    registers: 32,
    width: 32,
    readPorts: 3 + this.coprocessor_read.length,
    writePorts: 1,
    zeroRegister: true,
  });
  hi = reg(32, { init: 0 });
  lo = reg(32, { init: 0 });

  constructor(params: { readonly coprocessors?: boolean } = {}) {
    super(params);
  }

  build(): void {
    const { rs, rt, old, retire, hi, lo } = this;
    const [rsPort, rtPort, oldPort, ...others] = this.general.read;
    rsPort.index.assign(rs.reg);
    rtPort.index.assign(rt.reg);
    oldPort.index.assign(old.reg);
    rs.committed.assign(rsPort.data);
    rt.committed.assign(rtPort.data);
    old.committed.assign(mux(old.hilo, cat(hi, lo), oldPort.data.zeroExtend(64)));
    for (const [i, { index, data }] of this.coprocessor_read.entries()) {
      others[i].index.assign(index);
      data.assign(others[i].data);
    }

    const [write] = this.general.write;
    write.enable.assign(retire.valid);
    write.index.assign(retire.rd_reg);
    write.data.assign(retire.data);
    always(posedge(this.clk), () => {
      when(retire.valid, () => {
        when(retire.writes_hi, () => hi.next(retire.hi));
        when(retire.writes_lo, () => lo.next(retire.data));
      });
    });
  }
}
