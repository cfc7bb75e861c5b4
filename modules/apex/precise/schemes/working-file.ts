import { always, input, Module, output, posedge, regArray, times, when } from "../../../../hdl/index.ts";
import { Arrival } from "../../buses.ts";
import { Result } from "../../dynamic/buses.ts";
import { Slot } from "../../dynamic/reservation-stations.ts";
import { REGISTERS } from "../../encoding.ts";
import { hasSecond, secondRegister } from "../../results.ts";
import { snoop, Writer } from "../buses.ts";

/**
 * Registers that take results as they complete, as in Tomasulo's algorithm. A register waits for the tag of its
 * newest writer, and ignores any other. So they run ahead of the committed state, and a scheme must `restore` them.
 */
export class WorkingFile extends Module<{ readPorts: number }> {
  clk = input(1);
  rst = input(1);
  read = times(this.params.readPorts, () => ({ reg: input(6), slot: output(Slot) }));
  incoming = input(Writer);
  bus = input(Result);
  restore = times(REGISTERS, () => input(Arrival));
  values = times(REGISTERS, () => output(32));

  entries = regArray(REGISTERS, Slot, { reset: { ready: 1, tag: 0, data: 0 } });

  build(): void {
    const { entries, incoming, bus, restore } = this;
    for (const { reg, slot } of this.read) slot.assign(snoop(entries.at(reg), reg, bus));
    for (const [reg, value] of this.values.entries()) value.assign(entries.at(reg).data);

    always(posedge(this.clk), { reset: this.rst }, () => {
      entries.forEach((entry, reg) => {
        when(entry.ready.not(), () => entry.next(snoop(entry, reg, bus)));
        when(restore[reg].valid, () => entry.next({ ready: 1, tag: 0, data: restore[reg].data }));
      });
      const written = [
        { writes: incoming.writes, entry: entries.at(incoming.dest) },
        { writes: hasSecond(incoming), entry: entries.at(secondRegister(incoming)) },
      ];
      for (const { writes, entry } of written) {
        when(incoming.valid.and(writes), () => {
          entry.ready.next(0);
          entry.tag.next(incoming.tag);
        });
      }
    });
  }
}
