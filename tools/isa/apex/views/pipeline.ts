import { OPERANDS } from "../../../../modules/apex/buses.ts";
import type { ApexPipeline } from "../../../../modules/apex/pipeline/core.ts";
import { Route } from "../../../../modules/apex/pipeline/interlock.ts";
import type { Occupant, Table, View } from "../../../run/core.ts";
import { formatValue, REGISTER_NAMES } from "../registers.ts";
import { pipelineWaves } from "./waves.ts";

const STAGES = ["F", "DRF", "AL1", "AL2", "BR", "DLY", "MEM", "WB"];

const ROUTES = {
  [Route.Register]: "the register file",
  [Route.Alu2]: "ALU2 or Delay",
  [Route.Memory]: "Memory",
  [Route.Load]: "a load, later",
  [Route.Stall]: "nowhere yet: stall",
};

function occupants(dut: ApexPipeline): Occupant[] {
  const { front } = dut;
  const flushed = dut.flush.value === 1;
  const early = [
    { valid: front.fetching, pc: front.pc },
    { valid: front.decode_valid, pc: front.decode_pc },
  ];
  return [...early, dut.alu1, dut.alu2, dut.branch, dut.delay, dut.mem, dut.wb].flatMap(({ valid, pc }, i) =>
    valid.value ? [{ pc: pc.value, stage: STAGES[i], flushed: flushed && i < early.length }] : [],
  );
}

function tables({ front, interlock, registers }: ApexPipeline): Table[] {
  const ports = OPERANDS.map((name) => interlock[name]).filter(
    ({ used }) => front.decode_valid.value && used.value,
  );
  return [
    {
      name: "invalid-registers",
      columns: ["register", "old value"],
      rows: registers.entries
        .map(({ valid, data }, reg) =>
          valid.value ? [] : [REGISTER_NAMES[reg], formatValue(reg, data.value)],
        )
        .filter((row) => row.length > 0),
    },
    {
      name: "operands",
      columns: ["register", "comes from"],
      rows: ports.map(({ reg, route }) => [REGISTER_NAMES[reg.value], ROUTES[route.value]]),
    },
  ];
}

export function pipelineView(dut: ApexPipeline): View {
  return {
    stages: STAGES.map((name) => ({ name, executes: ["AL1", "AL2", "BR"].includes(name) })),
    occupants: () => occupants(dut),
    tables: () => tables(dut),
    waves: pipelineWaves(dut),
    statistics: () => [
      { name: "interlock stalls", value: dut.stall_cycles.value, unit: "cycles" },
      { name: "taken branches", value: dut.taken_branches.value },
    ],
  };
}
