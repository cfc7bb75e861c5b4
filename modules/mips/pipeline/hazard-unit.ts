import {
  anyOf,
  bundle,
  comb,
  input,
  Module,
  output,
  type Signal,
  type SignalOf,
  when,
} from "../../../hdl/index.ts";
import { produces, Sources, Writes } from "./forwarding-unit.ts";
import { Bubble } from "./pipeline-registers.ts";

const Consumer = bundle({ valid: 1, ...Sources.fields, reads_hi: 1, reads_lo: 1, branch: 1 });

/** A result that comes `from_memory` is not there until the end of MEM. */
const Producer = bundle({ ...Writes.fields, from_memory: 1 });

/** Holds the instruction in ID until it can have its operands; a bubble goes to EX in its place. */
export class HazardUnit extends Module<{ readonly forwarding: boolean }> {
  id = input(Consumer);
  ex = input(Producer);
  mem = input(Producer);
  /** A system call is in EX, MEM or WB. The host may yet change any register, or memory. */
  syscall = input(1);
  stall = output(1);
  cause = output(Bubble);

  build(): void {
    const { id, ex, mem, cause } = this;
    const feeds = ({ dest }: SignalOf<typeof Producer>): Signal<1> =>
      produces(dest, id.rs).or(produces(dest, id.rt));
    const feedsHiLo = ({ writes_hi, writes_lo }: SignalOf<typeof Producer>): Signal<1> =>
      writes_hi.and(id.reads_hi).or(writes_lo.and(id.reads_lo));
    const stallIf = (hazard: Signal<1>, why: number): void => {
      when(hazard, () => cause.assign(why));
    };

    comb(() => {
      cause.assign(Bubble.None);
      if (this.params.forwarding) {
        // A branch needs its operands in ID, a stage before any other instruction does.
        when(id.branch, () =>
          stallIf(feeds(ex).or(mem.from_memory.and(feeds(mem))), Bubble.BranchOperand),
        ).otherwise(() => stallIf(ex.from_memory.and(feeds(ex)), Bubble.LoadUse));
      } else {
        stallIf(anyOf(feeds(ex), feeds(mem), feedsHiLo(ex), feedsHiLo(mem)), Bubble.Dependence);
      }
      stallIf(this.syscall.and(id.valid), Bubble.Syscall);
    });
    this.stall.assign(cause.ne(Bubble.None));
  }
}
