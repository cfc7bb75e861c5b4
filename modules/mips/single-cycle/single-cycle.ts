import { comb, mux, named, type Reg, when } from "../../../hdl/index.ts";
import { Alu } from "../alu.ts";
import { fallThrough } from "../branch-unit.ts";
import { Cause, isFault, MipsCore, RETURN_ADDRESS } from "../core.ts";
import { DataAccess } from "../data-access.ts";
import { MulDivUnit } from "../mul-div-unit.ts";
import { Registers } from "../registers.ts";
import { AluControlUnit } from "./alu-control-unit.ts";
import { ControlUnit } from "./control-unit.ts";
import { ProgramCounter } from "./program-counter.ts";

/** The textbook's datapath: each instruction goes from fetch to write-back in one cycle. */
export class SingleCycle extends MipsCore {
  counter = new ProgramCounter({ delaySlots: this.params.delaySlots });
  control = new ControlUnit();
  registers = new Registers({ writeThrough: false });
  alu_control = new AluControlUnit();
  alu = new Alu();
  muldiv = new MulDivUnit();
  data = new DataAccess({ map: this.params.map });

  register(index: number): Reg<32> {
    return this.registers.at(index);
  }

  override build(): void {
    super.build();
    this.#fetchAndDecode();
    this.#execute();
    this.#accessMemory();
    this.#writeBack();
    this.#raiseTraps();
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
    memory.store.assign({
      mask: mux(this.rst, 0, data.store.mask),
      address: data.store.address,
      data: data.store.data,
    });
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

    retire.assign({
      // The memories have no reset, so nothing may execute during one.
      valid: isFault(this.trap.cause).or(this.rst).not(),
      pc: counter.pc,
      dest: mux(controls.RegWrite.and(alu.keep.not()), writeRegister, 0),
      data: mux(controls.MemtoReg, data.data, computed),
      writes_hi: muldiv.write.writes_hi,
      hi: muldiv.write.hi,
      writes_lo: muldiv.write.writes_lo,
      lo: muldiv.write.lo,
      store: data.store,
    });
    this.registers.write.assign(retire);
  }

  #raiseTraps(): void {
    const { trap, counter, alu } = this;
    comb(() => {
      // An instruction has at most one of these three causes.
      trap.cause.assign(this.control.decoded.cause.or(alu.cause).or(this.data.cause));
      when(counter.taken.and(counter.target.eq(counter.pc)), () => trap.cause.assign(Cause.SelfJump));
      when(this.memory.fetch[0].fault, () => trap.cause.assign(Cause.BadFetch));
    });
    trap.valid.assign(trap.cause.ne(Cause.None));
    trap.pc.assign(counter.pc);
    trap.address.assign(alu.result);
  }
}
