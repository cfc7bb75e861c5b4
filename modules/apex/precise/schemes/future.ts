import {
  always,
  indexBits,
  posedge,
  type RegOf,
  reg,
  regArray,
  type Signal,
  when,
} from "../../../../hdl/index.ts";
import { OPERANDS } from "../../buses.ts";
import { Z } from "../../encoding.ts";
import { secondValue } from "../../results.ts";
import { Values } from "../buses.ts";
import { CommittedFile } from "./committed-file.ts";
import { Scheme } from "./scheme.ts";
import { WorkingFile } from "./working-file.ts";

/**
 * The future file. It takes results as they complete, and supplies all operands, so nothing is read from the reorder
 * buffer but at retirement. That brings the same results, in order, to the committed file.
 *
 *     bus ─┬→ future file ─→ operand
 *          │       ↑ copied after a flush
 *          ╰→ results[slot] ── retirement ─→ committed file
 *
 * Recovery takes one cycle, however many instructions are dropped. It clears the future file's tags too.
 */
export class FutureScheme extends Scheme<{ slots: number }> {
  file = new WorkingFile({ readPorts: OPERANDS.length });
  results = regArray(this.params.slots, Values, { reset: 0 });
  committed = new CommittedFile({ readPorts: 0 });
  flushed = reg(1, { reset: 0 });

  stored(register: number): Signal<32> {
    return this.committed.entries.at(register);
  }

  build(): void {
    const { file, committed, flushed, bus, retiring } = this;
    const resultAt = (tag: Signal): RegOf<typeof Values> =>
      this.results.at(tag.truncate(indexBits(this.params.slots)));
    this.connectWorkingFile(file);
    this.has_room.assign(1);

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(bus.valid, () => resultAt(bus.tag).next({ data: bus.data, second: secondValue(bus) }));
      flushed.next(this.flush);
    });
    committed.retiring.assign(retiring);
    committed.results.assign(resultAt(retiring.tag));

    this.recovering.assign(flushed);
    for (const [register, restore] of file.restore.entries())
      restore.assign({ valid: flushed, data: committed.values[register] });
    this.flags.assign(committed.values[Z].truncate(3));
  }
}
