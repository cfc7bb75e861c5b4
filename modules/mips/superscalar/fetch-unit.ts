import {
  always,
  comb,
  connect,
  constant,
  indexBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  select,
  times,
  when,
  wire,
} from "../../../hdl/index.ts";
import { fallThrough } from "../branch-unit.ts";
import { BranchPredictor } from "./branch-predictor.ts";
import { BranchKind, Fetched, Outcome, Recovery, type SuperscalarParams } from "./buses.ts";

/** Fetches a group of neighbouring instructions a cycle, up to the first that the BTB knows as a branch. */
export class FetchUnit extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);
  boot_pc = input(32);
  imem = times(this.params.width, () => ({ address: output(32), word: input(32), fault: input(1) }));
  /** Oldest first. What dispatch does not take moves down to lane 0. */
  group = times(this.params.width, () => outputReg(Fetched, { init: 0 }));
  dispatched = input(indexBits(this.params.width + 1));
  committed = { valid: input(1), outcome: input(Outcome) };
  recovery = input(Recovery);

  pc = reg(32);
  /** `pc` is a delay slot: it is fetched alone, and `target` follows it. */
  delayed = { valid: reg(1, { init: 0 }), target: reg(32, { init: 0 }) };
  predictor = new BranchPredictor(this.params);
  /** The group is used up, so a new one takes its place. */
  advance = wire(1);
  fetched = times(this.params.width, () => wire(Fetched));
  /** The last instruction of the new group. */
  last = wire(Fetched);

  build(): void {
    const { pc, delayed, predictor, group, dispatched, recovery, advance, fetched, last } = this;
    const { width, delaySlots } = this.params;
    connect(predictor);
    advance.assign(select(dispatched, [...group.map(({ valid }) => valid.not()), 1]));

    let open = constant(1, 1);
    for (const [i, { address, word, fault }] of this.imem.entries()) {
      const lane = predictor.lane[i];
      address.assign(pc.add(4 * i));
      lane.pc.assign(address);
      fetched[i].assign({ valid: open, pc: address, instruction: word, fault, predicted: lane.predicted });
      open = open.and(lane.known.not()).and(delayed.valid.not());
    }
    comb(() => {
      last.assign(fetched[0]);
      predictor.fetched.assign({ kind: BranchKind.Conditional, link: fallThrough(last.pc, delaySlots) });
      for (const [i, { known, kind }] of predictor.lane.entries()) {
        when(fetched[i].valid, () => {
          last.assign(fetched[i]);
          when(advance.and(known), () => predictor.fetched.kind.assign(kind));
        });
      }
    });

    always(posedge(this.clk), () => {
      when(this.rst.or(recovery.valid), () => {
        for (const { valid } of group) valid.next(0);
        pc.next(mux(this.rst, this.boot_pc, recovery.pc));
        delayed.valid.next(delaySlots ? this.rst.not().and(recovery.next_pc.ne(recovery.pc.add(4))) : 0);
        delayed.target.next(recovery.next_pc);
      })
        .elseWhen(advance, () => {
          for (const [i, lane] of group.entries()) lane.next(fetched[i]);
          this.#followPrediction();
        })
        .elseWhen(dispatched.any(), () => {
          for (const [i, lane] of group.entries()) {
            lane.next(
              select(
                dispatched,
                times(width + 1, (taken) => group[i + taken] ?? 0),
              ),
            );
          }
        });
    });
  }

  #followPrediction(): void {
    const { pc, delayed, last } = this;
    const { taken, target } = last.predicted;
    if (!this.params.delaySlots) {
      pc.next(mux(taken, target, last.pc.add(4)));
      return;
    }
    pc.next(mux(delayed.valid, delayed.target, last.pc.add(4)));
    delayed.valid.next(taken.and(delayed.valid.not()));
    delayed.target.next(target);
  }
}
