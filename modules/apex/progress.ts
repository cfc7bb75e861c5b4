import {
  allOf,
  always,
  bundle,
  fromBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  type Signal,
  type SignalOf,
  times,
} from "../../hdl/index.ts";
import { Completion, Fault, isOlder } from "./buses.ts";

const FaultRecord = bundle({ fault: Fault, id: 32, pc: 32, address: 32 });

/** Counts instructions in and out, and remembers the oldest one that faulted. */
export class Progress extends Module<{ ports: number }> {
  clk = input(1);
  rst = input(1);
  dispatch = input(1);
  completions = times(this.params.ports, () => input(Completion));
  /** The id of the next instruction. */
  dispatched = outputReg(32, { reset: 0 });
  first_fault = outputReg(FaultRecord, { reset: 0 });
  faulted = output(1);
  /** Every instruction that was dispatched has completed. */
  drained = output(1);

  completed = reg(32, { reset: 0 });

  build(): void {
    const { completions, dispatched, completed, first_fault } = this;
    const faults = ({ fault }: { fault: Signal<2> }): Signal<1> => fault.ne(Fault.None);
    this.faulted.assign(faults(first_fault));
    this.drained.assign(dispatched.eq(completed));

    // A chain of multiplexers: each port's fault replaces the one so far if it is older.
    let oldest: SignalOf<typeof FaultRecord> = first_fault;
    for (const { valid, fault, id, pc, address } of completions) {
      const precedes = faults(oldest).not().or(isOlder(id, oldest.id));
      oldest = mux(allOf(valid, faults({ fault }), precedes).not(), oldest, { fault, id, pc, address });
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      const leaving = fromBits(completions.map(({ valid }) => valid)).countOnes();
      dispatched.next(dispatched.add(this.dispatch.zeroExtend(32)));
      completed.next(completed.add(leaving.zeroExtend(32)));
      first_fault.next(oldest);
    });
  }
}
