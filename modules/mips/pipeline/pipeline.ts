import { always, anyOf, mux, posedge, type Reg, reg, select, when, wire } from "../../../hdl/index.ts";
import { Unit } from "../control.ts";
import { Cause, MipsCore } from "../core.ts";
import { Registers } from "../registers.ts";
import { DecodeStage } from "./decode-stage.ts";
import { ExecuteStage } from "./execute-stage.ts";
import { type FetchParams, FetchStage } from "./fetch-stage.ts";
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

/** The five-stage pipeline: its stages, the registers between them, and the units that keep it correct. */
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

  registers = new Registers({ writeThrough: true });
  forwarding = this.params.forwarding ? new ForwardingUnit() : undefined;
  hazards = new HazardUnit(this.params);
  memory_system = new MemorySystem(this.params);
  statistics = new Statistics();
  /** IF and ID keep their instructions. */
  stall = wire(1);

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
    decode.stall.assign(this.stall);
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
    this.stall.assign(anyOf(hazards.stall, this.access.waiting, this.write_back.fault));
  }

  #attachMemory(): void {
    const { memory, memory_system: system, fetch, access } = this;
    const [[text], [load]] = [memory.fetch, memory.load];
    system.fetch.request.assign(fetch.request);
    fetch.response.assign(system.fetch.response);
    fetch.port_busy.assign(system.port_busy);
    system.data.request.assign(access.request);
    access.response.assign(system.data.response);
    access.cancel.assign(this.write_back.fault);

    text.address.assign(system.text.address);
    system.text.word.assign(text.word);
    load.enable.assign(system.load.enable);
    load.address.assign(system.load.address);
    system.load.word.assign(load.word);
    memory.store.assign(system.store);
    system.host_wrote.assign(memory.host_wrote);
  }

  /** Each instruction moves on a stage, unless it or one ahead of it must wait. A fault stops them all. */
  #advance(): void {
    const { if_id, id_ex, ex_mem, mem_wb, hazards, execute } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.access.waiting, () => {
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
      });
    });
  }
}
