/** What the views of the three dynamically scheduled machines share. */
import type { DynamicCore } from "../../../../modules/apex/dynamic/core.ts";
import type { Occupant, Stage, Table, View } from "../../../run/core.ts";
import { frontEnds, occupant, threadTables } from "./threads.ts";

export const STAGES: readonly Stage[] = [
  { name: "F" },
  { name: "WD" }, // waits to be dispatched
  { name: "D", milestone: "dispatch" },
  { name: "WOP" }, // waits for operands, or for its turn
  { name: "I", milestone: "issue" },
  { name: "DI", milestone: ["dispatch", "issue"] },
  { name: "EX" },
  { name: "WWB" }, // waits to write back
  { name: "WB", milestone: "complete" },
];

function executing(dut: DynamicCore): Occupant[] {
  return Object.values(dut.unit).flatMap(({ pipeline: { stages }, take }) =>
    stages.flatMap((stage, i) => {
      if (!stage.valid.value) return [];
      return occupant(stage, i < stages.length - 1 ? "EX" : take.value ? "WB" : "WWB");
    }),
  );
}

/** `scheduled` gives the instructions that the scheduler holds. One of them may be the one in Decode. */
export function dynamicView(dut: DynamicCore, scheduled: () => Occupant[], tables: () => Table[]): View {
  return {
    // Only the scoreboard can dispatch and issue in one cycle.
    stages: STAGES.filter(({ name }) => name !== "DI"),
    tables: () => [...tables(), ...threadTables(dut)],
    occupants() {
      const later = [...executing(dut), ...scheduled()].sort((a, b) => Number(a.tag) - Number(b.tag));
      const early = frontEnds(dut, (dispatches) => (dispatches ? "D" : "WD"));
      return [...later, ...early.filter(({ tag }) => !later.some((other) => other.tag === tag))];
    },
    statistics: () => [
      { name: "dispatch stalls", value: dut.stall_cycles.value, unit: "cycles" },
      { name: "branch stalls", value: dut.branch_cycles.value, unit: "cycles" },
    ],
  };
}
