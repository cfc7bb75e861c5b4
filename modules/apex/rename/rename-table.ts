import { always, input, Module, output, posedge, regArray, times, when } from "../../../hdl/index.ts";
import { OPERANDS } from "../buses.ts";
import { TAG_BITS } from "../dynamic/buses.ts";
import { REGISTERS } from "../encoding.ts";
import { DESTINATIONS } from "./buses.ts";

/** For each architectural register, the physical register that stands in for it. At reset, Pn stands in for n. */
export class RenameTable extends Module {
  clk = input(1);
  rst = input(1);
  source = times(OPERANDS.length, () => ({ reg: input(6), tag: output(TAG_BITS) }));
  destination = times(DESTINATIONS, () => ({
    rename: input(1),
    reg: input(6),
    fresh: input(TAG_BITS),
    previous: output(TAG_BITS),
  }));

  alias = regArray(REGISTERS, TAG_BITS, { reset: (reg) => reg });

  build(): void {
    const { alias } = this;
    for (const { reg, tag } of this.source) tag.assign(alias.at(reg));
    for (const { reg, previous } of this.destination) previous.assign(alias.at(reg));
    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const { rename, reg, fresh } of this.destination) when(rename, () => alias.at(reg).next(fresh));
    });
  }
}
