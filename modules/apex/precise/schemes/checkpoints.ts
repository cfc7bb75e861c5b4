import { always, anyOf, mux, posedge, reg, type Signal, times } from "../../../../hdl/index.ts";
import { OPERANDS } from "../../buses.ts";
import { REGISTERS, Z } from "../../encoding.ts";
import { secondRegister, valueFor, writesTo } from "../../results.ts";
import { CheckpointStack } from "./checkpoint-stack.ts";
import { Scheme } from "./scheme.ts";
import { WorkingFile } from "./working-file.ts";

/**
 * Checkpoints of single registers. Results go to the one register file as they complete, and each register keeps its
 * old values on a stack of its own. The window is the queue that says whose stack a retirement shortens.
 *
 *     bus ─→ file[r] ─→ operand
 *             ↓ ↑ the bottom one, after a flush
 *            stacks[r]
 *
 * Recovery takes one cycle, and touches only the registers that were written. Dispatch stalls when a stack is full,
 * which happens first to that of the flags.
 */
export class CheckpointsScheme extends Scheme<{ depth: number }> {
  file = new WorkingFile({ readPorts: OPERANDS.length + 2 });
  stacks = times(REGISTERS, () => new CheckpointStack({ depth: this.params.depth }));
  flushed = reg(1, { reset: 0 });

  stored(register: number): Signal<32> {
    return this.file.entries.at(register).data;
  }

  build(): void {
    const { file, stacks, flushed, incoming, bus, retiring } = this;
    this.connectWorkingFile(file);
    const [old, oldSecond] = file.read.slice(OPERANDS.length);
    old.reg.assign(incoming.dest);
    oldSecond.reg.assign(secondRegister(incoming));
    this.has_room.assign(
      anyOf(...stacks.map(({ full }, register) => full.and(writesTo(incoming, register)))).not(),
    );

    for (const [register, stack] of stacks.entries()) {
      stack.push.assign(incoming.valid.and(writesTo(incoming, register)));
      stack.old.assign(mux(secondRegister(incoming).eq(register), oldSecond.slot, old.slot));
      stack.result.assign({ valid: bus.valid, tag: bus.tag, data: valueFor(bus, register) });
      stack.release.assign(retiring.valid.and(writesTo(retiring, register)));
      stack.clear.assign(flushed);
      file.restore[register].assign({ valid: flushed.and(stack.bottom.valid), data: stack.bottom.data });
    }
    always(posedge(this.clk), { reset: this.rst }, () => flushed.next(this.flush));
    this.recovering.assign(flushed);
    this.flags.assign(file.values[Z].truncate(3));
  }
}
