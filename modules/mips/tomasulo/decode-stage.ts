import {
  allOf,
  always,
  assert,
  bundle,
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
import { absoluteTarget, relativeTarget } from "../branch-unit.ts";
import { Cause } from "../cause.ts";
import { Decoded, Target, Unit } from "../control.ts";
import { Decoder } from "../decoder.ts";
import { Guess } from "./branch-predictor.ts";
import { FetchBus } from "./buses.ts";

/** The parameters of `DispatchUnit`. */
export interface DispatchParams {
  /** Whether the instruction after a branch or jump executes before it takes effect. */
  readonly delaySlots: boolean;
  /**
   * How branches are predicted: `not-taken`, as specified, unless given. With `taken` or `bimodal` the unit redirects
   * fetch as it decodes a branch, and only `flush` tells of a misprediction, so the unit's contract does not apply.
   */
  readonly predictor?: "not-taken" | "taken" | "bimodal";
  /** How many two-bit counters a `bimodal` predictor has: a power of two, 256 unless given. */
  readonly predictorSize?: number;
  /** @internal Adds the `coprocessor` ports, through which a core takes exceptions and runs floating point. */
  readonly coprocessors?: boolean;
}

export function hasPredictor({ predictor = "not-taken" }: DispatchParams): boolean {
  return predictor !== "not-taken";
}

/** A decoded instruction between the two cycles of dispatch. Its `rs` and `rt` address the look-up. */
export const Held = bundle({ ...Decoded.fields, pc: 32, target: 32 });

/**
 * The first cycle of dispatch: reads the IFQ, decodes, computes both targets, and executes `j` and `jal`.
 *
 * The decoded instruction waits in `held` until the dispatcher takes it. A jump redirects fetch from here, and so
 * does a branch that is predicted taken. Without a predictor none is.
 */
export class DecodeStage extends Module<DispatchParams> {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  ifetch = input(FetchBus);
  dispatch_ren = output(1);
  jump = output(1);
  jump_target = output(32);
  /** The second cycle: whether its instruction leaves on the coming edge, and whether another may follow it. */
  dispatching = input(1);
  may_follow = input(1);
  held_valid = outputReg(1, { reset: 0 });
  held = outputReg(Held, { init: 0 });
  /** With a predictor: its answer for the IFQ's instruction, and what was assumed of the one in `held`. */
  prediction = hasPredictor(this.params)
    ? { taken: input(1), held: outputReg(Guess, { init: 0 }) }
    : undefined;

  decoder = new Decoder();
  branch_target = wire(32);
  /** The next instruction is the delay slot of a branch-likely that is predicted not taken, and so skips it. */
  annul = reg(1, { reset: 0 });

  build(): void {
    const { ifetch, dispatch_ren, jump_target, branch_target, held_valid, annul } = this;
    const { decoded } = this.decoder;
    this.decoder.instruction.assign(ifetch.instruction);
    branch_target.assign(relativeTarget(ifetch.pc_plus_four, decoded.immediate));
    const absolute = absoluteTarget(ifetch.pc_plus_four, ifetch.instruction);

    const isJump = decoded.branch.target.eq(Target.Absolute);
    const isBranch = decoded.unit.eq(Unit.Branch).and(decoded.branch.target.eq(Target.Relative));
    const predictedTaken = isBranch.and(this.prediction?.taken ?? 0);
    const likely = decoded.branch.likely.and(Number(this.params.delaySlots));
    jump_target.assign(mux(predictedTaken, branch_target, absolute));
    dispatch_ren.assign(allOf(ifetch.empty_flag.not(), this.may_follow, this.flush.not()));
    this.jump.assign(allOf(dispatch_ren, isJump.or(predictedTaken), annul.not()));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.dispatching, () => held_valid.next(0));
      when(dispatch_ren, () => {
        assert(
          held_valid.not().or(this.dispatching),
          "an instruction is decoded over one that is still held",
        );
        held_valid.next(annul.not());
        this.held.next({
          unit: decoded.unit,
          rs: decoded.rs,
          rt: decoded.rt,
          dest: decoded.dest,
          reads_dest: decoded.reads_dest,
          reads_hi: decoded.reads_hi,
          reads_lo: decoded.reads_lo,
          writes_hi: decoded.writes_hi,
          writes_lo: decoded.writes_lo,
          uses_immediate: decoded.uses_immediate,
          immediate: decoded.immediate,
          alu: decoded.alu,
          branch: decoded.branch,
          access: decoded.access,
          muldiv: decoded.muldiv,
          cause: mux(ifetch.fault, Cause.BadFetch, decoded.cause),
          pc: ifetch.pc_plus_four.sub(4),
          target: mux(isJump, jump_target, branch_target),
        });
        this.prediction?.held.next({ taken: predictedTaken, likely });
        annul.next(allOf(likely, predictedTaken.not(), annul.not()));
      });
    });
  }
}
