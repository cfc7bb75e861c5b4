import {
  allOf,
  always,
  anyOf,
  constant,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  stateMachine,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Arrival, Fault } from "../buses.ts";
import { type ApexMemoryParams, isDataAddress } from "../data-memory.ts";
import { Cause, commitsAlone, opsWhere, TEXT_BASE } from "../encoding.ts";
import { Exception, WindowEntry } from "./buses.ts";

/**
 * Decides what becomes of the oldest instruction. Everything before `next_pc` has committed, and nothing else has.
 *
 *     Running ── fault or interrupt: flush ─→ Entering ── the scheme has recovered ─→ Running, in the handler
 *        ╰─────── fault, and no handler: flush ─→ Stopped
 *
 * Design: a wrong guess is found when its branch retires, so every flush drops the whole window, and a scheme need
 * only know how to get back to the committed state.
 *
 * With `barriers`, an instruction that changes only registers waits for the next TRAPB, which commits its whole group.
 * If one of them faulted, the group is dropped and run again an instruction at a time, to find which it was.
 */
export class CommitUnit extends Module<ApexMemoryParams & { barriers: boolean }> {
  clk = input(1);
  rst = input(1);
  oldest = input(WindowEntry);
  /** The window ends in a TRAPB at `pc`, and all in it are done. */
  barrier = { reached: input(1), any_fault: input(1), pc: input(32) };
  interrupt_request = input(1);
  /** Nothing is left to fetch or to retire. */
  finished = input(1);
  can_enter = input(1);
  handler = input(32);
  recovering = input(1);

  retire = output(1);
  commit_group = output(1);
  mispredicted = output(1);
  takes_interrupt = output(1);
  /** The oldest instruction faults, and no handler can be entered. */
  fatal = output(1);
  flush = output(1);
  redirect = output(Arrival);
  entry = output(Exception);
  running = output(1);
  stopped = output(1);
  /** A group is being run again, an instruction at a time. */
  replaying = outputReg(1, { reset: 0 });

  faults = wire(1);
  replays = wire(1);
  state = stateMachine(["Running", "Entering", "Stopped"]);
  next_pc = reg(32, { reset: TEXT_BASE });
  cause = reg(Cause, { reset: Cause.None });
  address = reg(32, { reset: 0 });

  build(): void {
    const { oldest, barrier, retire, commit_group, mispredicted, takes_interrupt, running, replaying } = this;
    const { faults, replays, state, next_pc, cause, address } = this;
    running.assign(state.is("Running"));
    takes_interrupt.assign(allOf(running, this.interrupt_request, this.can_enter, this.finished.not()));

    const inTurn = allOf(running, takes_interrupt.not(), oldest.valid, oldest.done);
    const alone = this.params.barriers
      ? replaying.or(oldest.op.isOneOf(...opsWhere(commitsAlone)))
      : constant(1, 1);
    const hasFault = oldest.fault.ne(Fault.None);
    retire.assign(allOf(inTurn, alone, hasFault.not()));
    faults.assign(allOf(inTurn, alone, hasFault));
    const groupEnds = allOf(inTurn, alone.not(), barrier.reached);
    commit_group.assign(groupEnds.and(barrier.any_fault.not()));
    replays.assign(groupEnds.and(barrier.any_fault));

    mispredicted.assign(allOf(retire, oldest.branches, oldest.address.ne(oldest.predicted)));
    const enters = takes_interrupt.or(faults.and(this.can_enter));
    this.fatal.assign(faults.and(this.can_enter.not()));
    this.flush.assign(anyOf(mispredicted, replays, takes_interrupt, faults));
    this.redirect.valid.assign(anyOf(mispredicted, replays, enters));
    this.redirect.data.assign(mux(enters, this.handler, mux(replays, next_pc, oldest.address)));

    const recovered = this.recovering.not();
    this.entry.assign({ valid: state.is("Entering").and(recovered), cause, pc: next_pc, address });
    this.stopped.assign(state.is("Stopped").and(recovered));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(retire, () => next_pc.next(mux(oldest.branches, oldest.address, oldest.pc.add(4))));
      when(commit_group, () => next_pc.next(barrier.pc.add(4)));
      when(replays, () => replaying.next(1));
      when(enters.or(this.fatal), () => replaying.next(0));

      when(takes_interrupt, () => {
        cause.next(Cause.Interrupt);
        address.next(0);
      });
      when(faults, () => {
        // An address that is bad although the memory has it lies in an absent page.
        const pageFault = oldest.fault
          .eq(Fault.BadAddress)
          .and(isDataAddress(oldest.address, this.params.dataWords));
        cause.next(mux(pageFault, Cause.PageFault, oldest.fault.zeroExtend(3)));
        address.next(mux(oldest.fault.eq(Fault.DivideByZero), 0, oldest.address));
      });

      when(enters, () => state.goto("Entering"));
      when(this.fatal, () => state.goto("Stopped"));
      when(this.entry.valid, () => {
        state.goto("Running");
        next_pc.next(this.handler);
      });
    });
  }
}
