import {
  allOf,
  always,
  anyOf,
  assert,
  mux,
  named,
  posedge,
  reg,
  type Signal,
  type SignalOf,
  wire,
} from "../../../hdl/index.ts";
import { Alu } from "../alu.ts";
import { BranchUnit } from "../branch-unit.ts";
import { Fault, NO_EFFECT, OPERANDS } from "../buses.ts";
import { ApexCore } from "../core.ts";
import { type ApexMemoryParams, isDataAddress } from "../data-memory.ts";
import { ADDRESS_BITS, BASE_STEP, Unit } from "../encoding.ts";
import { architectural } from "../results.ts";
import { Interlock, Route } from "./interlock.ts";
import { Executed, Issued } from "./latches.ts";
import { ValidBitRegisters } from "./registers.ts";

/** Without `forwarding`, an instruction waits in Decode/RF until its operands are in Write Back. */
export interface ApexPipelineParams extends ApexMemoryParams {
  readonly forwarding: boolean;
}

/**
 * The in-order APEX pipeline, for integer instructions:
 *
 *     Fetch → Decode/RF → ALU1   → ALU2  → Memory → Write Back
 *                       ↘ Branch → Delay ↗
 *
 * Only Decode/RF ever stalls. A latch is named after the stage that it feeds; `x_out` is what stage x makes of it.
 */
export class ApexPipeline extends ApexCore<ApexPipelineParams> {
  alu1 = reg(Issued, { reset: 0 });
  alu2 = reg(Executed, { reset: 0 });
  branch = reg(Issued, { reset: 0 });
  delay = reg(Executed, { reset: 0 });
  mem = reg(Executed, { reset: 0 });
  wb = reg(Executed, { reset: 0 });

  decode_out = wire(Issued);
  alu1_out = wire(Executed);
  alu2_out = wire(Executed);
  branch_out = wire(Executed);
  mem_out = wire(Executed);
  stall = wire(1);
  flush = wire(1);
  /** A fault has reached Write Back, so nothing younger may change anything. */
  abort = wire(1);
  taken_branches = reg(32, { reset: 0 });

  registers = new ValidBitRegisters();
  interlock = {
    a: new Interlock({ forwarding: this.params.forwarding, storeValue: false }),
    b: new Interlock({ forwarding: this.params.forwarding, storeValue: false }),
    c: new Interlock({ forwarding: this.params.forwarding, storeValue: true }),
  };
  alu = new Alu();
  branch_unit = new BranchUnit();

  constructor(params: ApexPipelineParams = { forwarding: true }) {
    super(params, {
      waitForBranches: false,
      completionPorts: 1,
      readPorts: 1,
      writePorts: 1,
      dataWords: params.dataWords,
    });
  }

  register(number: number): Signal<32> {
    return architectural(number, (reg) => this.registers.entries.at(reg).data);
  }

  override build(): void {
    super.build();
    const { front, progress, dispatch, abort } = this;
    const first = named("first", mux(this.branch.valid, this.branch_out, this.alu1_out));
    const second = named("second", mux(this.delay.valid, this.delay, this.alu2_out));
    this.#decodeStage(first, second);
    this.#aluStages();
    this.#branchStage();
    this.#memoryStage();
    this.#writeBackStage();

    always(posedge(this.clk), { reset: this.rst.or(abort) }, () => {
      const { branches, unit } = front.decoded;
      assert(dispatch.not().or(unit.le(Unit.Store)), "this pipeline has no floating-point unit");
      this.alu1.next({ ...this.decode_out, valid: dispatch.and(branches.not()) });
      this.branch.next({ ...this.decode_out, valid: dispatch.and(branches) });
      this.alu2.next(this.alu1_out);
      this.delay.next(this.branch_out);
      this.mem.next(second);
      this.wb.next(this.mem_out);
    });
    this.halted.assign(progress.faulted.or(front.exhausted.and(progress.drained)));
    this.count(this.stall_cycles, this.stall);
    this.count(this.taken_branches, this.flush);
  }

  #decodeStage(first: SignalOf<typeof Executed>, second: SignalOf<typeof Executed>): void {
    const { front, registers, interlock, dispatch, stall } = this;
    const { decoded } = front;
    for (const [i, name] of OPERANDS.entries()) {
      const port = interlock[name];
      registers.read[i].reg.assign(decoded[name].reg);
      port.used.assign(decoded[name].used);
      port.reg.assign(decoded[name].reg);
      port.literal.assign(decoded.literal);
      port.entry.assign(registers.read[i].entry);
      port.first.assign(first);
      port.second.assign(second);
      port.memory.assign(this.mem_out);
    }
    const wanted = allOf(front.decode_valid, this.flush.not(), this.abort.not());
    stall.assign(wanted.and(anyOf(...OPERANDS.map((name) => interlock[name].route.eq(Route.Stall)))));
    dispatch.assign(wanted.and(stall.not()));

    registers.dispatch.assign(dispatch);
    registers.ticket.assign(this.ticket);
    for (const [i, stage] of [first, second, this.mem].entries()) registers.in_flight[i].assign(stage);
    this.decode_out.assign({
      ...this.ticket,
      valid: dispatch,
      a: interlock.a.data,
      b: interlock.b.data,
      c: interlock.c.data,
      loads: decoded.unit.eq(Unit.Load),
      stores: decoded.unit.eq(Unit.Store),
      awaits_load: interlock.c.route.eq(Route.Load),
      awaited: decoded.c.reg,
    });
  }

  /** ALU1 does the arithmetic. ALU2 checks the address of a load or a store. */
  #aluStages(): void {
    const { alu, alu1, alu2, mem_out } = this;
    // A store takes its value from the load as the load passes through Memory.
    const storeValue = (store: typeof alu1 | typeof alu2, sofar: Signal<32>): Signal<32> => {
      const arrives = allOf(store.awaits_load, mem_out.valid, mem_out.loads, mem_out.dest.eq(store.awaited));
      return mux(arrives, mem_out.data, sofar);
    };

    alu.op.assign(alu1.op);
    alu.a.assign(alu1.a);
    alu.b.assign(alu1.b);
    this.alu1_out.assign({
      ...alu1,
      data: mux(alu1.stores, storeValue(alu1, alu1.c), alu.result),
      zero: alu.zero,
      positive: alu.positive,
      negative: alu.negative,
      stepped: alu1.a.add(BASE_STEP),
      branches: 0,
      address: alu.result,
      fault: alu.fault,
    });

    const outside = alu2.loads.or(alu2.stores).and(isDataAddress(alu2.address, this.params.dataWords).not());
    this.alu2_out.assign({
      ...alu2,
      data: storeValue(alu2, alu2.data),
      fault: mux(outside, Fault.BadAddress, alu2.fault),
    });
  }

  #branchStage(): void {
    const { branch, branch_unit: unit, flush } = this;
    unit.op.assign(branch.op);
    unit.flag.assign(branch.dest.truncate(2));
    unit.pc.assign(branch.pc);
    unit.a.assign(branch.a);
    unit.b.assign(branch.b);
    unit.text_end.assign(this.text_end);
    flush.assign(allOf(branch.valid, unit.taken, unit.fault.eq(Fault.None)));
    this.front.redirect.assign({ valid: flush, data: unit.next_pc });
    this.branch_out.assign({
      ...branch,
      ...NO_EFFECT,
      data: unit.link,
      branches: 1,
      address: unit.next_pc,
      fault: unit.fault,
    });
  }

  #memoryStage(): void {
    const { mem, memory } = this;
    const address = mem.address.truncate(ADDRESS_BITS);
    const allowed = allOf(mem.valid, mem.fault.eq(Fault.None), this.abort.not());
    memory.read[0].address.assign(address);
    memory.write[0].assign({ valid: allowed.and(mem.stores), address, data: mem.data });
    this.mem_out.assign({ ...mem, data: mux(mem.loads, memory.read[0].data, mem.data) });
  }

  #writeBackStage(): void {
    const { wb, abort } = this;
    abort.assign(this.progress.faulted.or(wb.valid.and(wb.fault.ne(Fault.None))));
    this.registers.write_back.assign({ ...wb, valid: wb.valid.and(abort.not()) });
    this.completions[0].assign(wb);
  }
}
