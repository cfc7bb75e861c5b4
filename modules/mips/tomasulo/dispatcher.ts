import {
  allOf,
  always,
  anyOf,
  assert,
  comb,
  enumeration,
  input,
  Module,
  mux,
  output,
  posedge,
  reg,
  when,
  wire,
} from "../../../hdl/index.ts";
import { fallThrough } from "../branch-unit.ts";
import { Cause } from "../cause.ts";
import { Target, Unit } from "../control.ts";
import { Cdb, DispatchBus, HiLoMove, InstType, NewEntry, QueueEnables, QueueFlags } from "./buses.ts";
import { type DispatchParams, Held } from "./decode-stage.ts";
import { OperandSelector } from "./operand-selector.ts";

/** Why nothing is dispatched in a cycle. */
// biome-ignore format: a table
export const Stall = enumeration(4, [
  "None", "Flush", "Empty", "SystemCall", "NoTag", "JumpOperand",
  "IntegerFull", "LoadStoreFull", "MultiplyFull", "DivideFull",
]);

/**
 * The second cycle of dispatch: finds the operands, and sends the instruction to its queue and the ROB.
 *
 * Design: an instruction leaves when it has a tag and its queue has room; `stall` says why it does not. An operand
 * that is not ready goes as the tag to wait for. `jr` and `jalr` enter no queue: they wait here for their operand.
 *
 * Assumptions: the look-ups are for the instruction in `held`, and are answered in the same cycle. An operand that
 * is not read is register 0, which is always ready.
 */
export class Dispatcher extends Module<DispatchParams> {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  held_valid = input(1);
  held = input(Held);
  dispatching = output(1);
  may_follow = output(1);
  stall = output(Stall);
  /** `jr` or `jalr` has its operand, and executes. */
  jump_register = output(1);

  free_tag = input(5);
  tags_empty = input(1);
  cdb = input(Cdb);
  retire_cause = input(Cause);
  // The answers of the reorder buffer and the register file for each operand.
  rs = { token: input(6), data_spec: input(32), data_valid: input(1), committed: input(32) };
  rt = { token: input(6), data_spec: input(32), data_valid: input(1), committed: input(32) };
  old = { token: input(6), data_spec: input(64), data_valid: input(1), committed: input(64) };

  issueque = input(QueueFlags);
  dispatch_en = output(QueueEnables);
  dispatch = output(DispatchBus);
  entry = output(NewEntry);

  select = {
    rs: new OperandSelector({ width: 32 }),
    rt: new OperandSelector({ width: 32 }),
    old: new OperandSelector({ width: 64 }),
  };
  /** The queue that the instruction belongs in; none for a jump, a system call or a fault. */
  queue = wire(QueueEnables);
  is = { branch: wire(1), jump: wire(1), jump_register: wire(1), store: wire(1) };
  /** A system call is in flight. It may change any register, so nothing follows it until it retires. */
  in_system_call = reg(1, { reset: 0 });

  build(): void {
    const { held, is, queue, in_system_call } = this;
    is.jump.assign(held.branch.target.ne(Target.Relative));
    is.jump_register.assign(held.branch.target.eq(Target.Register));
    is.branch.assign(held.unit.eq(Unit.Branch).and(is.jump.not()));
    is.store.assign(held.unit.eq(Unit.Store));
    queue.assign({
      integer: held.unit.eq(Unit.Alu).and(held.cause.eq(Cause.None)).or(is.branch),
      ld_st: held.unit.eq(Unit.Load).or(is.store),
      mul: held.unit.eq(Unit.Multiply),
      div: held.unit.eq(Unit.Divide),
    });

    this.#selectOperands();
    this.#decideToDispatch();
    this.#assembleQueueSignals();
    this.#assembleEntry();

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.retire_cause.eq(Cause.Syscall), () => in_system_call.next(0));
      when(this.dispatching.and(held.cause.eq(Cause.Syscall)), () => {
        assert(in_system_call.not(), "a system call is dispatched behind another");
        in_system_call.next(1);
      });
    });
  }

  #selectOperands(): void {
    for (const name of ["rs", "rt", "old"] as const) {
      const selector = this.select[name];
      const found = this[name];
      selector.token.assign(found.token);
      selector.committed.assign(found.committed);
      selector.spec_data.assign(found.data_spec);
      selector.spec_valid.assign(found.data_valid);
      selector.cdb.assign(this.cdb);
    }
  }

  #decideToDispatch(): void {
    const { is, queue, issueque, stall, dispatching } = this;
    const because = (reason: number) => (): void => stall.assign(reason);
    comb(() => {
      this.dispatch_en.assign(0);
      when(this.flush, because(Stall.Flush))
        .elseWhen(this.held_valid.not(), because(Stall.Empty))
        .elseWhen(this.in_system_call, because(Stall.SystemCall))
        .elseWhen(this.tags_empty, because(Stall.NoTag))
        .elseWhen(is.jump_register.and(this.dispatch.rs.data_valid.not()), because(Stall.JumpOperand))
        .otherwise(() => {
          // The enable stays high for as long as the queue is full.
          this.dispatch_en.assign(queue);
          when(queue.integer.and(issueque.integer_full), because(Stall.IntegerFull))
            .elseWhen(queue.ld_st.and(issueque.full_ld_st), because(Stall.LoadStoreFull))
            .elseWhen(queue.mul.and(issueque.mul_full), because(Stall.MultiplyFull))
            .elseWhen(queue.div.and(issueque.div_full), because(Stall.DivideFull))
            .otherwise(because(Stall.None));
        });
    });
    dispatching.assign(stall.eq(Stall.None));
    this.jump_register.assign(dispatching.and(is.jump_register));
    // What the IFQ shows behind `jr` is not where the program goes.
    this.may_follow.assign(this.held_valid.not().or(dispatching.and(is.jump_register.not())));
  }

  #assembleQueueSignals(): void {
    const { held, is, queue, select, dispatch } = this;
    const moves = (move: number) => (): void => dispatch.hilo_move.assign(move);
    comb(() => {
      dispatch.assign({
        rs: select.rs.source,
        rt: select.rt.source,
        old: select.old.source,
        rd_tag: this.free_tag,
        opcode: mux(queue.ld_st, is.store.zeroExtend(3), held.alu.op.slice(2, 0)),
        opcode_high: held.alu.op.slice(5, 3),
        shfamt: held.alu.shamt,
        msb: held.alu.msb,
        imm_ld_st: held.immediate.slice(15, 0),
        hilo_move: HiLoMove.None,
        branch: is.branch,
        condition: held.branch.condition,
        access: held.access,
        signed: held.muldiv.signed,
        accumulate: held.muldiv.accumulate,
        subtract: held.muldiv.subtract,
      });
      when(queue.integer, () => {
        // The integer queue has no port for a constant, so one travels in place of rt, which is then unused.
        when(held.uses_immediate, () => dispatch.rt.data.assign(held.immediate));
        when(held.branch.link, () => dispatch.rt.data.assign(this.entry.link));
        when(held.reads_hi, moves(HiLoMove.FromHi))
          .elseWhen(held.reads_lo, moves(HiLoMove.FromLo))
          .elseWhen(held.writes_hi, moves(HiLoMove.ToHi))
          .elseWhen(held.writes_lo, moves(HiLoMove.ToLo));
      });
    });
  }

  #assembleEntry(): void {
    const { held, is, queue, dispatching, entry } = this;
    const jumpTarget = mux(is.jump_register, this.dispatch.rs.data, held.target);
    const toQueue = allOf(dispatching, anyOf(queue.integer, queue.ld_st, queue.mul, queue.div));
    const queuedType = mux(is.branch, InstType.Branch, mux(is.store, InstType.Store, InstType.Register));
    entry.assign({
      valid: dispatching,
      rd_tag: this.free_tag,
      rd_reg: mux(dispatching, held.dest, 0),
      pc: mux(is.branch, held.target, held.pc),
      inst_type: mux(toQueue, queuedType, InstType.NoQueue),
      inst_pc: held.pc,
      also_writes: held.dest.ne(0),
      writes_hi: held.writes_hi,
      writes_lo: held.writes_lo,
      link: fallThrough(held.pc, this.params.delaySlots),
      cause: mux(is.jump, mux(jumpTarget.eq(held.pc), Cause.SelfJump, Cause.None), held.cause),
    });
  }
}
