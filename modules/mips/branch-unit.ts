import { cat, constant, input, Module, output, type Signal, select } from "../../hdl/index.ts";
import { BranchControl } from "./control.ts";

/** Whether a `Condition` holds for rs. `equal` says that rs equals rt, which is 0 for a branch on one register. */
export function conditionHolds(condition: Signal<3>, rs: Signal<32>, equal: Signal<1>): Signal<1> {
  const negative = rs.bit(31);
  const atMostZero = negative.or(equal);
  return select(condition, [1, equal, equal.not(), atMostZero, atMostZero.not(), negative, negative.not()]);
}

export function relativeTarget(pcPlus4: Signal<32>, immediate: Signal<32>): Signal<32> {
  return pcPlus4.add(immediate.shl(2));
}

export function absoluteTarget(pcPlus4: Signal<32>, immediate: Signal<32>): Signal<32> {
  return cat(pcPlus4.slice(31, 28), immediate.slice(25, 0), constant(2, 0));
}

/** Where a branch that is not taken goes on, and where a call returns to. */
export function fallThrough(pc: Signal<32>, delaySlots: boolean): Signal<32> {
  return pc.add(delaySlots ? 8 : 4);
}

/** Whether a branch or jump is taken, and where to. Combinational. */
export class BranchUnit extends Module {
  control = input(BranchControl);
  pc = input(32);
  immediate = input(32);
  /** The values of the decoder's rs and rt, so 0 for a register that is not read. */
  a = input(32);
  b = input(32);
  taken = output(1);
  target = output(32);

  build(): void {
    const { control, immediate, a, b } = this;
    const pcPlus4 = this.pc.add(4);
    this.taken.assign(conditionHolds(control.condition, a, a.eq(b)));
    this.target.assign(
      select(control.target, [relativeTarget(pcPlus4, immediate), absoluteTarget(pcPlus4, immediate), a]),
    );
  }
}
