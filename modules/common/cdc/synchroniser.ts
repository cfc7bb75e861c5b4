import { always, input, Module, output, posedge, reg, times, withAttributes } from "../../../hdl/index.ts";
import { checkedStages, SYNCHRONISING } from "./stages.ts";

/** The size of a `Synchroniser`. */
export interface SynchroniserParams<W extends number> {
  /** 1 unless given. Each bit crosses alone, so a wider value must change one bit at a time, as a Gray code does. */
  readonly width?: W;
  /** Flip-flops in a row: 2 unless given. */
  readonly stages?: number;
  /** What `q` is until the first value has come through: 0 unless given. */
  readonly init?: number | bigint;
}

/** Brings a level from another clock, or from a pin, to `clk`. `d` should come straight from a register, so that it has no glitches. */
export class Synchroniser<W extends number = 1> extends Module<SynchroniserParams<W>> {
  clk = input(1);
  d = input((this.params.width ?? 1) as W);
  q = output((this.params.width ?? 1) as W);

  stages = times(checkedStages(this.params.stages), () =>
    withAttributes(reg(this.d.width, { init: this.params.init ?? 0 }), SYNCHRONISING),
  );

  build(): void {
    const { stages } = this;
    always(posedge(this.clk), () => {
      stages[0].next(this.d); // on purpose: this is where the value crosses
      for (let i = 1; i < stages.length; i++) stages[i].next(stages[i - 1]);
    });
    this.q.assign(stages[stages.length - 1]);
  }
}
