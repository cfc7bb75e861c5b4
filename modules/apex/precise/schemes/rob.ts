import {
  always,
  bundle,
  indexBits,
  mux,
  posedge,
  type RegOf,
  regArray,
  type Signal,
  when,
} from "../../../../hdl/index.ts";
import { OPERANDS } from "../../buses.ts";
import { Z } from "../../encoding.ts";
import { secondValue } from "../../results.ts";
import { snoop, Values } from "../buses.ts";
import { CommittedFile } from "./committed-file.ts";
import { RenameMap } from "./rename-map.ts";
import { Scheme } from "./scheme.ts";

const Result = bundle({ valid: 1, ...Values.fields });

/**
 * The reorder buffer. Each slot of the window has room for its instruction's results, so the slots are the physical
 * registers. Retirement copies the oldest to the committed file.
 *
 *     reg ─→ rename map ─→ results[slot], or the committed file ─→ operand
 *     bus ─→ results[slot] ── retirement ─→ committed file
 *
 * Recovery takes no time: nothing but the rename map ever pointed at what is dropped.
 */
export class RobScheme extends Scheme<{ slots: number }> {
  map = new RenameMap();
  results = regArray(this.params.slots, Result, { reset: 0 });
  committed = new CommittedFile({ readPorts: OPERANDS.length });

  stored(register: number): Signal<32> {
    return this.committed.entries.at(register);
  }

  build(): void {
    const { map, committed, incoming, bus, retiring } = this;
    const resultAt = (tag: Signal): RegOf<typeof Result> =>
      this.results.at(tag.truncate(indexBits(this.params.slots)));

    for (const [i, { reg, slot }] of this.read.entries()) {
      map.read[i].reg.assign(reg);
      committed.read[i].reg.assign(reg);
      const { renamed, tag, second } = map.read[i].mapping;
      const result = resultAt(tag);
      const data = mux(renamed, mux(second, result.second, result.data), committed.read[i].data);
      slot.assign(snoop({ ready: renamed.not().or(result.valid), tag, data }, reg, bus));
    }
    this.has_room.assign(1);
    map.incoming.assign(incoming);

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(incoming.valid, () => resultAt(incoming.tag).valid.next(0));
      when(bus.valid, () => resultAt(bus.tag).next({ valid: 1, data: bus.data, second: secondValue(bus) }));
    });

    committed.retiring.assign(retiring);
    committed.results.assign(resultAt(retiring.tag));
    map.retiring.assign(retiring);
    map.flush.assign(this.flush);
    this.recovering.assign(0);
    this.flags.assign(committed.values[Z].truncate(3));
  }
}
