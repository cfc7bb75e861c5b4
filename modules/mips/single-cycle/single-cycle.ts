import { comb, mux, named, type Reg, when, wire } from "../../../hdl/index.ts";
import { Alu } from "../alu.ts";
import { fallThrough } from "../branch-unit.ts";
import { Cause, isFault } from "../cause.ts";
import type { Coprocessors } from "../coprocessor/coprocessors.ts";
import { MipsCore } from "../core.ts";
import { DataAccess } from "../data-access.ts";
import { MulDivUnit } from "../mul-div-unit.ts";
import { RETURN_ADDRESS } from "../register-numbers.ts";
import { Registers } from "../registers.ts";
import { AluControlUnit } from "./alu-control-unit.ts";
import { ControlUnit } from "./control-unit.ts";
import { ProgramCounter } from "./program-counter.ts";

/** The textbook's datapath: each instruction goes from fetch to write-back in one cycle. */
export class SingleCycle extends MipsCore {
  counter = new ProgramCounter({
    delaySlots: this.params.delaySlots,
    coprocessors: this.coprocessors !== undefined,
  });
  control = new ControlUnit();
  registers = new Registers({ writeThrough: false, coprocessors: this.coprocessors !== undefined });
  alu_control = new AluControlUnit();
  alu = new Alu();
  muldiv = new MulDivUnit();
  data = new DataAccess({ map: this.params.map });
  /** Why the datapath cannot finish the instruction by itself, if it cannot. */
  cause = wire(Cause);

  register(index: number): Reg<32> {
    return this.registers.at(index);
  }

  override build(): void {
    super.build();
    this.#fetchAndDecode();
    this.#execute();
    this.#accessMemory();
    this.#raiseTraps();
    if (this.coprocessors) this.#consultCoprocessors(this.coprocessors);
    this.#writeBack();
  }

  #fetchAndDecode(): void {
    const { counter, control, registers } = this;
    const { controls, decoded } = control;
    const [fetch] = this.memory.fetch;
    fetch.address.assign(counter.pc);
    control.instruction.assign(fetch.word);
    registers.rs.assign(decoded.rs);
    registers.rt.assign(decoded.rt);

    counter.boot_pc.assign(this.boot_pc);
    counter.hold.assign(isFault(this.trap.cause));
    counter.Branch.assign(controls.Branch);
    counter.Jump.assign(controls.Jump);
    counter.Zero.assign(this.alu.zero);
    counter.branch.assign(decoded.branch);
    counter.immediate.assign(decoded.immediate);
    counter.rs_data.assign(registers.rs_data);
  }

  #execute(): void {
    const { registers, alu_control, alu, muldiv } = this;
    const { controls, decoded } = this.control;
    alu_control.ALUOp.assign(controls.ALUOp);
    alu_control.named.assign(decoded.alu);
    alu.control.assign(alu_control.control);
    alu.a.assign(registers.rs_data);
    alu.b.assign(mux(controls.ALUSrc, decoded.immediate, registers.rt_data));

    muldiv.control.assign(decoded);
    muldiv.a.assign(registers.rs_data);
    muldiv.b.assign(registers.rt_data);
    muldiv.hi.assign(registers.hi);
    muldiv.lo.assign(registers.lo);
  }

  #accessMemory(): void {
    const { data, memory, alu } = this;
    const { controls, decoded } = this.control;
    const [load] = memory.load;
    data.read.assign(controls.MemRead);
    data.write.assign(controls.MemWrite);
    data.access.assign(decoded.access);
    data.address.assign(alu.result);
    data.source.assign(this.registers.rt_data);
    data.word.assign(load.word);

    load.enable.assign(controls.MemRead);
    load.address.assign(alu.result);
    // The memories have no reset, so nothing may execute during one.
    const cancelled = this.rst.or(this.coprocessors?.cancel ?? 0);
    memory.store.assign({
      mask: mux(cancelled, 0, data.store.mask),
      address: data.store.address,
      data: data.store.data,
    });
  }

  #raiseTraps(): void {
    const { trap, cause, counter, alu } = this;
    comb(() => {
      // An instruction has at most one of these three causes.
      cause.assign(this.control.decoded.cause.or(alu.cause).or(this.data.cause));
      when(counter.taken.and(counter.target.eq(counter.pc)), () => cause.assign(Cause.SelfJump));
      when(this.memory.fetch[0].fault, () => cause.assign(Cause.BadFetch));
    });
    const verdict = this.coprocessors?.verdict;
    trap.cause.assign(verdict?.cause ?? cause);
    trap.valid.assign(trap.cause.ne(Cause.None));
    trap.pc.assign(counter.pc);
    trap.address.assign(verdict?.address ?? alu.result);
  }

  /** There is only one instruction, so it is always the oldest. */
  #consultCoprocessors(coprocessors: Coprocessors): void {
    const { counter, registers } = this;
    coprocessors.oldest.assign({
      valid: this.rst.not(),
      pc: counter.pc,
      cause: this.cause,
      address: this.alu.result,
    });
    coprocessors.instruction.assign(this.control.instruction);
    for (const [i, operand] of [coprocessors.rs, coprocessors.rt].entries()) {
      registers.coprocessor_read[i].index.assign(operand.index);
      operand.data.assign(registers.coprocessor_read[i].data);
    }
    coprocessors.later_branch.assign(0);
    coprocessors.waiting.assign(0);
    counter.restart?.assign(coprocessors.verdict.restart);
    this.report?.assign(coprocessors.report);
  }

  #writeBack(): void {
    const { counter, alu, muldiv, data } = this;
    const { instruction, controls, decoded } = this.control;
    const { link } = decoded.branch;
    const [retire] = this.retire;
    const [rt, rd] = [instruction.slice(20, 16), instruction.slice(15, 11)];
    const writeRegister = named("write_register", mux(controls.RegDst, rd, mux(link, RETURN_ADDRESS, rt)));
    const computed = mux(
      link,
      fallThrough(counter.pc, this.params.delaySlots),
      mux(muldiv.selected, muldiv.result, alu.result),
    );

    const verdict = this.coprocessors?.verdict;
    comb(() => {
      retire.assign({
        valid: verdict?.retires ?? isFault(this.cause).or(this.rst).not(),
        pc: counter.pc,
        dest: mux(controls.RegWrite.and(alu.keep.not()), writeRegister, 0),
        data: mux(controls.MemtoReg, data.data, computed),
        writes_hi: muldiv.write.writes_hi,
        hi: muldiv.write.hi,
        writes_lo: muldiv.write.writes_lo,
        lo: muldiv.write.lo,
        store: data.store,
      });
      if (!verdict) return;
      when(verdict.claimed, () => {
        retire.dest.assign(verdict.dest);
        retire.data.assign(verdict.data);
        retire.store.assign(verdict.store);
      });
    });
    this.registers.write.assign(retire);
  }
}
