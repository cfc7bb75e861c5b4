import {
  always,
  bundle,
  comb,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  type Signal,
  when,
  wire,
} from "../../../hdl/index.ts";
import { Cause } from "../cause.ts";
import { Decoded } from "../control.ts";
import { produces } from "../pipeline/forwarding-unit.ts";
import { HI, LO, SYSTEM_CALL_RESULTS } from "../register-numbers.ts";

/** The instruction at `pc` read a register (or `HI` or `LO`) before the one at `writer_pc` had written it. */
export const StaleRead = bundle({ valid: 1, pc: 32, register: 6, writer_pc: 32 });

/** The instruction at `pc` executed although the branch at `branch_pc` was taken. */
export const Overrun = bundle({ valid: 1, pc: 32, branch_pc: 32 });

/** What the monitor remembers of the instruction in a stage. */
const Watched = bundle({
  pc: 32,
  dest: 5,
  calls_system: 1,
  writes_hi: 1,
  writes_lo: 1,
  is_nop: 1,
  stale: StaleRead,
});

/**
 * Watches for the hazards that the pipeline does not handle, and changes nothing. It keeps the first of each kind
 * that reaches WB, so instructions fetched after the end of a run do not count.
 */
export class HazardMonitor extends Module {
  clk = input(1);
  rst = input(1);
  /** The instruction in ID. */
  pc = input(32);
  control = input(Decoded);
  is_nop = input(1);
  /** The instruction in MEM should not have followed this taken branch. */
  shadow = input(bundle({ valid: 1, branch_pc: 32 }));
  /** The instruction in WB has faulted. */
  fault = input(1);
  stale_read = output(StaleRead);
  overrun = outputReg(Overrun, { reset: 0 });

  id = wire(Watched);
  ex = reg(Watched, { reset: 0 });
  mem = reg(Watched, { reset: 0 });
  wb = { stale: reg(StaleRead, { reset: 0 }), overrun: reg(Overrun, { reset: 0 }) };
  first_stale = reg(StaleRead, { reset: 0 });

  build(): void {
    const { pc, control, id, ex, mem, wb, shadow, first_stale } = this;
    comb(() => {
      id.assign({
        pc,
        dest: control.dest,
        calls_system: control.cause.eq(Cause.Syscall),
        writes_hi: control.writes_hi,
        writes_lo: control.writes_lo,
        is_nop: this.is_nop,
        stale: 0,
      });
      // The last match wins: the younger writer, and rs before rt.
      for (const writer of [mem, ex]) {
        const report = (hazard: Signal<1>, register: Signal<6> | number): void => {
          when(hazard, () => id.stale.assign({ valid: 1, pc, register, writer_pc: writer.pc }));
        };
        report(writer.writes_hi.and(control.reads_hi), HI);
        report(writer.writes_lo.and(control.reads_lo), LO);
        for (const source of [control.rt, control.rs]) {
          const answered = writer.calls_system.and(source.isOneOf(...SYSTEM_CALL_RESULTS));
          report(produces(writer.dest, source).or(answered), source.zeroExtend(6));
        }
      }
    });
    // A faulting instruction never leaves WB, and a stale read is the likeliest reason for its fault.
    this.stale_read.assign(mux(this.fault.and(first_stale.valid.not()), wb.stale, first_stale));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.fault.not(), () => {
        ex.next(id);
        mem.next(ex);
        wb.stale.next(mem.stale);
        wb.overrun.next({
          valid: shadow.valid.and(mem.is_nop.not()),
          pc: mem.pc,
          branch_pc: shadow.branch_pc,
        });
        when(first_stale.valid.not(), () => first_stale.next(wb.stale));
        when(this.overrun.valid.not(), () => this.overrun.next(wb.overrun));
      });
    });
  }
}
