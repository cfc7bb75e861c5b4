/** What the views of Tomasulo's algorithm and of register renaming share. */
import { OPERANDS } from "../../../../modules/apex/buses.ts";
import type { Group, StationCore } from "../../../../modules/apex/dynamic/station-core.ts";
import { OP_NAMES, OPS, Unit, Z } from "../../../../modules/apex/encoding.ts";
import type { Occupant, Table, View } from "../../../run/core.ts";
import { formatFloat } from "../float.ts";
import { formatValue } from "../registers.ts";
import { dynamicView } from "./dynamic.ts";
import { instructionCell, occupant } from "./threads.ts";

export type Entry = StationCore["incoming"]["value"];

/** How a scheme names its stations and results. */
export interface Naming {
  readonly order: readonly Group[];
  readonly heading: string;
  station(group: Group, index: number): string | number;
  tag(tag: number): string;
  destination(entry: Entry): string;
}

export function operandCells(entry: Entry, tagName: Naming["tag"]): string[] {
  const row = OPS[OP_NAMES[entry.op]];
  const used = { a: row.readsA, b: true, c: row.d === "stored" };
  return OPERANDS.map((name) => {
    const { ready, tag, data } = entry[name];
    if (!used[name]) return "-";
    if (!ready) return `awaits ${tagName(tag)}`;
    if (name === "a" && entry.sources.a === Z) return formatValue(Z, data);
    return row.float && (name === "c" || row.unit > Unit.Store) ? formatFloat(data) : String(data | 0);
  });
}

export function stationTable(dut: StationCore, naming: Naming): Table {
  const rows = naming.order.flatMap((group) =>
    dut.stations[group].station.map(({ busy, issued, entry: held }, i) => {
      const start = [naming.station(group, i), group];
      if (!busy.value) return [...start, "free"];
      const entry = held.value;
      const status = issued.value ? "issued" : "waiting";
      return [
        ...start,
        status,
        instructionCell(entry),
        ...operandCells(entry, naming.tag),
        naming.destination(entry) || "-",
      ];
    }),
  );
  const columns = [naming.heading, "unit", "status", "instruction", "src1", "src2", "stored", "dest"];
  return { name: "stations", columns, rows };
}

export function stationView(dut: StationCore, tables: () => Table[]): View {
  const stations = Object.values(dut.stations).flatMap(({ station }) => station);
  const scheduled = (): Occupant[] =>
    stations
      .filter(({ busy, issued }) => busy.value && !issued.value)
      .map(({ entry, issuing }) => occupant(entry, issuing.value ? "I" : "WOP"));
  return dynamicView(dut, scheduled, tables);
}
