import { always, bundle, input, Module, output, posedge, regArray, when } from "../../../hdl/index.ts";
import { BimodalPredictor } from "../../common/bimodal-predictor.ts";
import { RetireBus, TAGS } from "./buses.ts";

export const DEFAULT_COUNTERS = 256;

/** What decode assumed of a branch. One that is `likely` skips its delay slot unless it is taken. */
export const Guess = bundle({ taken: 1, likely: 1 });

/**
 * Guesses the direction of each branch, and remembers the guess until the branch retires.
 *
 *   decode ── pc ──→ counters ──→ taken        dispatch ──→ guesses, by tag ──→ retirement
 *                       ↑ retire bus
 *
 * Design: decode computes a branch's target itself, so there is no table of targets. Without `counters` every
 * branch is guessed taken. The counters learn at retirement, so a wrong path teaches them nothing.
 *
 * Assumption: a tag is not dispatched again while it is in flight.
 */
export class BranchPredictor extends Module<{ readonly counters?: number }> {
  clk = input(1);
  decode = { pc: input(32), taken: output(1) };
  dispatch = { valid: input(1), tag: input(5), guess: input(Guess) };
  retire = input(RetireBus);
  /** The prediction that was made for the oldest instruction. */
  head_guess = output(Guess);

  direction =
    this.params.counters === undefined
      ? undefined
      : new BimodalPredictor({ entries: this.params.counters, lookupPorts: 1 });
  guesses = regArray(TAGS, Guess, { init: 0 });

  build(): void {
    const { decode, dispatch, retire, direction, guesses } = this;

    // Decode.
    direction?.lookup[0].pc.assign(decode.pc);
    decode.taken.assign(direction?.lookup[0].taken ?? 1);

    // Dispatch.
    always(posedge(this.clk), () => {
      when(dispatch.valid, () => guesses.at(dispatch.tag).next(dispatch.guess));
    });

    // Retirement.
    this.head_guess.assign(guesses.at(retire.rd_tag));
    direction?.update.assign({ valid: retire.branch, pc: retire.inst_pc, taken: retire.branch_taken });
  }
}
