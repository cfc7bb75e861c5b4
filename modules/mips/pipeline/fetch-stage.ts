import {
  allOf,
  always,
  comb,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  type Signal,
  when,
  wire,
} from "../../../hdl/index.ts";
import { BusRequest, BusResponse } from "../../common/memory-bus.ts";
import { Restart } from "../coprocessor/buses.ts";
import { hasCoprocessors } from "../coprocessor/needs.ts";
import type { MipsParams } from "../core.ts";
import { fetchable } from "../memory-map.ts";
import { BranchPredictor } from "./branch-predictor.ts";
import { Bubble, IfId, Resolution } from "./pipeline-registers.ts";

export interface FetchParams extends MipsParams {
  /** Of the bimodal predictor and of its BTB. Without them, branches are predicted not taken. */
  readonly predictorEntries?: number;
}

/** IF. While a branch is in ID, `pc` is the instruction that was chosen to follow it. */
export class FetchStage extends Module<FetchParams> {
  clk = input(1);
  rst = input(1);
  boot_pc = input(32);
  text_end = input(32);
  /** ID cannot take an instruction. */
  stall = input(1);
  branch = input(Resolution);
  /** From the coprocessors, for an instruction older than `branch`. */
  redirect = hasCoprocessors(this.params) ? input(Restart) : undefined;
  request = output(BusRequest);
  response = input(BusResponse);
  /** A load or a store has the shared memory port. */
  port_busy = input(1);
  pc = outputReg(32);
  /** The instruction at `pc` is not the one that follows the branch. */
  flush = output(1);
  out = output(IfId);

  /** An instruction that came during a stall waits here, so that memory is asked for it once. */
  held = { valid: reg(1, { init: 0 }), word: reg(32, { init: 0 }) };
  /** A taken branch waits here while its delay slot is still being fetched. */
  delayed = this.params.delaySlots ? { valid: reg(1, { init: 0 }), target: reg(32, { init: 0 }) } : undefined;
  // With delay slots a branch costs nothing, and there is nothing to predict.
  predictor =
    this.params.predictorEntries && !this.params.delaySlots
      ? new BranchPredictor({ entries: this.params.predictorEntries })
      : undefined;
  /** The instruction at `pc` is here. */
  fetched = wire(1);
  /** What to fetch next, and what to fetch instead after a flush. */
  next_pc = wire(32);
  restart_pc = wire(32);

  build(): void {
    const { pc, branch, flush, fetched, held, delayed, redirect, response, out } = this;
    const badFetch = fetchable(this.params.map, pc, this.text_end).not();
    const word = mux(held.valid, held.word, response.word);
    const jumps = branch.valid.and(branch.taken);
    this.#steer(jumps);

    fetched.assign(held.valid.or(response.ready).or(badFetch));
    this.request.assign({
      valid: allOf(held.valid.not(), badFetch.not(), flush.or(redirect?.valid ?? 0).not()),
      address: pc,
      mask: 0,
      data: 0,
      burst: 0,
    });

    comb(() => {
      out.assign(0);
      when(flush, () => out.bubble.assign(Bubble.Control))
        .elseWhen(fetched, () =>
          out.assign({ bubble: Bubble.None, pc, instruction: mux(badFetch, 0, word), bad_fetch: badFetch }),
        )
        .otherwise(() => out.bubble.assign(mux(this.port_busy, Bubble.Structural, Bubble.FetchWait)));
    });

    const goTo = (address: Signal<32>): void => {
      pc.next(address);
      held.valid.next(0);
      delayed?.valid.next(0);
    };
    always(posedge(this.clk), () => {
      when(this.rst, () => goTo(this.boot_pc))
        .elseWhen(flush, () => goTo(this.restart_pc))
        .elseWhen(fetched.and(this.stall.not()), () => goTo(this.next_pc))
        .elseWhen(response.ready, () => {
          held.valid.next(1);
          held.word.next(response.word);
        })
        .elseWhen(jumps, () => {
          delayed?.valid.next(1);
          delayed?.target.next(branch.target);
        });
      if (!redirect) return;
      when(redirect.valid.and(this.rst.not()), () => {
        goTo(redirect.pc);
        delayed?.valid.next(1);
        delayed?.target.next(redirect.next_pc);
      });
    });
  }

  /** The three ways of following a branch: after its delay slot, by prediction, or as if it were not taken. */
  #steer(jumps: Signal<1>): void {
    const { pc, branch, next_pc, restart_pc, flush, delayed, predictor } = this;
    if (delayed) {
      next_pc.assign(mux(jumps, branch.target, mux(delayed.valid, delayed.target, pc.add(4))));
      restart_pc.assign(branch.pc.add(8));
      flush.assign(allOf(branch.valid, branch.likely, branch.taken.not()));
    } else if (predictor) {
      predictor.pc.assign(pc);
      predictor.branch.assign(branch);
      next_pc.assign(predictor.next_pc);
      restart_pc.assign(mux(branch.taken, branch.target, branch.pc.add(4)));
      flush.assign(branch.valid.and(restart_pc.ne(pc)));
    } else {
      next_pc.assign(pc.add(4));
      restart_pc.assign(branch.target);
      flush.assign(jumps);
    }
  }
}
