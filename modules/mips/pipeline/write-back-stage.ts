import { input, Module, output } from "../../../hdl/index.ts";
import { Cause, isFault } from "../cause.ts";
import { Retirement, Trap } from "../core.ts";
import { Bubble, MemWb } from "./pipeline-registers.ts";

/** WB: the instruction retires, or traps. All older ones are done, so a trap is precise. Combinational. */
export class WriteBackStage extends Module {
  mem_wb = input(MemWb);
  retire = output(Retirement);
  trap = output(Trap);
  fault = output(1);

  build(): void {
    const { mem_wb, fault } = this;
    const { cause, pc, dest, data, hilo, store } = mem_wb;
    fault.assign(isFault(cause));
    this.retire.assign({
      valid: mem_wb.bubble.eq(Bubble.None).and(fault.not()),
      pc,
      dest,
      data,
      writes_hi: hilo.writes_hi,
      hi: hilo.hi,
      writes_lo: hilo.writes_lo,
      lo: hilo.lo,
      store,
    });
    this.trap.assign({ valid: cause.ne(Cause.None), cause, pc, address: store.address });
  }
}
