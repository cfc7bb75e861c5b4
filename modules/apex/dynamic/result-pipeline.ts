import { always, input, Module, output, posedge, reg, type Signal, times, when } from "../../../hdl/index.ts";
import { Result } from "./buses.ts";

/**
 * The latches that give a unit its latency: what enters in one cycle is at `result` `latency` cycles later, and
 * stays there until it is taken. The results behind it close up, and then the unit is no longer `ready`.
 * With a latency of 0 it is only wires.
 */
export class ResultPipeline extends Module<{ latency: number }> {
  clk = input(1);
  rst = input(1);
  computed = input(Result);
  ready = output(1);
  result = output(Result);
  take = input(1);

  stages = times(this.params.latency, () => reg(Result, { reset: 0 }));

  build(): void {
    const { stages } = this;
    // A stage can load if it, or any stage after it, is empty or being emptied.
    const loads: Signal<1>[] = [];
    for (const stage of stages.toReversed()) loads.unshift(stage.valid.not().or(loads[0] ?? this.take));
    this.ready.assign(loads[0] ?? this.take);
    this.result.assign(stages.at(-1) ?? this.computed);

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const [i, stage] of stages.entries()) {
        const previous = stages[i - 1] ?? this.computed;
        when(loads[i], () => {
          stage.valid.next(0);
          when(previous.valid, () => stage.next(previous));
        });
      }
    });
  }
}
