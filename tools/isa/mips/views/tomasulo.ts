/** What `tomasulo` shows of its insides: where each instruction is, and its counters. */

import { Stall } from "../../../../modules/mips/tomasulo/dispatcher.ts";
import type { Tomasulo } from "../../../../modules/mips/tomasulo/tomasulo.ts";
import type { Occupant, Stage, Statistic, View } from "../../../run/core.ts";
import { fetched, inFlight, queuedSlots, tomasuloTables } from "./tomasulo-tables.ts";
import { tomasuloWaves } from "./tomasulo-waves.ts";

const STAGES: readonly Stage[] = [
  { name: "IF", milestone: "fetch" },
  { name: "FQ" },
  { name: "ID" },
  { name: "DP", milestone: "dispatch" },
  { name: "IQ" },
  { name: "EX", milestone: "issue" },
  { name: "CDB", milestone: "result" },
  { name: "ROB" },
  { name: "RT", milestone: "retire" },
];

function beforeDispatch({ ifq, du }: Tomasulo): Occupant[] {
  const redirected = du.dispatch_jmp_br.value === 1;
  const { held_valid, held, annul } = du.decode;
  const occupants = fetched(ifq).map((pc, place): Occupant => {
    if (place > 0) return { pc, stage: "FQ", flushed: redirected };
    return { pc, stage: "ID", flushed: du.dispatch_ren.value ? annul.value === 1 : redirected };
  });
  if (ifq.fifo.push.value) occupants.push({ pc: ifq.pc.value, stage: "IF", flushed: redirected });
  if (held_valid.value) occupants.push({ pc: held.pc.value, stage: "DP", flushed: du.flush.value === 1 });
  return occupants;
}

function afterDispatch({ du, queue: queues, cdb }: Tomasulo): Occupant[] {
  const stages = new Map<number, string>();
  for (const queue of Object.values(queues)) {
    for (const slot of queuedSlots(queue)) stages.set(queue.rd_tags.at(slot).value, "IQ");
    if (queue.issue.valid.value && queue.issue.ready.value) stages.set(queue.issue.tag.value, "EX");
  }
  if (cdb.valid.value) stages.set(cdb.tag.value, "CDB");
  if (du.retire.valid.value) stages.set(du.retire.rd_tag.value, "RT");

  return inFlight(du.rob).map(({ tag, entry }) => {
    const stage = stages.get(tag) ?? (entry.spec_valid.value ? "ROB" : "EX");
    return { pc: entry.inst_pc.value, tag, stage, flushed: du.flush.value === 1 && stage !== "RT" };
  });
}

function statistics({ counters, retired, du }: Tomasulo): Statistic[] {
  const [branches, mispredictions] = [counters.branches.value, counters.mispredictions.value];
  const cycles = (stall: number): number => counters.cycles.at(stall).value;
  const lost: Record<string, number> = {
    "wrong-path dispatches": cycles(Stall.None) - retired.value - inFlight(du.rob).length,
    "flush stalls": cycles(Stall.Flush),
    "fetch stalls": cycles(Stall.Empty),
    "integer queue stalls": cycles(Stall.IntegerFull),
    "load/store queue stalls": cycles(Stall.LoadStoreFull),
    "multiply queue stalls": cycles(Stall.MultiplyFull),
    "divide queue stalls": cycles(Stall.DivideFull),
    "tag stalls": cycles(Stall.NoTag),
    "jump operand stalls": cycles(Stall.JumpOperand),
    "system call stalls": cycles(Stall.SystemCall),
  };
  return [
    { name: "branches", value: branches },
    { name: "mispredictions", value: mispredictions },
    { name: "misprediction rate", value: mispredictions / branches, unit: "share" },
    ...Object.entries(lost).map(([name, value]): Statistic => ({ name, value, unit: "cycles" })),
  ];
}

export function tomasuloView(dut: Tomasulo): View {
  return {
    stages: STAGES,
    waves: tomasuloWaves(dut),
    occupants: () => [...afterDispatch(dut), ...beforeDispatch(dut)],
    statistics: () => statistics(dut),
    tables: () => tomasuloTables(dut),
  };
}
