import { allOf, mux, type Reg, wire } from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { MulDivControl } from "../control.ts";
import type { Coprocessors } from "../coprocessor/coprocessors.ts";
import { hasCoprocessors } from "../coprocessor/needs.ts";
import { MipsCore, type MipsParams } from "../core.ts";
import { HI, LO } from "../register-numbers.ts";
import { Cdb, DispatchBus, QueueEnables } from "./buses.ts";
import { CdbArbiter } from "./cdb-arbiter.ts";
import { DispatchUnit } from "./dispatch-unit.ts";
import { DivideControl, DivideUnit } from "./divide-unit.ts";
import { InstructionFetchQueue } from "./instruction-fetch-queue.ts";
import { IntegerControl, IntegerUnit } from "./integer-unit.ts";
import { IssueQueue } from "./issue-queue.ts";
import { LoadStoreQueue } from "./load-store-queue.ts";
import { LoadStoreUnit } from "./load-store-unit.ts";
import { MultiplyUnit } from "./multiply-unit.ts";
import { PerformanceCounters } from "./performance-counters.ts";

const KINDS = ["integer", "ld_st", "mul", "div"] as const;

/** The parameters of `Tomasulo`. */
export interface TomasuloParams extends MipsParams {
  /** Entries in each issue queue. */
  readonly queueDepth: number;
  /** How branches are predicted: `not-taken`, as specified, unless given. */
  readonly predictor?: "not-taken" | "taken" | "bimodal";
  /** How many two-bit counters a `bimodal` predictor has: a power of two, 256 unless given. */
  readonly predictorSize?: number;
}

/**
 * Dispatches one instruction a cycle in order, executes out of order, and retires in order.
 *
 *   IFQ → dispatch unit → integer | load/store | multiply | divide queue → units → arbiter → CDB
 *              ╰── retire bus ──→ stores, flush
 *
 * Design: a result is known by its tag, and reaches the waiting instructions and the reorder buffer over the one
 * common data bus (CDB). Registers and memory change only at retirement, so a flush has nothing to undo.
 *
 * Assumption: memory answers in the same cycle.
 */
export class Tomasulo extends MipsCore<TomasuloParams> {
  // The buses that reach every queue and unit.
  dispatch = wire(DispatchBus);
  dispatch_en = wire(QueueEnables);
  cdb = wire(Cdb);
  retire_branch = wire(1);
  retire_branch_taken = wire(1);
  retire_store_ready = wire(1);
  flush = wire(1);

  ifq = new InstructionFetchQueue({ delaySlots: this.params.delaySlots, predictor: this.params.predictor });
  du = new DispatchUnit({
    delaySlots: this.params.delaySlots,
    predictor: this.params.predictor,
    predictorSize: this.params.predictorSize,
    coprocessors: this.coprocessors !== undefined,
  });
  queue = {
    integer: new IssueQueue({ depth: this.params.queueDepth, control: IntegerControl, hasOld: true }),
    ld_st: new LoadStoreQueue({ depth: this.params.queueDepth }),
    mul: new IssueQueue({ depth: this.params.queueDepth, control: MulDivControl, hasOld: true }),
    div: new IssueQueue({
      depth: this.params.queueDepth,
      control: DivideControl,
      hasOld: true,
      oldIsOptional: true,
    }),
  };
  unit = {
    integer: new IntegerUnit(),
    ld_st: new LoadStoreUnit({ map: this.params.map }),
    mul: new MultiplyUnit(),
    div: new DivideUnit(),
  };
  arbiter = new CdbArbiter();
  counters = new PerformanceCounters();

  constructor(params: TomasuloParams) {
    super(params, { fetchPorts: hasCoprocessors(params) ? 2 : 1, outOfOrder: true });
  }

  register(index: number): Reg<32> {
    const { general, hi, lo } = this.du.registers;
    if (index === HI) return hi;
    return index === LO ? lo : general.registers.at(index);
  }

  override build(): void {
    super.build();
    this.#fetch();
    this.#dispatch();
    this.#issue();
    this.#accessMemory();
    this.#writeBack();
    if (this.coprocessors) this.#consultCoprocessors(this.coprocessors);
    this.#retire();
    this.#flush();
  }

  #fetch(): void {
    const { ifq, du } = this;
    const [port] = this.memory.fetch;
    ifq.boot_pc.assign(this.boot_pc);
    port.address.assign(ifq.imem.address);
    ifq.imem.word.assign(port.word);
    ifq.imem.fault.assign(port.fault);

    du.ifetch.assign(ifq.ifetch);
    ifq.dispatch.ren.assign(du.dispatch_ren);
    ifq.dispatch.jmp_br.assign(du.dispatch_jmp_br);
    ifq.dispatch.jmp_br_addr.assign(du.dispatch_jmp_br_addr);
    ifq.dispatch.slot_addr.assign(du.dispatch_slot_addr);
  }

  /** Every queue sees the dispatch bus, and the one that is enabled takes the instruction. */
  #dispatch(): void {
    const { du, queue, dispatch, dispatch_en } = this;
    dispatch.assign(du.dispatch);
    dispatch_en.assign(du.dispatch_en);
    for (const kind of KINDS) {
      queue[kind].enable.assign(dispatch_en[kind]);
      queue[kind].dispatch.rs.assign(dispatch.rs);
      queue[kind].dispatch.rt.assign(dispatch.rt);
      queue[kind].dispatch.rd_tag.assign(dispatch.rd_tag);
      queue[kind].dispatch_old?.assign(dispatch.old);
    }
    const { opcode, shfamt, opcode_high, msb, hilo_move, branch, condition } = dispatch;
    const { imm_ld_st, access, signed, accumulate, subtract } = dispatch;
    queue.integer.control.assign({ opcode, shfamt, opcode_high, msb, hilo_move, branch, condition });
    queue.ld_st.control.assign({ opcode: opcode.bit(0), imm_ld_st, access });
    queue.mul.control.assign({ signed, accumulate, subtract });
    queue.div.control.assign({ signed });
    du.issueque.assign({
      integer_full: queue.integer.full,
      full_ld_st: queue.ld_st.full,
      mul_full: queue.mul.full,
      div_full: queue.div.full,
    });
    this.counters.stall.assign(du.stall);
  }

  /** Each queue feeds the unit of its own kind. */
  #issue(): void {
    const { queue, unit } = this;
    for (const kind of KINDS) {
      const [from, to] = [queue[kind].issue, unit[kind].issue];
      to.valid.assign(from.valid);
      to.tag.assign(from.tag);
      to.rs.assign(from.rs);
      to.rt.assign(from.rt);
      from.ready.assign(to.ready);
    }
    unit.integer.issue_control.assign(queue.integer.issue.control);
    unit.integer.issue_old.assign(queue.integer.issue.old ?? 0);
    unit.ld_st.issue_control.assign(queue.ld_st.issue.control);
    unit.mul.issue_control.assign(queue.mul.issue.control);
    unit.mul.issue_old.assign(queue.mul.issue.old ?? 0);
    unit.div.issue_control.assign(queue.div.issue.control);
    unit.div.issue_old.assign(queue.div.issue.old ?? 0);
    unit.div.issue_old_missing.assign(queue.div.issue.old_missing ?? 0);
  }

  #accessMemory(): void {
    const { dmem } = this.unit.ld_st;
    const [load] = this.memory.load;
    load.enable.assign(dmem.enable);
    load.address.assign(dmem.address);
    dmem.word.assign(load.word);
  }

  /** The arbiter puts one unit's result on the CDB, which every queue and the dispatch unit watch. */
  #writeBack(): void {
    const { queue, unit, arbiter, cdb } = this;
    for (const kind of KINDS) {
      arbiter[kind].result.assign(unit[kind].result);
      unit[kind].grant.assign(arbiter[kind].grant);
      queue[kind].cdb.assign(cdb);
    }
    cdb.assign(arbiter.cdb);
    this.du.cdb.assign(cdb);
  }

  /** The reorder buffer keeps no instruction word, so the oldest is read again through a second fetch port. */
  #consultCoprocessors(coprocessors: Coprocessors): void {
    const ports = this.du.coprocessor;
    if (!ports) return;
    const [, fetch] = this.memory.fetch;
    coprocessors.oldest.assign(ports.oldest);
    fetch.address.assign(ports.oldest.pc);
    coprocessors.instruction.assign(fetch.word);
    for (const [i, operand] of [coprocessors.rs, coprocessors.rt].entries()) {
      ports.read[i].index.assign(operand.index);
      operand.data.assign(ports.read[i].data);
    }
    coprocessors.later_branch.assign(0);
    coprocessors.waiting.assign(0);
    ports.verdict.assign(coprocessors.verdict);
    this.report?.assign(coprocessors.report);
  }

  #retire(): void {
    const verdict = this.coprocessors?.verdict;
    const { unit, counters } = this;
    const bus = this.du.retire;
    const { store } = unit.ld_st.dmem;
    this.retire_store_ready.assign(bus.store_ready);
    unit.ld_st.retire_store_ready.assign(this.retire_store_ready);
    this.memory.store.assign(this.coprocessors ? mux(this.coprocessors.cancel, 0, store) : store);

    this.retire_branch.assign(bus.branch);
    this.retire_branch_taken.assign(bus.branch_taken);
    counters.retire_branch.assign(this.retire_branch);
    counters.mispredicted.assign(this.du.mispredicted ?? this.retire_branch_taken);

    this.retire[0].assign({
      valid: bus.valid,
      pc: bus.inst_pc,
      dest: bus.rd_reg,
      data: bus.data,
      writes_hi: bus.writes_hi,
      hi: bus.hi,
      writes_lo: bus.writes_lo,
      lo: bus.data,
      store: verdict ? mux(verdict.claimed, verdict.store, store) : store,
    });
    const cause =
      verdict?.cause ?? mux(allOf(bus.branch_taken, bus.pc.eq(bus.inst_pc)), Cause.SelfJump, bus.cause);
    this.trap.assign({
      valid: cause.ne(Cause.None),
      cause,
      pc: bus.inst_pc,
      address: verdict?.address ?? bus.data,
    });
  }

  #flush(): void {
    const { queue, unit, flush } = this;
    flush.assign(this.du.flush);
    for (const kind of KINDS) {
      queue[kind].flush.assign(flush);
      unit[kind].flush.assign(flush);
    }
  }
}
