import { OPERANDS } from "../../../../modules/apex/buses.ts";
import { REGISTERS } from "../../../../modules/apex/encoding.ts";
import type { ApexScoreboard } from "../../../../modules/apex/scoreboard/core.ts";
import type { UnitStatus } from "../../../../modules/apex/scoreboard/unit-status.ts";
import type { Occupant, Table, View } from "../../../run/core.ts";
import { destinationNames, REGISTER_NAMES } from "../registers.ts";
import { dynamicView, STAGES } from "./dynamic.ts";
import { occupant } from "./threads.ts";
import { scoreboardWaves } from "./waves.ts";

function scheduled({ start, current, waiting, issuing, allocate }: UnitStatus): Occupant[] {
  if (start.valid.value) return [occupant(start, "EX")];
  if (issuing.value) return [occupant(current, allocate.value ? "DI" : "I")];
  return waiting.value && !allocate.value ? [occupant(current, "WOP")] : [];
}

function tables({ status, registers }: ApexScoreboard): Table[] {
  const names = Object.keys(status);
  const producer = (reg: number): string => names[registers.status.at(reg).unit.value];

  const unitRow = (name: string): Table["rows"][number] => {
    const { busy, started } = status[name];
    if (!busy.value) return [name, "free"];
    const entry = status[name].entry.value;
    const sources = OPERANDS.map((operand) => {
      const { used, reg, busy: awaited } = entry[operand];
      return used ? `${REGISTER_NAMES[reg]}/${awaited ? `busy (${producer(reg)})` : "free"}` : "-";
    });
    return [
      name,
      "busy",
      { pc: entry.pc },
      ...sources,
      destinationNames(entry),
      started.value ? "yes" : "no",
    ];
  };

  return [
    {
      name: "unit-status",
      columns: ["unit", "status", "instruction", "src1", "src2", "stored", "dest", "operands read"],
      rows: names.map(unitRow),
    },
    {
      name: "register-status",
      columns: ["register", "awaits"],
      rows: REGISTER_NAMES.slice(0, REGISTERS).flatMap((name, reg) =>
        registers.status.at(reg).busy.value ? [[name, producer(reg)]] : [],
      ),
    },
  ];
}

export function scoreboardView(dut: ApexScoreboard): View {
  const held = (): Occupant[] => Object.values(dut.status).flatMap(scheduled);
  return { ...dynamicView(dut, held, () => tables(dut)), stages: STAGES, waves: scoreboardWaves(dut) };
}
