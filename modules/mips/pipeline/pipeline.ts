import { always, anyOf, mux, posedge, type Reg, reg, select, when, wire } from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Unit } from "../control.ts";
import { Report } from "../coprocessor/buses.ts";
import type { Coprocessors } from "../coprocessor/coprocessors.ts";
import { MipsCore } from "../core.ts";
import { Registers } from "../registers.ts";
import { DecodeStage } from "./decode-stage.ts";
import { ExecuteStage } from "./execute-stage.ts";
import { type FetchParams, FetchStage } from "./fetch-stage.ts";
import { FloatBusAdapter } from "./float-bus-adapter.ts";
import { ForwardingUnit } from "./forwarding-unit.ts";
import { HazardUnit } from "./hazard-unit.ts";
import { MemoryStage } from "./memory-stage.ts";
import { MemorySystem, type MemorySystemParams } from "./memory-system.ts";
import { Bubble, EMPTY, ExMem, IdEx, IfId, MemWb } from "./pipeline-registers.ts";
import { Statistics } from "./statistics.ts";
import { WriteBackStage } from "./write-back-stage.ts";

/** The parameters of `Pipeline`: forwarding, branch prediction, and its memory system. */
export interface PipelineParams extends FetchParams, MemorySystemParams {
  readonly forwarding: boolean;
}

/**
 * The five-stage pipeline: its stages, the registers between them, and the units that keep it correct.
 *
 * The coprocessors, if there are any, work in MEM. That is the first stage that changes anything, so an exception
 * there is precise: the older instruction in WB finishes, and the three younger ones are flushed.
 */
export class Pipeline extends MipsCore<PipelineParams> {
  fetch = new FetchStage(this.params);
  if_id = reg(IfId, EMPTY);
  decode = new DecodeStage();
  id_ex = reg(IdEx, EMPTY);
  execute = new ExecuteStage(this.params);
  ex_mem = reg(ExMem, EMPTY);
  access = new MemoryStage(this.params);
  mem_wb = reg(MemWb, EMPTY);
  write_back = new WriteBackStage();

  registers = new Registers({ writeThrough: true, coprocessors: this.coprocessors !== undefined });
  forwarding = this.params.forwarding ? new ForwardingUnit() : undefined;
  hazards = new HazardUnit(this.params);
  memory_system = new MemorySystem(this.params);
  statistics = new Statistics();
  /** IF and ID keep their instructions. */
  stall = wire(1);
  /** MEM keeps its instruction. */
  memory_wait = wire(1);

  /** What only the coprocessors need of ID/EX, EX/MEM and MEM/WB. */
  carried = this.coprocessors && {
    ex_instruction: reg(32, { reset: 0 }),
    mem_instruction: reg(32, { reset: 0 }),
    wb_report: reg(Report, { reset: 0 }),
  };
  float_bus = this.params.floatingPoint ? new FloatBusAdapter() : undefined;

  constructor(params: PipelineParams) {
    super(params, { sharesDataBus: true });
  }

  register(index: number): Reg<32> {
    return this.registers.at(index);
  }

  override build(): void {
    super.build();
    const { fetch, decode, statistics } = this;
    this.#connectStages();
    this.#supplyOperands();
    this.#detectHazards();
    this.#attachMemory();
    if (this.coprocessors) this.#consultCoprocessors(this.coprocessors);
    this.#advance();

    statistics.bubble.assign(this.mem_wb.bubble);
    // The jump to itself that ends a run goes round again before it retires.
    statistics.branch.assign(decode.branch.valid.and(decode.out.control.cause.eq(Cause.None)));
    statistics.flush.assign(fetch.flush);
  }

  /** Each stage reads the pipeline register before it. */
  #connectStages(): void {
    const { fetch, decode, execute, access, write_back } = this;
    fetch.boot_pc.assign(this.boot_pc);
    fetch.text_end.assign(this.text_end);
    fetch.stall.assign(this.stall);
    fetch.branch.assign(decode.branch);
    decode.if_id.assign(this.if_id);
    // A branch that is being flushed is not resolved.
    decode.stall.assign(this.stall.or(this.coprocessors?.verdict.restart.valid ?? 0));
    execute.id_ex.assign(this.id_ex);
    access.ex_mem.assign(this.ex_mem);
    write_back.mem_wb.assign(this.mem_wb);
    this.retire[0].assign(write_back.retire);
    this.trap.assign(write_back.trap);
  }

  /** The register file, and the forwarding multiplexers in front of the branch comparator and the ALU. */
  #supplyOperands(): void {
    const { registers, forwarding, decode, execute, id_ex, ex_mem, mem_wb } = this;
    registers.rs.assign(decode.out.control.rs);
    registers.rt.assign(decode.out.control.rt);
    registers.write.assign(this.write_back.retire);
    if (!forwarding) {
      decode.a.assign(registers.rs_data);
      decode.b.assign(registers.rt_data);
      execute.a.assign(id_ex.a);
      execute.b.assign(id_ex.b);
      execute.hi.assign(registers.hi);
      execute.lo.assign(registers.lo);
      return;
    }
    forwarding.id.assign(decode.out.control);
    forwarding.ex.assign(id_ex.control);
    forwarding.mem.assign({
      dest: ex_mem.dest,
      writes_hi: ex_mem.hilo.writes_hi,
      writes_lo: ex_mem.hilo.writes_lo,
    });
    forwarding.wb.assign({
      dest: mem_wb.dest,
      writes_hi: mem_wb.hilo.writes_hi,
      writes_lo: mem_wb.hilo.writes_lo,
    });
    decode.a.assign(mux(forwarding.ForwardBranchA, ex_mem.result, registers.rs_data));
    decode.b.assign(mux(forwarding.ForwardBranchB, ex_mem.result, registers.rt_data));
    execute.a.assign(select(forwarding.ForwardA, [id_ex.a, mem_wb.data, ex_mem.result]));
    execute.b.assign(select(forwarding.ForwardB, [id_ex.b, mem_wb.data, ex_mem.result]));
    execute.hi.assign(select(forwarding.ForwardHi, [registers.hi, mem_wb.hilo.hi, ex_mem.hilo.hi]));
    execute.lo.assign(select(forwarding.ForwardLo, [registers.lo, mem_wb.hilo.lo, ex_mem.hilo.lo]));
  }

  #detectHazards(): void {
    const { hazards, id_ex, ex_mem } = this;
    const { bubble, control } = this.decode.out;
    const causes = [id_ex.control.cause, ex_mem.cause, this.mem_wb.cause];
    hazards.id.assign({
      valid: bubble.eq(Bubble.None),
      rs: control.rs,
      rt: control.rt,
      reads_hi: control.reads_hi,
      reads_lo: control.reads_lo,
      branch: control.unit.eq(Unit.Branch),
    });
    hazards.ex.assign({
      dest: id_ex.control.dest,
      writes_hi: id_ex.control.writes_hi,
      writes_lo: id_ex.control.writes_lo,
      from_memory: id_ex.control.unit.isOneOf(Unit.Load, Unit.Store),
    });
    hazards.mem.assign({
      dest: ex_mem.dest,
      writes_hi: ex_mem.hilo.writes_hi,
      writes_lo: ex_mem.hilo.writes_lo,
      from_memory: ex_mem.mem_read.or(ex_mem.mem_write),
    });
    hazards.syscall.assign(anyOf(...causes.map((cause) => cause.eq(Cause.Syscall))));
    this.stall.assign(anyOf(hazards.stall, this.memory_wait, this.write_back.fault));
  }

  #attachMemory(): void {
    const { memory, memory_system: system, fetch, access, float_bus } = this;
    const [[text], [load]] = [memory.fetch, memory.load];
    system.fetch.request.assign(fetch.request);
    fetch.response.assign(system.fetch.response);
    fetch.port_busy.assign(system.port_busy);
    system.data.request.assign(
      float_bus ? mux(float_bus.request.valid, float_bus.request, access.request) : access.request,
    );
    access.response.assign(system.data.response);
    float_bus?.response.assign(system.data.response);
    access.cancel.assign(this.write_back.fault.or(this.coprocessors?.cancel ?? 0));
    this.memory_wait.assign(access.waiting.or(float_bus?.waiting ?? 0));

    text.address.assign(system.text.address);
    system.text.word.assign(text.word);
    load.enable.assign(system.load.enable);
    load.address.assign(system.load.address);
    system.load.word.assign(load.word);
    memory.store.assign(system.store);
    system.host_wrote.assign(memory.host_wrote);
  }

  /** The oldest instruction is the one in MEM. The register file passes on what WB is writing. */
  #consultCoprocessors(coprocessors: Coprocessors): void {
    const { ex_mem, registers, carried, float_bus } = this;
    coprocessors.oldest.assign({
      valid: ex_mem.bubble.eq(Bubble.None).and(this.write_back.fault.not()),
      pc: ex_mem.pc,
      cause: this.access.out.cause,
      address: ex_mem.result,
    });
    coprocessors.instruction.assign(carried?.mem_instruction ?? 0);
    for (const [i, operand] of [coprocessors.rs, coprocessors.rt].entries()) {
      registers.coprocessor_read[i].index.assign(operand.index);
      operand.data.assign(registers.coprocessor_read[i].data);
    }
    coprocessors.later_branch.assign(0);
    float_bus?.access.assign(coprocessors.access);
    coprocessors.loaded?.assign(float_bus?.loaded ?? 0);
    coprocessors.waiting.assign(this.memory_wait);
    this.memory_system.text_changes?.assign(coprocessors.text_store.mask.any());
    this.fetch.redirect?.assign(coprocessors.verdict.restart);
    this.report?.assign(carried?.wb_report ?? 0);
  }

  /** Each instruction moves on a stage, unless it or one ahead of it must wait. A fault stops them all. */
  #advance(): void {
    const { if_id, id_ex, ex_mem, mem_wb, hazards, execute } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.memory_wait, () => {
        this.carried?.wb_report.exception.next(0);
        mem_wb.next(0);
        mem_wb.bubble.next(Bubble.MemoryWait);
        // The instruction in WB leaves, so EX must keep what was forwarded from it.
        id_ex.a.next(execute.a);
        id_ex.b.next(execute.b);
      }).elseWhen(this.write_back.fault.not(), () => {
        mem_wb.next(this.access.out);
        ex_mem.next(execute.out);
        when(hazards.stall, () => {
          id_ex.next(0);
          id_ex.bubble.next(hazards.cause);
        }).otherwise(() => {
          id_ex.next(this.decode.out);
          if_id.next(this.fetch.out);
        });
        this.#followVerdict();
      });
    });
  }

  /** What the coprocessors make of the instruction in MEM overrides what the stages made of it. */
  #followVerdict(): void {
    const { coprocessors, carried, if_id, id_ex, ex_mem, mem_wb } = this;
    if (!coprocessors || !carried) return;
    const { verdict } = coprocessors;
    const empty = (register: typeof if_id | typeof id_ex | typeof ex_mem | typeof mem_wb): void => {
      register.next(0);
      register.bubble.next(Bubble.Restart);
    };
    carried.ex_instruction.next(if_id.instruction);
    carried.mem_instruction.next(carried.ex_instruction);
    carried.wb_report.next(coprocessors.report);

    mem_wb.cause.next(verdict.cause);
    when(verdict.claimed, () => {
      mem_wb.dest.next(verdict.dest);
      mem_wb.data.next(verdict.data);
      mem_wb.store.next(verdict.store);
    });
    when(verdict.restart.valid, () => {
      for (const younger of [if_id, id_ex, ex_mem]) empty(younger);
      when(verdict.retires.not(), () => empty(mem_wb));
    });
  }
}
