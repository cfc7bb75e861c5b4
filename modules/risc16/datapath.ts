import {
  always,
  cat,
  constant,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  type Signal,
  select,
  when,
  wire,
} from "../../hdl/index.ts";
import { RegisterFile } from "../common/register-file.ts";
import { Alu } from "./alu.ts";
import { ByteMemory } from "./byte-memory.ts";
import { LINK, Opcode, REGISTERS } from "./encoding.ts";
import { type MemoryBus, type MemoryOrBus, memoryBus, type Risc16Params } from "./memory-bus.ts";
import { Control, Enables, Flags, PcSrc, Retired } from "./signals.ts";

function extend(field: Signal, signed: Signal<1>): Signal<16> {
  return mux(signed, field.signExtend(16), field.zeroExtend(16));
}

/** Units, multiplexers, and the registers that carry values from one state to the next. It decides nothing. */
export class Datapath<External extends boolean = false> extends Module<Risc16Params<External>> {
  clk = input(1);
  rst = input(1);
  control = input(Control);
  enables = input(Enables);
  pc_src = input(PcSrc);
  opcode = output(Opcode);
  mode = output(1);
  flags = output(Flags);
  /** An instruction's own address, until its last state ends. */
  pc = outputReg(16, { reset: 0 });
  next_pc = output(16);
  retired = output(Retired);

  ir = reg(16, { reset: 0 });
  a = reg(16, { reset: 0 });
  b = reg(16, { reset: 0 });
  alu_out = reg(16, { reset: 0 });
  mdr = reg(16, { reset: 0 });
  immediate = wire(16);
  pc_plus_2 = wire(16);

  instruction_memory = (this.params.externalMemory ? memoryBus() : new ByteMemory()) as MemoryOrBus<External>;
  registers = new RegisterFile({
    registers: REGISTERS,
    width: 16,
    readPorts: 2,
    writePorts: 1,
    zeroRegister: true,
  });
  alu = new Alu();
  data_memory = (this.params.externalMemory ? memoryBus() : new ByteMemory()) as MemoryOrBus<External>;

  build(): void {
    this.fetch();
    this.decode();
    this.execute();
    this.accessMemory();
    this.writeBack();
    this.choosePc();
    this.report();
  }

  private fetch(): void {
    const memory: MemoryBus = this.instruction_memory;
    memory.address.assign(this.pc);
    memory.write.assign(0);
    memory.data_in.assign(0);
    this.onEdge(this.enables.fetch, () => this.ir.next(memory.data_out));
  }

  private decode(): void {
    const { control, ir } = this;
    const [busA, busB] = this.registers.read;
    this.opcode.assign(ir.slice(15, 12));
    this.mode.assign(ir.bit(11));
    busA.index.assign(
      select(control.ra_src, [ir.slice(8, 6), ir.slice(7, 5), ir.slice(11, 9), LINK, ir.slice(10, 8)]),
    );
    busB.index.assign(select(control.rb_src, [ir.slice(5, 3), ir.slice(10, 8), 0]));
    this.immediate.assign(
      select(control.ext_op, [ir.slice(8, 0).signExtend(16), extend(ir.slice(4, 0), control.ext_signed)]),
    );
    this.onEdge(this.enables.decode, () => {
      this.a.next(busA.data);
      this.b.next(busB.data);
    });
  }

  private execute(): void {
    const { control, alu } = this;
    alu.op.assign(control.alu_op);
    alu.a.assign(this.a);
    alu.b.assign(select(control.alu_src, [this.b, this.immediate]));
    this.flags.assign(alu.flags);
    this.onEdge(this.enables.execute, () => this.alu_out.next(alu.result));
  }

  private accessMemory(): void {
    const { control, enables } = this;
    const memory: MemoryBus = this.data_memory;
    memory.address.assign(select(control.address_src, [this.a, this.alu_out]));
    memory.data_in.assign(select(control.data_src, [this.immediate, this.b]));
    memory.write.assign(enables.memory.and(control.mem_wr));
    this.onEdge(enables.memory.and(control.mem_rd), () => this.mdr.next(memory.data_out));
  }

  private writeBack(): void {
    const { control, ir, mdr } = this;
    const [busW] = this.registers.write;
    const loaded = mux(control.byte_ext, extend(mdr.slice(7, 0), control.byte_signed), mdr);
    busW.enable.assign(this.enables.write_back.and(control.reg_wr));
    busW.index.assign(select(control.rd_src, [ir.slice(11, 9), ir.slice(10, 8), LINK]));
    busW.data.assign(select(control.wb_src, [this.alu_out, loaded, this.pc_plus_2]));
  }

  private choosePc(): void {
    const { pc, pc_plus_2, next_pc } = this;
    const branchTarget = pc.add(this.immediate);
    const jumpTarget = cat(pc.slice(15, 13), this.ir.slice(11, 0), constant(1, 0));
    // RET ends in ID, so it takes R7 straight from the bus.
    const returnAddress = this.registers.read[0].data;
    pc_plus_2.assign(pc.add(2));
    next_pc.assign(select(this.pc_src, [pc_plus_2, branchTarget, jumpTarget, returnAddress]));
    this.onEdge(this.enables.pc, () => pc.next(next_pc));
  }

  private report(): void {
    const memory: MemoryBus = this.data_memory;
    const [busW] = this.registers.write;
    this.retired.assign({
      valid: this.enables.pc,
      pc: this.pc,
      writes: busW.enable.and(busW.index.ne(0)),
      rd: busW.index,
      result: busW.data,
      stores: memory.write,
      address: memory.address,
      data: memory.data_in,
    });
  }

  private onEdge(enable: Signal<1>, update: () => void): void {
    always(posedge(this.clk), { reset: this.rst }, () => when(enable, update));
  }
}
