import { GROUPS } from "../../../../modules/apex/dynamic/station-core.ts";
import type { ApexTomasulo } from "../../../../modules/apex/tomasulo/core.ts";
import type { Table, View } from "../../../run/core.ts";
import { formatValue, REGISTER_NAMES } from "../registers.ts";
import { stationTable, stationView } from "./stations.ts";
import { tomasuloWaves } from "./waves.ts";

function tables(dut: ApexTomasulo): Table[] {
  const { valid, tag, pc, writes, dest, data, sets_zero, zero } = dut.cdb.value;
  return [
    stationTable(dut, {
      order: GROUPS,
      heading: "tag",
      station: (group, index) => (group === "store" ? "-" : dut.firstTag[group] + index),
      tag: String,
      destination: (entry) =>
        [entry.writes && REGISTER_NAMES[entry.dest], entry.sets_zero && "Z"].filter(Boolean).join(", "),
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
