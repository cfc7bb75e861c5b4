import {
  allOf,
  always,
  constant,
  input,
  mux,
  posedge,
  reg,
  type Signal,
  when,
  wire,
} from "../../../hdl/index.ts";
import { OPERANDS } from "../buses.ts";
import { ApexCore } from "../core.ts";
import { Result, TAG_BITS } from "../dynamic/buses.ts";
import { Op, opsWhere, Unit } from "../encoding.ts";
import { architectural } from "../results.ts";
import { BackEnd } from "./back-end.ts";
import { BranchPredictor } from "./branch-predictor.ts";
import { CommitUnit } from "./commit-unit.ts";
import { InterruptController } from "./interrupt-controller.ts";
import { PageTable } from "./page-table.ts";
import { type ApexPreciseParams, PRECISE_DEFAULTS } from "./params.ts";
import { RetirementTrace } from "./retirement-trace.ts";
import { BarriersScheme } from "./schemes/barriers.ts";
import { schemeFor } from "./schemes/index.ts";
import { SystemRegisters } from "./system-registers.ts";
import { InstructionWindow } from "./window.ts";

/**
 * The out-of-order APEX machine with precise state: it predicts branches, and enters a handler on a fault or an
 * interrupt. The parameter `scheme` chooses one of six ways to keep the registers, and changes nothing else.
 *
 *     predictor ─→ Fetch ─→ Decode ─┬→ back end: stations, units ─→ bus ─╮
 *         ↑                   ↑     ╰→ window ←──────────────────────────┤
 *         │                 state ←──────────────────────────────────────╯
 *         ╰──── commit unit: retire, flush, enter the handler ←── the window's oldest
 *
 * Design: one instruction is dispatched, one completes and one retires in a cycle. Stores reach memory as they
 * retire. A wrong guess, a fault and an interrupt all empty the window, and `state` then gets back the registers.
 *
 * Assumption: with the scheme `barriers`, the program keeps the rules for TRAPB, as the assembler sees to.
 */
export class ApexPrecise extends ApexCore<ApexPreciseParams> {
  /** High for a cycle, it asks for one interrupt. The request is remembered until the handler can be entered. */
  interrupt = input(1);

  readonly #barriers = this.params.scheme === "barriers";
  predictor = this.params.predictor === "bimodal" ? new BranchPredictor() : undefined;
  /** The youngest instruction is one that nothing may follow into the window. */
  fenced = reg(1, { reset: 0 });
  state = schemeFor(this.params);
  window = new InstructionWindow({ size: this.params.windowSize });
  back_end = new BackEnd(this.params);
  page_table = new PageTable({ dataWords: this.params.dataWords });
  bus = wire(Result);
  commit = new CommitUnit({ barriers: this.#barriers, dataWords: this.params.dataWords });
  system = new SystemRegisters();
  interrupts = new InterruptController({ period: this.params.interruptPeriod });
  trace = new RetirementTrace({ slots: this.params.windowSize, ports: this.completions.length });

  counters = {
    mispredictions: reg(32, { reset: 0 }),
    exceptions: reg(32, { reset: 0 }),
    /** Cycles from finding a fault, or taking an interrupt, until the handler can start. */
    recovery_cycles: reg(32, { reset: 0 }),
    /** Cycles in which Decode waited for the scheme to recover from a wrong guess. */
    undo_cycles: reg(32, { reset: 0 }),
  };

  constructor(given: Partial<ApexPreciseParams> = PRECISE_DEFAULTS) {
    const params = { ...PRECISE_DEFAULTS, ...given };
    for (const name of ["windowSize", "buffers", "storeBuffer"] as const) {
      if (![2, 4, 8, 16, 32, 64].includes(params[name]))
        throw new RangeError(`${name} is a power of two from 2 to 64, not ${params[name]}`);
    }
    super(params, {
      waitForBranches: false,
      predicts: params.predictor === "bimodal",
      completionPorts: params.scheme === "barriers" ? params.windowSize : 1,
      readPorts: 1,
      writePorts: 1,
      dataWords: params.dataWords,
    });
  }

  register(number: number): Signal<32> {
    return architectural(number, (register) => this.state.stored(register));
  }

  override build(): void {
    super.build();
    this.#fetch();
    this.#dispatch();
    this.#execute();
    this.#commit();
    this.#enterHandler();
    this.#report();
  }

  #fetch(): void {
    const { front, predictor, commit } = this;
    front.redirect.assign(commit.redirect);
    if (!predictor) return;
    predictor.fetch_pc.assign(front.fetch_pc);
    front.prediction?.assign(predictor.prediction);
    predictor.retire.assign(commit.retire);
    predictor.oldest.assign(this.window.oldest);
  }

  #dispatch(): void {
    const { front, decoded, ticket, dispatch, fenced, state, window, back_end, commit, system } = this;
    const isSystem = decoded.op.isOneOf(...opsWhere((row) => row.system));
    const mustBeAlone = isSystem.or(commit.replaying);
    const waitsForWindow = fenced.or(mustBeAlone).and(window.empty.not());
    const wanted = allOf(front.decode_valid, commit.running, commit.flush.not(), state.recovering.not());
    dispatch.assign(
      allOf(wanted, waitsForWindow.not(), window.full.not(), back_end.has_room, state.has_room),
    );
    this.count(this.stall_cycles, wanted.and(dispatch.not()));
    const fences = this.#barriers ? isSystem.or(decoded.op.eq(Op.TRAPB)) : isSystem;
    always(posedge(this.clk), { reset: this.rst }, () => when(dispatch, () => fenced.next(fences)));

    // What MFS and RFE need of the system registers travels in the place of their literal.
    const literal = mux(
      decoded.op.eq(Op.MFS),
      system.read_data,
      mux(decoded.op.eq(Op.RFE), system.epc, decoded.literal),
    );
    const unused = { a: constant(32, 0), b: literal, c: system.saved_flags.zeroExtend(32) };
    const [a, b, c] = OPERANDS.map((name, i) => {
      state.read[i].reg.assign(decoded[name].reg);
      return mux(decoded[name].used, state.read[i].slot, { ready: 1, tag: 0, data: unused[name] });
    });
    system.number.assign(decoded.a.reg.truncate(3));
    system.write_data.assign(b.data);
    system.dispatch.assign(dispatch);

    const tag = window.tail.zeroExtend(TAG_BITS);
    window.dispatch.assign(dispatch);
    window.ticket.assign(ticket);
    window.predicted.assign(front.fetch_pc);
    window.needs_no_unit.assign(decoded.unit.eq(Unit.None));
    const { writes, dest, sets_zero, steps, base } = ticket;
    state.incoming.assign({ valid: dispatch, tag, writes, dest, sets_zero, steps, base });
    back_end.dispatch.assign(dispatch);
    back_end.kind.assign(decoded.unit);
    const sources = { a: decoded.a.reg, b: decoded.b.reg, c: decoded.c.reg };
    back_end.incoming.assign({ ...ticket, tag, zero_tag: tag, a, b, c, sources });
  }

  #execute(): void {
    const { back_end, page_table, bus } = this;
    back_end.rst.assign(this.rst.or(this.commit.flush));
    back_end.text_end.assign(this.text_end);
    for (const [i, { address, absent }] of [back_end.load_page, back_end.store_page].entries()) {
      page_table.lookup[i].address.assign(address);
      absent.assign(page_table.lookup[i].absent);
    }
    this.memory.read[0].address.assign(back_end.read_address);
    back_end.read_data.assign(this.memory.read[0].data);

    bus.assign(back_end.bus);
    this.window.bus.assign(bus);
    this.state.bus.assign(bus);
  }

  #commit(): void {
    const { window, commit, state, back_end } = this;
    const { oldest } = window;
    commit.oldest.assign(oldest);
    commit.barrier.reached.assign(this.fenced.and(window.all_done));
    commit.barrier.any_fault.assign(window.any_fault);
    commit.barrier.pc.assign(window.youngest_pc);
    commit.recovering.assign(state.recovering);
    commit.finished.assign(this.front.exhausted.and(window.empty));
    this.halted.assign(commit.stopped.or(commit.finished.and(commit.running).and(state.recovering.not())));

    window.retire.assign(commit.retire);
    window.clear.assign(commit.flush.or(commit.commit_group));
    const { writes, dest, sets_zero, steps, base } = oldest;
    const tag = window.head.zeroExtend(TAG_BITS);
    state.retiring.assign({ valid: commit.retire, tag, writes, dest, sets_zero, steps, base });
    state.flush.assign(commit.flush);
    if (state instanceof BarriersScheme) state.commit_group.assign(commit.commit_group);
    back_end.retire_store.assign(commit.retire.and(oldest.stores));
    this.memory.write[0].assign(back_end.write);
  }

  #enterHandler(): void {
    const { commit, system, interrupts, page_table } = this;
    interrupts.interrupt.assign(this.interrupt);
    interrupts.in_handler.assign(system.in_handler);
    interrupts.commits.assign(commit.retire.or(commit.commit_group));
    interrupts.taken.assign(commit.takes_interrupt);
    commit.interrupt_request.assign(interrupts.request);
    commit.can_enter.assign(system.can_enter);
    commit.handler.assign(system.handler);

    system.text_end.assign(this.text_end);
    system.entry.assign(commit.entry);
    system.flags.assign(this.state.flags);
    system.retire.assign(commit.retire);
    system.oldest.assign(this.window.oldest);
    page_table.change.valid.assign(system.page_change.valid);
    page_table.change.address.assign(system.page_change.address);
    page_table.change.absent.assign(system.page_change.absent);
  }

  #report(): void {
    const { trace, window, commit, counters } = this;
    trace.dispatch.assign(this.dispatch);
    trace.ticket.assign(this.ticket);
    trace.tail.assign(window.tail);
    trace.bus.assign(this.bus);
    const oldestLeaves = commit.retire.or(commit.fatal).zeroExtend(this.params.windowSize).shl(window.head);
    trace.leaving.assign(mux(commit.commit_group, window.occupied, oldestLeaves));
    for (const [i, port] of this.completions.entries()) port.assign(trace.completions[i]);

    this.count(counters.mispredictions, commit.mispredicted);
    this.count(counters.exceptions, commit.entry.valid);
    this.count(counters.recovery_cycles, commit.running.not().or(commit.replaying));
    this.count(counters.undo_cycles, allOf(commit.running, this.front.decode_valid, this.state.recovering));
  }
}
