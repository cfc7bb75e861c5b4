import { allOf, anyOf, comb, input, Module, mux, output, when } from "../../../hdl/index.ts";
import { relativeTarget } from "../branch-unit.ts";
import { Decoded } from "../control.ts";
import { Restart } from "./buses.ts";
import { DelaySlot, SlotBranch } from "./delay-slot.ts";

export interface RestartParams {
  readonly handler?: number;
  readonly delaySlots: boolean;
}

/**
 * Decides whether what is behind the oldest instruction must be fetched again, and from where: the handler, EPC,
 * the target of a branch of coprocessor 1, or simply the next instruction.
 */
export class RestartUnit extends Module<RestartParams> {
  clk = input(1);
  rst = input(1);
  /** The oldest instruction. */
  pc = input(32);
  decoded = input(Decoded);
  rs = input(32);
  rt = input(32);
  retires = input(1);
  enters_handler = input(1);
  returns = input(1);
  epc = input(32);
  /** It is a branch of coprocessor 1. The core took it for an ordinary instruction, and so as not taken. */
  float_branch = { valid: input(1), condition: input(1), likely: input(1) };
  /** It changes something that younger instructions may have read already. */
  leaves_stale = input(1);
  later_branch = input(SlotBranch);
  in_delay_slot = output(1);
  restart = output(Restart);

  delay_slot = this.params.delaySlots ? new DelaySlot() : undefined;

  build(): void {
    const { pc, float_branch, restart, delay_slot } = this;
    const { handler = 0, delaySlots } = this.params;
    const taken = float_branch.valid.and(float_branch.condition);
    const annuls = allOf(Number(delaySlots), float_branch.valid, float_branch.likely, taken.not());
    const target = relativeTarget(pc.add(4), this.decoded.immediate);
    const successor = delay_slot?.successor ?? pc.add(4);

    const diverts = anyOf(this.returns, taken, annuls, this.leaves_stale);
    restart.valid.assign(this.enters_handler.or(this.retires.and(diverts)));
    comb(() => {
      restart.pc.assign(successor);
      restart.next_pc.assign(restart.pc.add(4));
      when(this.enters_handler, () => restart.pc.assign(handler))
        .elseWhen(this.returns, () => restart.pc.assign(this.epc))
        .elseWhen(taken, () => (delaySlots ? restart.next_pc : restart.pc).assign(target))
        .elseWhen(annuls, () => restart.pc.assign(successor.add(4)));
    });

    this.in_delay_slot.assign(delay_slot?.in_slot ?? 0);
    if (!delay_slot) return;
    delay_slot.pc.assign(pc);
    delay_slot.decoded.assign(this.decoded);
    delay_slot.rs.assign(this.rs);
    delay_slot.rt.assign(this.rt);
    delay_slot.retires.assign(this.retires);
    delay_slot.other_branch.assign(
      mux(float_branch.valid, { valid: annuls.not(), taken, target }, this.later_branch),
    );
    delay_slot.enters_handler.assign(this.enters_handler);
  }
}
