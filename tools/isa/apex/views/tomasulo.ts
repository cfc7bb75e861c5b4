import { GROUPS } from "../../../../modules/apex/dynamic/station-core.ts";
import type { ApexTomasulo } from "../../../../modules/apex/tomasulo/core.ts";
import type { Table, View } from "../../../run/core.ts";
import { destinationNames, formatValue } from "../registers.ts";
import { registerIn, THREAD_REGISTER_NAMES } from "../threads.ts";
import { stationTable, stationView } from "./stations.ts";
import { instructionCell } from "./threads.ts";
import { tomasuloWaves } from "./waves.ts";

function tables(dut: ApexTomasulo): Table[] {
  const { valid, tag, thread, pc, writes, dest, data, sets_zero, zero } = dut.cdb.value;
  // A store's tag matters only if it has a result.
  const steps = (index: number): boolean => {
    const { busy, entry } = dut.stations.store.station[index];
    return busy.value === 1 && entry.steps.value === 1;
  };
  return [
    stationTable(dut, {
      order: GROUPS,
      heading: "tag",
      station: (group, index) => (group === "store" && !steps(index) ? "-" : dut.firstTag[group] + index),
      tag: String,
      destination: destinationNames,
    }),
    {
      name: "register-status",
      columns: ["register", "tag"],
      rows: [dut.registers, ...Object.values(dut.thread_registers)]
        .flatMap((file, t) =>
          file.entries.map(({ tag }, reg) => [THREAD_REGISTER_NAMES[registerIn(t, reg)], tag.value]),
        )
        .filter(([, tag]) => tag !== 0),
    },
    {
      name: "cdb",
      columns: ["tag", "instruction", "value", "Z"],
      rows: valid
        ? [
            [
              tag,
              instructionCell({ thread, pc }),
              writes ? formatValue(dest, data) : "-",
              sets_zero ? zero : "-",
            ],
          ]
        : [],
    },
  ];
}

export function tomasuloView(dut: ApexTomasulo): View {
  return { ...stationView(dut, () => tables(dut)), waves: tomasuloWaves(dut) };
}
