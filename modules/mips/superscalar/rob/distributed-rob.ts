import { anyOf, bundle, fromBits, mux, output, prioritySelect, type Signal } from "../../../../hdl/index.ts";
import { BranchRob } from "./branch-rob.ts";
import { FlagFifo, OldDestinationFifo } from "./fifos.ts";
import { ReorderBuffer } from "./reorder-buffer.ts";

const COUNT = 4;

/**
 * The entries that a cycle reads and writes. The flag FIFOs and the old destinations share their head, so they have
 * the same `reads`. Each has its own number of writes, under its name.
 */
export const RobAccesses = bundle({
  reads: COUNT,
  dispatched: COUNT,
  issued: COUNT,
  executed: COUNT,
  branch: COUNT,
  decision: COUNT,
  non_speculative: COUNT,
  memory: COUNT,
  old_destinations: COUNT,
  branch_rob_reads: COUNT,
  branch_rob_writes: COUNT,
});
export const ACCESS_NAMES = Object.keys(RobAccesses.fields) as (keyof typeof RobAccesses.fields)[];

function countValid(...ports: { readonly valid: Signal<1> }[]): Signal<typeof COUNT> {
  return fromBits(ports.map(({ valid }) => valid))
    .countOnes()
    .zeroExtend(COUNT);
}

/**
 * A reorder buffer in which each kind of information has a FIFO of its own.
 *
 *   dispatch ──┬─→ seven one-bit flag FIFOs ──┬─→ commit
 *              ├─→ old-destination FIFO ──────┤
 *              ╰─→ Branch-ROB ────────────────╯
 *
 * Design: the flags and the old destinations have a place for every instruction, and share one head and tail. Only
 * branches need addresses, so those are in the much shorter Branch-ROB, which has pointers of its own. Each FIFO
 * has only the write ports that its flag needs.
 *
 * Assumption: at most one branch enters, one is resolved and one commits in a cycle.
 */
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
  accesses = this.params.countAccesses ? output(RobAccesses) : undefined;

  override build(): void {
    super.build();
    for (const fifo of [...Object.values(this.flag), this.old_destinations]) {
      fifo.head.assign(this.head);
      fifo.tail.assign(this.tail);
    }
    this.#dispatch();
    this.#writeBack();
    this.#commit();
    this.#countAccesses();
  }

  #dispatch(): void {
    const { flag, old_destinations, branches, entering } = this;
    for (const [i, { valid, branch, memory, dest, old_dest }] of entering.entries()) {
      for (const fifo of Object.values(flag)) fifo.push[i].valid.assign(valid);
      flag.dispatched.push[i].entry.assign(1);
      flag.issued.push[i].entry.assign(0);
      flag.executed.push[i].entry.assign(0);
      flag.branch.push[i].entry.assign(branch);
      flag.decision.push[i].entry.assign(0);
      flag.non_speculative.push[i].entry.assign(branch.not());
      flag.memory.push[i].entry.assign(memory);
      old_destinations.push[i].valid.assign(valid);
      old_destinations.push[i].entry.assign({ dest, old_dest });
    }

    const branchPcs = entering.map(({ branch, pc }) => ({ when: branch, value: pc }));
    branches.push.valid.assign(anyOf(...entering.map(({ valid, branch }) => valid.and(branch))));
    branches.push.pc.assign(prioritySelect(branchPcs, entering[0].pc));
    this.branch_room.assign(branches.branch_room);
    this.branch_tail.assign(branches.branch_tail);
  }

  #writeBack(): void {
    const { flag, resolution } = this;
    const { valid, position, outcome } = resolution;
    for (const [port, slot] of this.issued.entries()) flag.issued.set[port].assign(slot);
    for (const [bus, slot] of this.executed.entries()) flag.executed.set[bus].assign(slot);
    flag.decision.set[0].assign({ valid: valid.and(outcome.taken), position });
    flag.non_speculative.set[0].assign({ valid: valid.and(this.pathIsRight), position });
    this.branches.resolution.assign(resolution);
  }

  /** Shows the oldest entries. The first branch among them is the Branch-ROB's oldest. */
  #commit(): void {
    const { flag, old_destinations, branches, oldest } = this;
    for (const [i, { flags, destination }] of oldest.entries()) {
      flags.assign({
        dispatched: flag.dispatched.oldest[i],
        issued: flag.issued.oldest[i],
        executed: flag.executed.oldest[i],
        branch: flag.branch.oldest[i],
        decision: flag.decision.oldest[i],
        non_speculative: flag.non_speculative.oldest[i],
        memory: flag.memory.oldest[i],
      });
      destination.assign(old_destinations.oldest[i]);
    }

    const decisions = oldest.map(({ flags }) => ({ when: flags.branch, value: flags.decision }));
    const { pc, target, annuls, kind } = branches.oldest;
    this.outcome.assign({
      pc,
      taken: prioritySelect(decisions, oldest[0].flags.decision),
      target,
      annuls,
      kind,
    });
    this.branch_head.assign(branches.branch_head);
    branches.committed_branch.assign(this.committed_branch);
    branches.recovery.assign(this.recovery);
  }

  /** Commit looks at up to `width` entries in every cycle, and at the Branch-ROB if one of them is a branch. */
  #countAccesses(): void {
    if (!this.accesses) return;
    const { flag, branches } = this;
    const { width } = this.params;
    const inUse = this.tail.sub(this.head);
    const writes = ({ push, set }: FlagFifo): Signal<typeof COUNT> => countValid(...push, ...set);
    const seesBranch = anyOf(...flag.branch.oldest.map((branch, i) => branch.and(inUse.gt(i))));
    this.accesses.assign({
      reads: mux(inUse.lt(width), inUse.truncate(COUNT), width),
      dispatched: writes(flag.dispatched),
      issued: writes(flag.issued),
      executed: writes(flag.executed),
      branch: writes(flag.branch),
      decision: writes(flag.decision),
      non_speculative: writes(flag.non_speculative),
      memory: writes(flag.memory),
      old_destinations: countValid(...this.old_destinations.push),
      branch_rob_reads: seesBranch.zeroExtend(COUNT),
      branch_rob_writes: countValid(branches.push, branches.resolution),
    });
  }
}
