import {
  always,
  bundle,
  input,
  Module,
  mux,
  output,
  posedge,
  reg,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { BimodalPredictor } from "../../common/bimodal-predictor.ts";
import { BranchTargetBuffer } from "../../common/branch-target-buffer.ts";
import { AssociativeBtb } from "./associative-btb.ts";
import { BranchKind, indexIn, Outcome, Prediction, Recovery, type SuperscalarParams } from "./buses.ts";
import { presetOf } from "./presets.ts";

const COUNTERS = 2048;
const Target = bundle({ target: 32, kind: BranchKind });

type Params = Pick<SuperscalarParams, "width" | "preset">;

function btbFor(params: Params): BranchTargetBuffer<typeof Target> | AssociativeBtb<typeof Target> {
  const { sets, ways } = presetOf(params).btb;
  const common = { lookupPorts: params.width, entry: Target };
  return ways === 1
    ? new BranchTargetBuffer({ ...common, entries: sets })
    : new AssociativeBtb({ ...common, sets, ways });
}

/** Where the return stack's top is after a branch of this kind. */
export function stackTopAfter(top: Signal<4>, kind: Signal<2>): Signal<4> {
  return mux(kind.eq(BranchKind.Call), top.add(1), mux(kind.eq(BranchKind.Return), top.sub(1), top));
}

/**
 * The BTB says which instructions are branches, the counters which way they go, and the stack where a return goes.
 *
 * Design: every lane of fetch is looked up in the same cycle. The BTB and the counters learn at commit, so a wrong
 * path teaches them nothing. The return stack moves at fetch, and a recovery puts its top back.
 *
 * Assumption: a fetched group has at most one known branch, which is its last instruction.
 */
export class BranchPredictor extends Module<Params> {
  clk = input(1);
  rst = input(1);
  lane = times(this.params.width, () => ({
    pc: input(32),
    known: output(1),
    kind: output(BranchKind),
    predicted: output(Prediction),
  }));
  /** The branch that is being fetched; `Conditional` if there is none. */
  fetched = input(bundle({ kind: BranchKind, link: 32 }));
  /** The tables learn from committed branches only. */
  committed = { valid: input(1), outcome: input(Outcome) };
  recovery = input(Recovery);

  direction = new BimodalPredictor({ entries: COUNTERS, lookupPorts: this.params.width });
  btb = btbFor(this.params);
  stack = regArray(presetOf(this.params).returnStack, 32, { init: 0 });
  top = reg(4, { reset: 0 });

  build(): void {
    const { direction, btb, stack, top, recovery } = this;

    // Fetch looks up.
    for (const [i, { pc, known, kind, predicted }] of this.lane.entries()) {
      const { hit, entry } = btb.lookup[i];
      btb.lookup[i].pc.assign(pc);
      direction.lookup[i].pc.assign(pc);
      known.assign(hit);
      kind.assign(entry.kind);
      predicted.assign({
        taken: hit.and(entry.kind.ne(BranchKind.Conditional).or(direction.lookup[i].taken)),
        target: mux(entry.kind.eq(BranchKind.Return), stack.at(indexIn(stack.length, top)), entry.target),
        stack_top: top,
      });
    }

    // Commit trains.
    const { valid, outcome } = this.committed;
    direction.update.assign({
      valid: valid.and(outcome.kind.eq(BranchKind.Conditional)),
      pc: outcome.pc,
      taken: outcome.taken,
    });
    btb.update.valid.assign(valid.and(outcome.taken));
    btb.update.pc.assign(outcome.pc);
    btb.update.entry.assign({ target: outcome.target, kind: outcome.kind });

    // A call pushes its return address, and a return pops.
    const moveStack = (from: Signal<4>, { kind, link }: { kind: Signal<2>; link: Signal<32> }): void => {
      top.next(stackTopAfter(from, kind));
      when(kind.eq(BranchKind.Call), () => stack.at(indexIn(stack.length, from.add(1))).next(link));
    };
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(recovery.valid, () => moveStack(recovery.stack_top, recovery)).otherwise(() =>
        moveStack(top, this.fetched),
      );
    });
  }
}
