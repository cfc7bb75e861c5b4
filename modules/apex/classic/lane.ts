import {
  always,
  assert,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Result, Start } from "../dynamic/buses.ts";
import { ResultPipeline } from "../dynamic/result-pipeline.ts";

export interface LaneParams {
  /** Cycles in EX. */
  readonly latency: number;
  /** A lane that is not pipelined holds one instruction at a time. */
  readonly pipelined: boolean;
}

/**
 * The latches of one unit of the EX stage.
 *
 *     issue ─→ operands ─→ (the unit's logic) ─→ computed ─→ latency - 1 latches ─→ finished ─┬───────────→ offered
 *                                                                                             ╰→ waiting ─↗
 *
 * Only one result can enter MEM in a cycle. One that does not is kept in `waiting`, so that the unit can go on.
 * Results leave in the order in which they came.
 */
export class Lane extends Module<LaneParams> {
  clk = input(1);
  rst = input(1);
  /** Valid only while the lane is `ready`. */
  issue = input(Start);
  ready = output(1);
  operands = outputReg(Start, { reset: 0 });
  computed = input(Result);
  /** The instruction in its last cycle of EX. */
  finished = output(Result);
  offered = output(Result);
  /** What is `offered` enters MEM. */
  take = input(1);

  pipeline = new ResultPipeline({ latency: this.params.latency - 1 });
  leaves = wire(1);
  waiting = reg(Result, { reset: 0 });
  occupied = this.params.pipelined ? undefined : reg(1, { reset: 0 });

  build(): void {
    const { issue, ready, operands, pipeline, finished, leaves, waiting, take, occupied } = this;
    const latchFree = operands.valid.not().or(pipeline.ready);
    ready.assign(occupied ? occupied.not().or(leaves) : latchFree);
    pipeline.computed.assign(this.computed);
    finished.assign(pipeline.result);
    leaves.assign(finished.valid.and(waiting.valid.not().or(take)));
    pipeline.take.assign(leaves);
    this.offered.assign(mux(waiting.valid, waiting, finished));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(latchFree, () => operands.valid.next(0));
      if (occupied) when(leaves, () => occupied.next(0));
      when(issue.valid, () => {
        assert(ready, "an issue to a busy unit");
        operands.next(issue);
        occupied?.next(1);
      });

      const goesStraightOn = take.and(waiting.valid.not());
      when(take, () => waiting.valid.next(0));
      when(leaves.and(goesStraightOn.not()), () => waiting.next(finished));
    });
  }
}
