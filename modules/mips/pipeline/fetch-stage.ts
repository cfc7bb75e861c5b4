import {
  allOf,
  always,
  bundle,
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
} from "../../../hdl/index.ts";
import { BimodalPredictor } from "../../common/bimodal-predictor.ts";
import { BranchTargetBuffer } from "../../common/branch-target-buffer.ts";
import { BusRequest, BusResponse } from "../../common/memory-bus.ts";
import type { MipsParams } from "../core.ts";
import { fetchable } from "../memory-map.ts";
import { Bubble, IfId } from "./pipeline-registers.ts";

/** A branch or jump, in the cycle in which it leaves ID. */
export const Resolution = bundle({ valid: 1, pc: 32, taken: 1, target: 32, likely: 1 });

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
      ? {
          direction: new BimodalPredictor({ entries: this.params.predictorEntries, lookupPorts: 1 }),
          btb: new BranchTargetBuffer({ entries: this.params.predictorEntries, lookupPorts: 1, entry: 32 }),
        }
      : undefined;

  build(): void {
    const { pc, branch, flush, held, delayed, response, out } = this;
    const badFetch = fetchable(this.params.map, pc, this.text_end).not();
    const fetched = held.valid.or(response.ready).or(badFetch);
    const word = mux(held.valid, held.word, response.word);
    const jumps = branch.valid.and(branch.taken);
    const afterBranch = delayed ? branch.pc.add(8) : mux(branch.taken, branch.target, branch.pc.add(4));
    const following = delayed
      ? mux(jumps, branch.target, mux(delayed.valid, delayed.target, pc.add(4)))
      : this.#predict();

    if (delayed) flush.assign(allOf(branch.valid, branch.likely, branch.taken.not()));
    else flush.assign(this.predictor ? branch.valid.and(afterBranch.ne(pc)) : jumps);
    this.request.assign({
      valid: allOf(held.valid.not(), badFetch.not(), flush.not()),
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

    const goTo = (address: Signal<32>) => (): void => {
      pc.next(address);
      held.valid.next(0);
      delayed?.valid.next(0);
    };
    always(posedge(this.clk), () => {
      when(this.rst, goTo(this.boot_pc))
        .elseWhen(flush, goTo(afterBranch))
        .elseWhen(fetched.and(this.stall.not()), goTo(following))
        .elseWhen(response.ready, () => {
          held.valid.next(1);
          held.word.next(response.word);
        })
        .elseWhen(jumps, () => {
          delayed?.valid.next(1);
          delayed?.target.next(branch.target);
        });
    });
  }

  /** The address to fetch after `pc`. */
  #predict(): Signal<32> {
    const { pc, branch, predictor } = this;
    if (!predictor) return pc.add(4);
    const { direction, btb } = predictor;
    const [[counter], [known]] = [direction.lookup, btb.lookup];
    counter.pc.assign(pc);
    known.pc.assign(pc);
    direction.update.assign(branch);
    btb.update.valid.assign(branch.valid.and(branch.taken));
    btb.update.pc.assign(branch.pc);
    btb.update.entry.assign(branch.target);
    return mux(known.hit.and(counter.taken), known.entry, pc.add(4));
  }
}
