import {
  always,
  anyOf,
  input,
  link,
  Module,
  output,
  outputReg,
  posedge,
  reg,
  when,
} from "../../hdl/index.ts";
import { ControlUnit } from "./control-unit.ts";
import { Datapath } from "./datapath.ts";
import { type MemoryBus, memoryBus, type Risc16Params } from "./memory-bus.ts";
import { Retired } from "./signals.ts";

/** A 16-bit multicycle processor: one instruction at a time, in two to five cycles. It starts at address 0. */
export class Risc16<External extends boolean = false> extends Module<Risc16Params<External>> {
  clk = input(1);
  rst = input(1);
  /** The address after the last instruction. */
  text_end = input(16);
  /** An instruction has jumped to itself, or the PC is not that of an instruction. */
  halted = output(1);
  retired = output(Retired);
  instructions = outputReg(32, { reset: 0 });
  /** With `externalMemory`, the ports to the two memories. */
  buses = this.params.externalMemory ? { text: memoryBus(), data: memoryBus() } : undefined;

  /** The address of the instruction that ended last. */
  previous_pc = reg(16, { reset: 0 });
  jumped_to_itself = reg(1, { reset: 0 });

  control_unit = new ControlUnit();
  datapath = new Datapath(this.params);

  build(): void {
    const { control_unit, datapath } = this;
    const { pc, next_pc } = datapath;
    control_unit.opcode.assign(datapath.opcode);
    control_unit.mode.assign(datapath.mode);
    control_unit.flags.assign(datapath.flags);
    control_unit.halted.assign(this.halted);

    datapath.control.assign(control_unit.control);
    datapath.enables.assign(control_unit.enables);
    datapath.pc_src.assign(control_unit.pc_src);

    if (this.buses) {
      link<MemoryBus>(this.buses.text, datapath.instruction_memory);
      link<MemoryBus>(this.buses.data, datapath.data_memory);
    }
    this.retired.assign(datapath.retired);
    this.halted.assign(anyOf(this.jumped_to_itself, pc.ge(this.text_end), pc.bit(0)));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.retired.valid, () => {
        this.instructions.next(this.instructions.add(1));
        this.previous_pc.next(pc);
        this.jumped_to_itself.next(next_pc.eq(pc));
      });
    });
  }
}
