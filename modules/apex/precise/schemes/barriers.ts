import {
  always,
  anyOf,
  assert,
  input,
  posedge,
  reg,
  regArray,
  type Signal,
  when,
} from "../../../../hdl/index.ts";
import { OPERANDS } from "../../buses.ts";
import { REGISTERS, Z } from "../../encoding.ts";
import { writesTo } from "../../results.ts";
import { Scheme } from "./scheme.ts";
import { WorkingFile } from "./working-file.ts";

/**
 * Commit barriers. Results go to a file of tentative values, and a TRAPB copies them all to the committed file at once.
 * Nothing keeps a result for each instruction, so the only states to go back to are those at barriers.
 *
 *     bus ─→ tentative file ─→ operand
 *         TRAPB ↓ ↑ after a flush
 *           committed file
 *
 * Assumptions: between two barriers no register but the flags is written twice. A store, a branch or a system
 * instruction comes only when nothing before it is tentative, and commits by itself. Recovery takes one cycle.
 */
export class BarriersScheme extends Scheme {
  commit_group = input(1);

  file = new WorkingFile({ readPorts: OPERANDS.length });
  tentative = regArray(REGISTERS, 1, { reset: 0 });
  committed = regArray(REGISTERS, 32, { reset: 0 });
  flushed = reg(1, { reset: 0 });

  stored(register: number): Signal<32> {
    return this.committed.at(register);
  }

  build(): void {
    const { file, tentative, committed, flushed, incoming, retiring } = this;
    this.connectWorkingFile(file);
    // The link of a call, or the base of a STOREP, must have committed before the register is written again.
    const clashes = tentative.map((isTentative, register) => isTentative.and(writesTo(incoming, register)));
    this.has_room.assign(anyOf(...clashes.slice(0, Z)).not());

    always(posedge(this.clk), { reset: this.rst }, () => {
      tentative.forEach((isTentative, register) => {
        when(this.commit_group.and(isTentative).or(retiring.valid.and(writesTo(retiring, register))), () => {
          assert(isTentative, "a register commits twice");
          committed.at(register).next(file.values[register]);
          isTentative.next(0);
        });
        when(incoming.valid.and(writesTo(incoming, register)), () => isTentative.next(1));
      });
      flushed.next(this.flush);
      when(flushed, () => tentative.every.next(0));
    });

    this.recovering.assign(flushed);
    for (const [register, restore] of file.restore.entries())
      restore.assign({ valid: flushed.and(tentative.at(register)), data: committed.at(register) });
    this.flags.assign(committed.at(Z).truncate(3));
  }
}
