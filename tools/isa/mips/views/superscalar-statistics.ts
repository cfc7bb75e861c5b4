/** The performance counters of `superscalar`, in words. All of them start after the warm-up. */
import type { Reg } from "../../../../hdl/index.ts";
import type { Superscalar } from "../../../../modules/mips/superscalar/superscalar.ts";
import type { Statistic, Warning } from "../../../run/core.ts";

const ACCESSES = {
  reads: "reads of each FIFO",
  dispatched: "dispatched flag writes",
  issued: "issued flag writes",
  executed: "executed flag writes",
  branch: "branch flag writes",
  decision: "decision flag writes",
  non_speculative: "non-speculative flag writes",
  memory: "memory flag writes",
  old_destinations: "old destination writes",
  branch_rob_reads: "Branch-ROB reads",
  branch_rob_writes: "Branch-ROB writes",
};

export function statistics({ counters, access_counters, params }: Superscalar): Statistic[] {
  const { count, total, misses } = counters;
  const cycles = count.cycles.value;
  if (params.warmUp && cycles === 0) return [];
  const sum = (name: string, counter: Reg): Statistic => ({ name, value: Number(counter.value) });
  const mean = (name: string, counter: Reg): Statistic => ({
    name,
    value: Number(counter.value) / (cycles || 1),
  });
  const share = (name: string, counter: Reg): Statistic => ({ ...mean(name, counter), unit: "share" });
  const measured = [
    sum("measured cycles", count.cycles),
    sum("measured instructions", total.committed),
    mean("measured IPC", total.committed),
  ];
  const missed = misses && [
    sum("instruction cache misses", misses.instruction_cache),
    sum("data cache misses", misses.data_cache),
    sum("L2 misses", misses.l2),
    sum("instruction TLB misses", misses.instruction_tlb),
    sum("data TLB misses", misses.data_tlb),
  ];
  const accesses =
    access_counters &&
    Object.entries(ACCESSES).map(([field, name]) => sum(name, access_counters.total[field]));
  return [
    ...(params.warmUp ? measured : []),
    sum("branches", count.branches),
    sum("mispredictions", count.mispredictions),
    sum("wrong-path instructions", total.dropped),
    share("ROB full", count.rob_full),
    share("Branch-ROB full", count.branch_rob_full),
    share("load/store queue full", count.lsq_full),
    mean("ROB occupancy", total.rob),
    mean("Branch-ROB occupancy", total.branch_rob),
    mean("load/store queue occupancy", total.lsq),
    sum("loads and stores", total.accesses),
    ...(missed ?? []),
    ...(accesses ?? []),
  ];
}

export function warnings({ counters, params: { warmUp }, retired_pc }: Superscalar): Warning[] {
  if (!warmUp || counters.count.cycles.value > 0) return [];
  const message = `the run ended within its warm-up of ${warmUp.toLocaleString("en")} instructions, so nothing was measured`;
  return [{ pc: retired_pc.value, message }];
}
