import { allOf, connect, mux, type Reg, wire } from "../../../hdl/index.ts";
import { MulDivControl } from "../control.ts";
import { Cause, HI, LO, MipsCore, type MipsParams } from "../core.ts";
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

export interface TomasuloParams extends MipsParams {
  /** Entries in each issue queue. */
  readonly queueDepth: number;
}

/**
 * Dispatches one instruction a cycle in order, executes out of order, and retires in order.
 *
 *   IFQ → dispatch unit → integer | load/store | multiply | divide queue → units → arbiter → CDB
 *              ╰── retire bus ──→ stores, flush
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

  ifq = new InstructionFetchQueue({ delaySlots: this.params.delaySlots });
  du = new DispatchUnit({ delaySlots: this.params.delaySlots });
  queue = {
    integer: new IssueQueue({ depth: this.params.queueDepth, control: IntegerControl, hasOld: true }),
    ld_st: new LoadStoreQueue({ depth: this.params.queueDepth }),
    mul: new IssueQueue({ depth: this.params.queueDepth, control: MulDivControl, hasOld: true }),
    div: new IssueQueue({ depth: this.params.queueDepth, control: DivideControl, hasOld: false }),
  };
  unit = {
    integer: new IntegerUnit(),
    ld_st: new LoadStoreUnit({ map: this.params.map }),
    mul: new MultiplyUnit(),
    div: new DivideUnit(),
  };
  arbiter = new CdbArbiter();
  counters = new PerformanceCounters();

  register(index: number): Reg<32> {
    const { general, hi, lo } = this.du.registers;
    if (index === HI) return hi;
    return index === LO ? lo : general.registers.at(index);
  }

  override build(): void {
    super.build();
    connect(this.ifq, this.du, this.arbiter, this.counters);
    this.#connectQueuesAndUnits();
    this.#connectMemory();
    this.#reportRetirement();
  }

  #connectQueuesAndUnits(): void {
    const { du, queue, unit, arbiter, dispatch } = this;
    for (const kind of ["integer", "ld_st", "mul", "div"] as const) {
      connect(queue[kind], unit[kind]);
      queue[kind].enable.assign(this.dispatch_en[kind]);
      arbiter[kind].result.assign(unit[kind].result);
      unit[kind].grant.assign(arbiter[kind].grant);
    }
    queue.integer.control.assign(dispatch);
    queue.ld_st.control.assign({ ...dispatch, opcode: dispatch.opcode.bit(0) });
    queue.mul.control.assign(dispatch);
    queue.div.control.assign(dispatch);
    du.issueque.assign({
      integer_full: queue.integer.full,
      full_ld_st: queue.ld_st.full,
      mul_full: queue.mul.full,
      div_full: queue.div.full,
    });
  }

  #connectMemory(): void {
    const { imem } = this.ifq;
    const { dmem } = this.unit.ld_st;
    const [fetch] = this.memory.fetch;
    const [load] = this.memory.load;
    fetch.address.assign(imem.address);
    imem.word.assign(fetch.word);
    imem.fault.assign(fetch.fault);
    load.enable.assign(dmem.enable);
    load.address.assign(dmem.address);
    dmem.word.assign(load.word);
    this.memory.store.assign(dmem.store);
  }

  #reportRetirement(): void {
    const bus = this.du.retire;
    this.retire[0].assign({
      ...bus,
      pc: bus.inst_pc,
      dest: bus.rd_reg,
      lo: bus.data,
      store: this.unit.ld_st.dmem.store,
    });
    const cause = mux(allOf(bus.branch_taken, bus.pc.eq(bus.inst_pc)), Cause.SelfJump, bus.cause);
    this.trap.assign({ valid: cause.ne(Cause.None), cause, pc: bus.inst_pc, address: bus.data });
  }
}
