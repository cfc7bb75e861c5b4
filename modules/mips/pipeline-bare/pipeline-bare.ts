import { always, bundle, mux, posedge, type Reg, reg, type Signal, when, wire } from "../../../hdl/index.ts";
import { BranchUnit } from "../branch-unit.ts";
import { Cause } from "../cause.ts";
import { Unit } from "../control.ts";
import { MipsCore } from "../core.ts";
import { Decoder } from "../decoder.ts";
import { ExecuteStage } from "../pipeline/execute-stage.ts";
import { MemoryStage } from "../pipeline/memory-stage.ts";
import { Bubble, EMPTY, ExMem, IdEx, IfId, MemWb } from "../pipeline/pipeline-registers.ts";
import { WriteBackStage } from "../pipeline/write-back-stage.ts";
import { Registers } from "../registers.ts";
import { HazardMonitor } from "./hazard-monitor.ts";

/** The instructions that are fetched after a branch before it reaches MEM. */
const SHADOW = 3;

/**
 * Five stages with no hazard handling: nothing is forwarded, stalled or flushed. A result can be read by the third
 * instruction after the one that makes it, and the three instructions after a branch or jump always execute.
 */
export class PipelineBare extends MipsCore {
  pc = reg(32);
  if_id = reg(IfId, EMPTY);
  decoder = new Decoder();
  registers = new Registers({ writeThrough: true });
  id_ex = reg(IdEx, EMPTY);
  execute = new ExecuteStage(this.params);
  comparator = new BranchUnit();
  ex_mem = reg(ExMem, EMPTY);
  /** The part of EX/MEM that steers the PC. */
  branch = reg(bundle({ taken: 1, target: 32 }), { reset: 0 });
  access = new MemoryStage(this.params);
  mem_wb = reg(MemWb, EMPTY);
  write_back = new WriteBackStage();

  /** How many of the instructions behind a taken branch have yet to leave MEM. */
  shadow = reg(bundle({ left: 2, branch_pc: 32 }), { reset: 0 });
  /** The instruction in MEM, and the one in WB, should have been skipped. */
  skipped = { mem: wire(1), wb: reg(1, { reset: 0 }) };
  monitor = new HazardMonitor();

  register(index: number): Reg<32> {
    return this.registers.at(index);
  }

  protected override onPath(): Signal<1> {
    return this.skipped.wb.not();
  }

  override build(): void {
    if (this.coprocessors)
      throw new RangeError("PipelineBare has no exception handler, devices or floating point");
    super.build();
    this.#wireStages();
    this.#advance();
    this.#monitorHazards();
  }

  #wireStages(): void {
    const { decoder, registers, execute, comparator, access, write_back, id_ex, memory } = this;
    memory.fetch[0].address.assign(this.pc);

    decoder.instruction.assign(this.if_id.instruction);
    registers.rs.assign(decoder.decoded.rs);
    registers.rt.assign(decoder.decoded.rt);

    execute.id_ex.assign(id_ex);
    for (const unit of [execute, comparator]) {
      unit.a.assign(id_ex.a);
      unit.b.assign(id_ex.b);
    }
    execute.hi.assign(registers.hi);
    execute.lo.assign(registers.lo);
    comparator.control.assign(id_ex.control.branch);
    comparator.pc.assign(id_ex.pc);
    comparator.immediate.assign(id_ex.control.immediate);

    const { request } = access;
    const [load] = memory.load;
    access.ex_mem.assign(this.ex_mem);
    access.cancel.assign(write_back.fault);
    load.enable.assign(this.ex_mem.mem_read);
    load.address.assign(request.address);
    access.response.assign({ ready: 1, word: load.word });
    memory.store.assign({
      mask: mux(request.valid, request.mask, 0),
      address: request.address,
      data: request.data,
    });

    write_back.mem_wb.assign(this.mem_wb);
    registers.write.assign(write_back.retire);
    this.retire[0].assign(write_back.retire);
    this.trap.assign(write_back.trap);
  }

  /** Every instruction moves on in every cycle, until one faults. */
  #advance(): void {
    const { pc, if_id, id_ex, ex_mem, mem_wb, branch, shadow, comparator, registers } = this;
    const [fetch] = this.memory.fetch;
    const running = this.write_back.fault.not();
    const taken = id_ex.control.unit.eq(Unit.Branch).and(comparator.taken);

    always(posedge(this.clk), () => {
      when(this.rst, () => pc.next(this.boot_pc)).elseWhen(running, () =>
        pc.next(mux(branch.taken, branch.target, pc.add(4))),
      );
    });
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(running, () => {
        if_id.next({ bubble: Bubble.None, pc, instruction: fetch.word, bad_fetch: fetch.fault });

        id_ex.next({
          bubble: if_id.bubble,
          pc: if_id.pc,
          control: this.decoder.decoded,
          a: registers.rs_data,
          b: registers.rt_data,
        });
        when(if_id.bad_fetch, () => id_ex.control.cause.next(Cause.BadFetch));

        ex_mem.next(this.execute.out);
        branch.next({ taken, target: comparator.target });
        when(taken.and(comparator.target.eq(id_ex.pc)), () => ex_mem.cause.next(Cause.SelfJump));

        mem_wb.next(this.access.out);
        this.skipped.wb.next(this.skipped.mem);
        when(shadow.left.any(), () => {
          shadow.left.next(shadow.left.sub(1));
          // Behind a jump at the very end of the text there is nothing to execute, and the run goes on.
          when(ex_mem.cause.eq(Cause.BadFetch), () => {
            mem_wb.next(0);
            mem_wb.bubble.next(Bubble.Control);
          });
        });
        when(branch.taken, () => shadow.next({ left: SHADOW, branch_pc: ex_mem.pc }));
      });
    });
  }

  #monitorHazards(): void {
    const { monitor, if_id, shadow } = this;
    const isDelaySlot = shadow.left.eq(SHADOW).and(Number(this.params.delaySlots));
    this.skipped.mem.assign(shadow.left.any().and(isDelaySlot.not()));
    monitor.pc.assign(if_id.pc);
    monitor.control.assign(this.decoder.decoded);
    monitor.is_nop.assign(if_id.instruction.eq(0));
    monitor.shadow.assign({ valid: this.skipped.mem, branch_pc: shadow.branch_pc });
    monitor.fault.assign(this.write_back.fault);
  }
}
