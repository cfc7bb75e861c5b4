import { always, input, Module, output, posedge, regArray, times, when } from "../../../../hdl/index.ts";
import { REGISTERS } from "../../encoding.ts";
import { hasSecond, secondRegister } from "../../results.ts";
import { Values, Writer } from "../buses.ts";

/** The architectural registers. They are written at retirement, so they are always precise. */
export class CommittedFile extends Module<{ readPorts: number }> {
  clk = input(1);
  rst = input(1);
  read = times(this.params.readPorts, () => ({ reg: input(6), data: output(32) }));
  retiring = input(Writer);
  results = input(Values);
  values = times(REGISTERS, () => output(32));

  entries = regArray(REGISTERS, 32, { reset: 0 });

  build(): void {
    const { entries, retiring, results } = this;
    for (const { reg, data } of this.read) data.assign(entries.at(reg));
    for (const [reg, value] of this.values.entries()) value.assign(entries.at(reg));
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(retiring.valid.and(retiring.writes), () => entries.at(retiring.dest).next(results.data));
      when(retiring.valid.and(hasSecond(retiring)), () =>
        entries.at(secondRegister(retiring)).next(results.second),
      );
    });
  }
}
