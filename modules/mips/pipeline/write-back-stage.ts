import { input, Module, output } from "../../../hdl/index.ts";
import { Cause, isFault, Retirement, Trap } from "../core.ts";
import { Bubble, MemWb } from "./pipeline-registers.ts";

/** WB: the instruction retires, or traps. All older ones are done, so a trap is precise. Combinational. */
export class WriteBackStage extends Module {
  mem_wb = input(MemWb);
  retire = output(Retirement);
  trap = output(Trap);
  fault = output(1);

  build(): void {
    const { mem_wb, fault } = this;
    const { cause, pc } = mem_wb;
    fault.assign(isFault(cause));
    this.retire.assign({ ...mem_wb, ...mem_wb.hilo, valid: mem_wb.bubble.eq(Bubble.None).and(fault.not()) });
    this.trap.assign({ valid: cause.ne(Cause.None), cause, pc, address: mem_wb.store.address });
  }
}
