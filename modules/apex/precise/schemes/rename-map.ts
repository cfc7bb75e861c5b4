import {
  always,
  bundle,
  input,
  Module,
  output,
  posedge,
  regArray,
  times,
  when,
} from "../../../../hdl/index.ts";
import { OPERANDS } from "../../buses.ts";
import { TAG_BITS } from "../../dynamic/buses.ts";
import { REGISTERS } from "../../encoding.ts";
import { hasSecond, secondRegister } from "../../results.ts";
import { Writer } from "../buses.ts";

/** A register that is `renamed` is the result in place `tag`, or its `second`. Any other is in the committed file. */
const Mapping = bundle({ renamed: 1, tag: TAG_BITS, second: 1 });

/** Says where the newest value of each register is. To recover, it only has to forget. */
export class RenameMap extends Module {
  clk = input(1);
  rst = input(1);
  read = times(OPERANDS.length, () => ({ reg: input(6), mapping: output(Mapping) }));
  incoming = input(Writer);
  retiring = input(Writer);
  flush = input(1);

  entries = regArray(REGISTERS, Mapping, { reset: 0 });

  build(): void {
    const { entries, incoming, retiring } = this;
    for (const { reg, mapping } of this.read) mapping.assign(entries.at(reg));

    always(posedge(this.clk), { reset: this.rst }, () => {
      // A register that a younger instruction has renamed again stays renamed.
      for (const entry of [entries.at(retiring.dest), entries.at(secondRegister(retiring))])
        when(retiring.valid.and(entry.tag.eq(retiring.tag)), () => entry.renamed.next(0));
      const { tag } = incoming;
      when(incoming.valid.and(incoming.writes), () =>
        entries.at(incoming.dest).next({ renamed: 1, tag, second: 0 }),
      );
      when(incoming.valid.and(hasSecond(incoming)), () =>
        entries.at(secondRegister(incoming)).next({ renamed: 1, tag, second: 1 }),
      );
      when(this.flush, () => entries.every.renamed.next(0));
    });
  }
}
