import { type ApexClassic, LANES } from "../../../../modules/apex/classic/core.ts";
import type { Lane } from "../../../../modules/apex/classic/lane.ts";
import type { Occupant, Table, View } from "../../../run/core.ts";
import { formatValue } from "../registers.ts";
import { registerIn, THREAD_REGISTER_NAMES } from "../threads.ts";
import { frontEnds, instructionCell, occupant, tagOf, threadTables } from "./threads.ts";
import { classicWaves } from "./waves.ts";

/** WM is for a result that waits to enter MEM. */
const STAGES = ["F", "DRF", "EX", "WM", "MEM", "WB"];

/** A unit's latches, from its first cycle to its last. */
function latches({ operands, pipeline }: Lane): (Lane["operands"] | Lane["waiting"])[] {
  return [operands, ...pipeline.stages];
}

function occupants(dut: ApexClassic): Occupant[] {
  const held = [
    { latch: dut.wb, stage: "WB" },
    { latch: dut.mem, stage: "MEM" },
    ...Object.values(dut.lane).flatMap((lane) => [
      { latch: lane.waiting, stage: "WM" },
      ...latches(lane).map((latch) => ({ latch, stage: "EX" })),
    ]),
  ];
  const later = held
    .filter(({ latch }) => latch.valid.value)
    .map(({ latch, stage }) => occupant(latch, stage));
  return [...later.sort((a, b) => Number(a.tag) - Number(b.tag)), ...frontEnds(dut, () => "DRF")];
}

function tables(dut: ApexClassic): Table[] {
  const units = LANES.flatMap((name) => {
    const lane = dut.lane[name];
    const rows = [...latches(lane), lane.waiting].flatMap((latch, i) => {
      const cycle = latch === lane.waiting ? "waits for MEM" : `${i + 1} of ${lane.params.latency}`;
      return latch.valid.value ? [[name, cycle, instructionCell(latch.value)]] : [];
    });
    return rows.length > 0 ? rows : [[name, "free"]];
  });
  const inFlight = occupants(dut);
  const invalid = dut.registers.flatMap(({ entries }, t) =>
    entries
      .map(({ value }, reg) => ({ ...value, reg }))
      .filter(({ written_by, awaits }) => written_by !== awaits)
      .map(({ reg, data, awaits }) => {
        const writer = inFlight.find((other) => other.tag === tagOf(t, awaits));
        return [
          THREAD_REGISTER_NAMES[registerIn(t, reg)],
          formatValue(reg, data),
          writer ? { pc: writer.pc } : "-",
        ];
      }),
  );
  return [
    { name: "units", columns: ["unit", "cycle", "instruction"], rows: units },
    { name: "invalid-registers", columns: ["register", "old value", "awaits"], rows: invalid },
    ...threadTables(dut),
  ];
}

export function classicView(dut: ApexClassic): View {
  return {
    stages: STAGES.map((name) => ({ name })),
    occupants: () => occupants(dut),
    tables: () => tables(dut),
    waves: classicWaves(dut),
    statistics: () => [
      {
        name: "interlock stalls",
        value: dut.stall_cycles.value - dut.unit_stall_cycles.value,
        unit: "cycles",
      },
      { name: "unit stalls", value: dut.unit_stall_cycles.value, unit: "cycles" },
      { name: "taken branches", value: dut.taken_branches.value },
    ],
  };
}
