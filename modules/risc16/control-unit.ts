import { input, Module, output } from "../../hdl/index.ts";
import { Opcode } from "./encoding.ts";
import { MainControl } from "./main-control.ts";
import { PcControl } from "./pc-control.ts";
import { Sequencer } from "./sequencer.ts";
import { Control, Enables, Flags, PcSrc } from "./signals.ts";

/** Tells the datapath what to do, when to do it, and where to go next. */
export class ControlUnit extends Module {
  clk = input(1);
  rst = input(1);
  opcode = input(Opcode);
  mode = input(1);
  flags = input(Flags);
  halted = input(1);
  control = output(Control);
  enables = output(Enables);
  pc_src = output(PcSrc);

  main = new MainControl();
  sequencer = new Sequencer();
  pc_control = new PcControl();

  build(): void {
    const { opcode, main, sequencer, pc_control } = this;
    main.opcode.assign(opcode);
    main.mode.assign(this.mode);
    this.control.assign(main.control);

    sequencer.opcode.assign(opcode);
    sequencer.halted.assign(this.halted);
    this.enables.assign(sequencer.enables);

    pc_control.opcode.assign(opcode);
    pc_control.flags.assign(this.flags);
    this.pc_src.assign(pc_control.pc_src);
  }
}
