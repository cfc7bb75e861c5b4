/** The four APEX machines, as the command line knows them. */
import { readText } from "../../hdl/io/text.ts";
import type { ApexCore } from "../../modules/apex/core.ts";
import { STATION_DEFAULTS } from "../../modules/apex/dynamic/station-core.ts";
import { REGISTERS } from "../../modules/apex/encoding.ts";
import { ApexPipeline } from "../../modules/apex/pipeline/core.ts";
import { DESTINATIONS } from "../../modules/apex/rename/buses.ts";
import { ApexRename, RENAME_DEFAULTS } from "../../modules/apex/rename/core.ts";
import { ApexScoreboard, SCOREBOARD_DEFAULTS } from "../../modules/apex/scoreboard/core.ts";
import { ApexTomasulo } from "../../modules/apex/tomasulo/core.ts";
import { type Core, core, type View } from "../harness/core.ts";
import { flag, integer, type Parameter, type Parameters, type SettingsOf } from "../harness/parameters.ts";
import { assembleApex } from "./assembler/assemble.ts";
import { apexInstructionSet } from "./instruction-set.ts";
import { apexMachine } from "./machine.ts";
import { staticScheduler } from "./scheduling/schedule.ts";
import { CLASSROOM, pipelineTiming, type Timing } from "./scheduling/timing.ts";
import { pipelineView } from "./views/pipeline.ts";
import { renameView } from "./views/rename.ts";
import { scoreboardView } from "./views/scoreboard.ts";
import { tomasuloView } from "./views/tomasulo.ts";

interface ApexDefinition<P extends Parameters, Dut> {
  readonly name: string;
  readonly description: string;
  readonly parameters: P;
  /** The in-order pipeline, which is also the one without floating point. */
  readonly inOrder?: boolean;
  build(settings: SettingsOf<P>): Dut;
  view(dut: Dut): View;
  /** What static scheduling assumes, if not the textbook's latencies. */
  timing?(settings: SettingsOf<P>): Timing;
}

function apexCore<P extends Parameters, Dut extends ApexCore>(definition: ApexDefinition<P, Dut>): Core {
  const { name, description, parameters, inOrder: integerOnly, build, view, timing } = definition;
  return core({
    name,
    description,
    parameters,
    build,
    isa: apexInstructionSet({ integerOnly }),
    completesOutOfOrder: !definition.inOrder,
    machine: (program, settings) => apexMachine(build(settings), program, view),
    schedule(file, settings, options) {
      const schedule = staticScheduler(timing?.(settings) ?? CLASSROOM, options);
      return assembleApex(readText(file), { file, integerOnly, schedule });
    },
  });
}

const UNITS: Readonly<Record<string, string>> = {
  integer: "integer",
  load: "load",
  store: "store",
  fpAdd: "floating-point add",
  fpMul: "floating-point multiply",
  fpDiv: "floating-point divide",
  fpMulDiv: "floating-point multiply and divide",
};

/** The station limit keeps every tag and every slot number within the width of a tag. */
const PER_UNIT: Readonly<Record<string, { max: number; describe(unit: string): string }>> = {
  Latency: { max: 64, describe: (unit) => `Cycles in the ${unit} unit` },
  Stations: { max: 11, describe: (unit) => `Reservation stations of the ${unit} unit` },
  Units: { max: 4, describe: (unit) => `How many ${unit} units there are` },
};

/** A parameter for each of `defaults`, whose names are a unit and then what is counted, as in `loadLatency`. */
function unitParameters<Name extends string>(
  defaults: Record<Name, number>,
): Record<Name, Parameter<number>> {
  const entries = Object.entries<number>(defaults).map(([name, usual]) => {
    const [unit, counted] = name.split(/(?=[A-Z][a-z]+$)/);
    const { max, describe } = PER_UNIT[counted];
    return [name, integer(usual, { min: 1, max }, describe(UNITS[unit]))];
  });
  return Object.fromEntries(entries);
}

export const apex = apexCore({
  name: "apex",
  description: "APEX, in order: eight stages with interlocks and forwarding",
  parameters: { forwarding: flag(true, "Forward results to Decode/RF, and from a load to a store") },
  inOrder: true,
  build: (settings) => new ApexPipeline(settings),
  view: pipelineView,
  timing: ({ forwarding }) => pipelineTiming(forwarding),
});

export const apexScoreboard = apexCore({
  name: "apex-scoreboard",
  description: "APEX with the CDC 6600's scoreboard",
  parameters: unitParameters(SCOREBOARD_DEFAULTS),
  build: (settings) => new ApexScoreboard(settings),
  view: scoreboardView,
});

export const apexTomasulo = apexCore({
  name: "apex-tomasulo",
  description: "APEX with Tomasulo's algorithm: reservation stations and one common data bus",
  parameters: unitParameters(STATION_DEFAULTS),
  build: (settings) => new ApexTomasulo(settings),
  view: tomasuloView,
});

export const apexRename = apexCore({
  name: "apex-rename",
  description: "APEX with register renaming and a W matrix",
  parameters: {
    ...unitParameters(STATION_DEFAULTS),
    physicalRegisters: integer(
      RENAME_DEFAULTS.physicalRegisters,
      { min: REGISTERS + DESTINATIONS, max: 128 },
      `Physical registers, of which ${REGISTERS} stand in for the architectural ones`,
    ),
    resultBuses: integer(
      RENAME_DEFAULTS.resultBuses,
      { min: 1, max: 4 },
      "Results that can be delivered in one cycle",
    ),
  },
  build: (settings) => new ApexRename(settings),
  view: renameView,
});
