import { GROUPS } from "../../../../modules/apex/dynamic/station-core.ts";
import type { ApexTomasulo } from "../../../../modules/apex/tomasulo/core.ts";
import type { Table, View } from "../../../run/core.ts";
import { destinationNames, formatValue, REGISTER_NAMES } from "../registers.ts";
import { stationTable, stationView } from "./stations.ts";
import { tomasuloWaves } from "./waves.ts";

function tables(dut: ApexTomasulo): Table[] {
  const { valid, tag, pc, writes, dest, data, sets_zero, zero } = dut.cdb.value;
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
      rows: dut.registers.entries
        .map(({ tag }, reg) => [REGISTER_NAMES[reg], tag.value])
        .filter(([, tag]) => tag !== 0),
    },
    {
      name: "cdb",
      columns: ["tag", "instruction", "value", "Z"],
      rows: valid ? [[tag, { pc }, writes ? formatValue(dest, data) : "-", sets_zero ? zero : "-"]] : [],
    },
  ];
}

export function tomasuloView(dut: ApexTomasulo): View {
  return { ...stationView(dut, () => tables(dut)), waves: tomasuloWaves(dut) };
}
