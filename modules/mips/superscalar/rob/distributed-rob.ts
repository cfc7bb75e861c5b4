import { anyOf, connect, mux, type Signal } from "../../../../hdl/index.ts";
import { BranchRob } from "./branch-rob.ts";
import { FlagFifo, OldDestinationFifo } from "./fifos.ts";
import { ReorderBuffer } from "./reorder-buffer.ts";

/** Each kind of information has a FIFO of its own, and only branches have an address. */
export class DistributedRob extends ReorderBuffer {
  flag = {
    dispatched: new FlagFifo(this.params),
    issued: new FlagFifo(this.params, this.issued.length),
    executed: new FlagFifo(this.params, this.executed.length),
    branch: new FlagFifo(this.params),
    decision: new FlagFifo(this.params, 1),
    non_speculative: new FlagFifo(this.params, 1),
    memory: new FlagFifo(this.params),
  };
  old_destinations = new OldDestinationFifo(this.params);
  branches = new BranchRob({ size: this.params.brobSize });

  override build(): void {
    super.build();
    const { flag, old_destinations, branches, resolution } = this;
    connect(...Object.values(flag), old_destinations, branches);

    for (const [i, entering] of this.entering.entries()) {
      const { valid, branch, memory } = entering;
      const first = {
        dispatched: 1,
        issued: 0,
        executed: 0,
        branch,
        decision: 0,
        non_speculative: branch.not(),
        memory,
      };
      for (const name of Object.keys(flag) as (keyof typeof flag)[]) {
        flag[name].push[i].valid.assign(valid);
        flag[name].push[i].entry.assign(first[name]);
        this.oldest[i].flags[name].assign(flag[name].oldest[i]);
      }
      old_destinations.push[i].valid.assign(valid);
      old_destinations.push[i].entry.assign(entering);
      this.oldest[i].destination.assign(old_destinations.oldest[i]);
    }

    for (const [port, slot] of this.issued.entries()) flag.issued.set[port].assign(slot);
    for (const [bus, slot] of this.executed.entries()) flag.executed.set[bus].assign(slot);
    flag.decision.set[0].assign({ ...resolution, valid: resolution.valid.and(resolution.outcome.taken) });
    flag.non_speculative.set[0].assign({ ...resolution, valid: resolution.valid.and(this.settles) });

    branches.push.valid.assign(anyOf(...this.entering.map(({ valid, branch }) => valid.and(branch))));
    branches.push.pc.assign(
      this.entering.reduceRight<Signal<32>>(
        (later, { branch, pc }) => mux(branch, pc, later),
        this.entering[0].pc,
      ),
    );
    const taken = this.oldest.reduceRight<Signal<1>>(
      (later, { flags }) => mux(flags.branch, flags.decision, later),
      this.oldest[0].flags.decision,
    );
    this.outcome.assign({ ...branches.oldest, taken });
  }
}
