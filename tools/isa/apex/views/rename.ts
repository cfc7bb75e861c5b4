import { type ApexRename, SLOT_ORDER } from "../../../../modules/apex/rename/core.ts";
import type { Table, View } from "../../../run/core.ts";
import { formatValue, REGISTER_NAMES } from "../registers.ts";
import { stationTable, stationView } from "./stations.ts";
import { renameWaves } from "./waves.ts";

const physicalName = (tag: number): string => `P${tag}`;

function tables(dut: ApexRename): Table[] {
  const aliases = dut.table.alias.map(({ value }) => value);
  const physical = dut.physical.entries.map(({ value }, tag) => ({
    ...value,
    tag,
    reg: aliases.indexOf(tag),
  }));
  // Most registers are as reset left them, and would bury the rest.
  const touched = physical.filter(
    ({ allocated, status, data, tag, reg }) => allocated && !(tag === reg && status && !data),
  );
  const waiting = dut.matrix.w.map(({ value }, tag) => {
    const slots = [...BigInt(value).toString(2)]
      .reverse()
      .flatMap((bit, slot) => (bit === "1" ? [slot] : []));
    return [physicalName(tag), slots.join(", ")];
  });

  return [
    stationTable(dut, {
      order: SLOT_ORDER,
      heading: "slots",
      station(group, index) {
        const { slots } = dut.stations[group].params;
        const first = dut.firstSlot[group] + index * slots;
        return `${first}-${first + slots - 1}`;
      },
      tag: physicalName,
      destination: ({ writes, tag, sets_zero, steps, zero_tag }) =>
        [...(writes ? [tag] : []), ...(sets_zero || steps ? [zero_tag] : [])].map(physicalName).join(", "),
    }),
    {
      name: "rename-table",
      columns: ["register", "stand-in"],
      rows: aliases.flatMap((tag, reg) => (tag === reg ? [] : [[REGISTER_NAMES[reg], physicalName(tag)]])),
    },
    {
      name: "physical-registers",
      columns: ["allocated", "stands for", "Renamed", "Status", "value"],
      rows: touched.map(({ tag, reg, renamed, status, data }) => [
        physicalName(tag),
        REGISTER_NAMES[reg] ?? "-",
        renamed,
        status,
        status ? formatValue(reg, data) : "-",
      ]),
    },
    {
      name: "free-list",
      columns: ["not allocated"],
      rows: [[physical.flatMap(({ allocated, tag }) => (allocated ? [] : physicalName(tag))).join(" ")]],
    },
    {
      name: "w-matrix",
      columns: ["register", "waiting slots"],
      rows: waiting.filter(([, slots]) => slots !== ""),
    },
  ];
}

export function renameView(dut: ApexRename): View {
  return { ...stationView(dut, () => tables(dut)), waves: renameWaves(dut) };
}
