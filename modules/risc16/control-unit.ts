import { connect, input, Module, output } from "../../hdl/index.ts";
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
    connect(this.main, this.sequencer, this.pc_control);
  }
}
