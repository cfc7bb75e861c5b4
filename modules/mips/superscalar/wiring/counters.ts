/** What the performance counters watch. */
import { mux } from "../../../../hdl/index.ts";
import { POSITION } from "../buses.ts";
import { DistributedRob } from "../rob/distributed-rob.ts";
import type { Superscalar } from "../superscalar.ts";

export function connectCounters(core: Superscalar): void {
  const { counters, committer, rob, lsq, recovery } = core;
  const { warmUp } = core.params;
  counters.measuring.assign(warmUp ? core.retired.ge(warmUp) : 1);
  counters.entering.assign(core.dispatcher.dispatched.zeroExtend(3));
  counters.event.cycles.assign(1);
  counters.event.branches.assign(core.committer.committed_branch);
  const otherRestart = core.committer.trap.valid.or(core.coprocessors?.verdict.restart.valid ?? 0);
  counters.event.mispredictions.assign(core.recovery.valid.and(otherRestart.not()));
  counters.event.rob_full.assign(rob.room.eq(0));
  counters.event.branch_rob_full.assign(rob.branch_room.not());
  counters.event.lsq_full.assign(lsq.room.eq(0));
  counters.amount.committed.assign(committer.committed.zeroExtend(POSITION));
  counters.amount.dropped.assign(mux(recovery.valid, core.tail.sub(recovery.tail), 0));
  counters.amount.accesses.assign(committer.committed_accesses);
  counters.amount.rob.assign(core.tail.sub(core.head));
  counters.amount.branch_rob.assign(rob.branch_tail.sub(rob.branch_head));
  counters.amount.lsq.assign(lsq.tail.sub(lsq.head));

  if (!core.access_counters || !(rob instanceof DistributedRob) || !rob.accesses) return;
  core.access_counters.measuring.assign(counters.measuring);
  core.access_counters.accesses.assign(rob.accesses);
}
