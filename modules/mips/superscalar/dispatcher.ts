import {
  allOf,
  anyOf,
  cat,
  constant,
  fromBits,
  indexBits,
  input,
  Module,
  mux,
  output,
  type Signal,
  type SignalOf,
  times,
} from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { type Decoded, Target, Unit } from "../control.ts";
import { usesLink } from "../coprocessor/link.ts";
import { hasCoprocessors } from "../coprocessor/needs.ts";
import { Decoder } from "../decoder.ts";
import { RETURN_ADDRESS } from "../register-numbers.ts";
import {
  after,
  BranchKind,
  Fetched,
  HI_LO,
  Named,
  Operation,
  POSITION,
  Renamed,
  type SuperscalarParams,
} from "./buses.ts";

type Control = SignalOf<typeof Decoded>;

function kindOf({ branch, rs }: Control): Signal<2> {
  const returns = branch.target.eq(Target.Register).and(rs.eq(RETURN_ADDRESS));
  const jump = mux(branch.link, BranchKind.Call, mux(returns, BranchKind.Return, BranchKind.Jump));
  return constant(2, mux(branch.target.eq(Target.Relative), BranchKind.Conditional, jump));
}

function registersOf(control: Control): Record<keyof typeof Named.fields, Signal<6>> {
  const { rs, rt, dest, writes_hi, writes_lo } = control;
  // An instruction that writes one half of HI:LO carries the other along. A division carries both, in case its
  // divisor is 0.
  const readsHiLo = anyOf(
    control.reads_hi,
    control.reads_lo,
    writes_hi.xor(writes_lo),
    control.unit.eq(Unit.Divide),
  );
  // `HI_LO`, with `WRITES_HI` and `WRITES_LO` in its low bits.
  const hiLoDest = cat(constant(4, HI_LO >> 2), writes_hi, writes_lo);
  return {
    rs: rs.zeroExtend(6),
    rt: rt.zeroExtend(6),
    old: mux(readsHiLo, HI_LO, mux(control.reads_dest, dest.zeroExtend(6), 0)),
    dest: mux(writes_hi.or(writes_lo), hiLoDest, dest.zeroExtend(6)),
  };
}

/**
 * Decodes the fetched group, and lets through as much of it as there is room for. Combinational.
 *
 * Design: instructions leave in order, and a branch is the last to leave in its cycle. Each needs an entry in the
 * ROB; a branch also needs one in the Branch-ROB, and a load or store one in the load/store queue. Its registers go
 * out `named`, come back from the renamer `renamed`, and join the rest in `op`.
 *
 * Assumption: the valid lanes of `group` come first, oldest first.
 */
export class Dispatcher extends Module<SuperscalarParams> {
  group = times(this.params.width, () => input(Fetched));
  recovery_valid = input(1);
  rob_room = input(POSITION);
  branch_room = input(1);
  branch_tail = input(POSITION);
  lsq_room = input(POSITION);
  lsq_tail = input(POSITION);
  dispatch = times(this.params.width, () => ({
    valid: output(1),
    branch: output(1),
    memory: output(1),
    /** The coprocessors must see it at commit, although it raises no exception. */
    for_coprocessors: hasCoprocessors(this.params) ? output(1) : undefined,
    named: output(Named),
    renamed: input(Renamed),
    op: output(Operation),
  }));
  dispatched = output(indexBits(this.params.width + 1));

  decoders = times(this.params.width, () => new Decoder());

  build(): void {
    const { floatingPoint = false, handler } = this.params;
    // What each lane passes on to the next.
    let groupGoesOn = this.recovery_valid.not();
    let earlierAccesses = constant(POSITION, 0);
    for (const [
      i,
      { valid, branch, memory, for_coprocessors, named, renamed, op },
    ] of this.dispatch.entries()) {
      const fetched = this.group[i];
      const control = this.decoders[i].decoded;
      this.decoders[i].instruction.assign(fetched.instruction);
      branch.assign(control.unit.eq(Unit.Branch));
      memory.assign(control.unit.isOneOf(Unit.Load, Unit.Store));
      // An instruction of coprocessor 1 passes through the integer units as a no-op.
      const float = allOf(Number(floatingPoint), control.cause.eq(Cause.FloatingPoint));
      for_coprocessors?.assign(handler === undefined ? float : float.or(usesLink(fetched.instruction)));
      valid.assign(
        allOf(
          groupGoesOn,
          fetched.valid,
          this.rob_room.gt(i),
          branch.not().or(this.branch_room),
          memory.not().or(this.lsq_room.gt(earlierAccesses)),
        ),
      );
      named.assign(registersOf(control));
      op.assign({
        unit: control.unit,
        reads_hi: control.reads_hi,
        reads_lo: control.reads_lo,
        writes_hi: control.writes_hi,
        writes_lo: control.writes_lo,
        uses_immediate: control.uses_immediate,
        immediate: control.immediate,
        alu: control.alu,
        branch: control.branch,
        access: control.access,
        muldiv: control.muldiv,
        cause: mux(fetched.fault, Cause.BadFetch, mux(float, Cause.None, control.cause)),
        pc: fetched.pc,
        predicted: fetched.predicted,
        kind: kindOf(control),
        tag: renamed,
        lsq_position: this.lsq_tail.add(earlierAccesses),
        branch_position: this.branch_tail,
      });
      groupGoesOn = valid.and(branch.not());
      earlierAccesses = after(earlierAccesses, memory);
    }
    this.dispatched.assign(fromBits(this.dispatch.map(({ valid }) => valid)).countOnes());
  }
}
