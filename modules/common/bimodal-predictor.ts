import {
  always,
  bundle,
  input,
  Module,
  memory,
  output,
  posedge,
  type Signal,
  times,
  when,
} from "../../hdl/index.ts";
import { indexField, log2 } from "./address-fields.ts";

/** How many counters a `BimodalPredictor` has, and how many it reads in a cycle. */
export interface BimodalPredictorParams {
  /** How many counters there are: a power of two. */
  readonly entries: number;
  readonly lookupPorts: number;
}

const WEAKLY_NOT_TAKEN = 0b01;

/** Two-bit saturating counters, indexed by the word address of a branch. They start at weakly not taken. */
export class BimodalPredictor extends Module<BimodalPredictorParams> {
  clk = input(1);
  lookup = times(this.params.lookupPorts, () => ({ pc: input(32), taken: output(1) }));
  update = input(bundle({ valid: 1, pc: 32, taken: 1 }));

  counters = memory(this.params.entries, 2, { init: WEAKLY_NOT_TAKEN });

  build(): void {
    const { update, counters } = this;
    const index = (pc: Signal<32>): Signal =>
      indexField(pc, 2, log2(this.params.entries, "a predictor's size"));
    for (const { pc, taken } of this.lookup) taken.assign(counters.read(index(pc)).bit(1));

    const counter = counters.read(index(update.pc));
    always(posedge(this.clk), () => {
      when(update.valid, () => {
        when(update.taken.and(counter.ne(0b11)), () => counters.write(index(update.pc), counter.add(1)));
        when(update.taken.not().and(counter.ne(0b00)), () =>
          counters.write(index(update.pc), counter.sub(1)),
        );
      });
    });
  }
}
