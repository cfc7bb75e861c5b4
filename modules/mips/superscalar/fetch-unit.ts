import {
  allOf,
  always,
  assert,
  comb,
  constant,
  indexBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  prioritySelect,
  reg,
  select,
  times,
  when,
  wire,
} from "../../../hdl/index.ts";
import { fallThrough } from "../branch-unit.ts";
import { BranchPredictor } from "./branch-predictor.ts";
import { BranchKind, Fetched, Outcome, Recovery, type SuperscalarParams } from "./buses.ts";
import { presetOf } from "./presets.ts";

/**
 * Fetches a group of neighbouring instructions a cycle, up to the first that the BTB knows as a branch.
 *
 * Design: the group waits in `group` until dispatch has taken all of it; only then does the next take its place.
 * The prediction for its last instruction gives the next PC. A predicted branch's delay slot is fetched alone.
 * With an instruction cache a group also ends with its line, and fetch waits at a miss.
 *
 * Assumptions: the words come in the same cycle, on one port for each lane. Dispatch takes lanes from 0 up.
 */
export class FetchUnit extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);
  boot_pc = input(32);
  imem = times(this.params.width, () => ({ address: output(32), word: input(32), fault: input(1) }));
  /** The cache is asked for the first lane's address. */
  cache = presetOf(this.params).caches && { valid: output(1), misses: input(1) };
  /** Oldest first. What dispatch does not take moves down to lane 0. */
  group = times(this.params.width, () => outputReg(Fetched, { init: 0 }));
  dispatched = input(indexBits(this.params.width + 1));
  committed = { valid: input(1), outcome: input(Outcome) };
  recovery = input(Recovery);

  pc = reg(32);
  /** `pc` is a delay slot: it is fetched alone, and `target` follows it. */
  delayed = { valid: reg(1, { init: 0 }), target: reg(32, { init: 0 }) };
  predictor = new BranchPredictor(this.params);
  /** With a penalty for recovery, the cycles of it that are left. */
  resting = presetOf(this.params).recoveryPenalty
    ? reg(indexBits(presetOf(this.params).recoveryPenalty + 1), { reset: 0 })
    : undefined;
  /** The group is used up, and a new one takes its place. */
  advance = wire(1);
  fetched = times(this.params.width, () => wire(Fetched));
  /** The last instruction of the new group. */
  last = wire(Fetched);

  build(): void {
    this.#fetchGroup();
    this.#decideToAdvance();
    this.#informPredictor();
    this.#holdForDispatch();
  }

  #fetchGroup(): void {
    const { pc, delayed, predictor, fetched } = this;
    const line = presetOf(this.params).caches?.instructions.cache.block;
    let groupGoesOn = constant(1, 1);
    for (const [i, { address, word, fault }] of this.imem.entries()) {
      const lane = predictor.lane[i];
      address.assign(pc.add(4 * i));
      lane.pc.assign(address);
      fetched[i].assign({
        valid: groupGoesOn,
        pc: address,
        instruction: word,
        fault,
        predicted: lane.predicted,
      });
      groupGoesOn = allOf(groupGoesOn, lane.known.not(), delayed.valid.not());
      if (line) groupGoesOn = groupGoesOn.and(address.and(line - 4).ne(line - 4));
    }
    const youngestFirst = fetched.map((lane) => ({ when: lane.valid, value: lane })).reverse();
    this.last.assign(prioritySelect(youngestFirst, fetched[0]));
  }

  #decideToAdvance(): void {
    const { cache, resting } = this;
    // The group is used up if the first lane that dispatch leaves is empty, or if it leaves none.
    const laneIsEmpty = this.group.map(({ valid }) => valid.not());
    const usedUp = select(this.dispatched, [...laneIsEmpty, 1]);
    const wanted = resting ? usedUp.and(resting.eq(0)) : usedUp;
    cache?.valid.assign(allOf(wanted, this.imem[0].fault.not(), this.recovery.valid.not()));
    this.advance.assign(cache ? wanted.and(cache.misses.not()) : wanted);

    if (!resting) return;
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(resting.any(), () => resting.next(resting.sub(1)));
      when(this.recovery.valid, () => resting.next(presetOf(this.params).recoveryPenalty));
    });
  }

  /** The predictor hears of a branch when it is fetched, when it commits, and when it was mispredicted. */
  #informPredictor(): void {
    const { predictor, fetched, advance } = this;
    predictor.fetched.link.assign(fallThrough(this.last.pc, this.params.delaySlots));
    comb(() => {
      predictor.fetched.kind.assign(BranchKind.Conditional);
      for (const [i, { known, kind }] of predictor.lane.entries())
        when(allOf(advance, fetched[i].valid, known), () => predictor.fetched.kind.assign(kind));
    });
    predictor.committed.valid.assign(this.committed.valid);
    predictor.committed.outcome.assign(this.committed.outcome);
    predictor.recovery.assign(this.recovery);
  }

  #holdForDispatch(): void {
    const { pc, delayed, group, dispatched, recovery, advance, fetched } = this;
    const { width, delaySlots } = this.params;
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
          assert(group[0].valid, "dispatch takes from an empty group");
          for (const [i, lane] of group.entries()) {
            const byCountTaken = times(width + 1, (taken) => group[i + taken] ?? 0);
            lane.next(select(dispatched, byCountTaken));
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
