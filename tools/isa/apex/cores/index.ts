import { STATION_DEFAULTS } from "../../../../modules/apex/dynamic/station-core.ts";
import { REGISTERS } from "../../../../modules/apex/encoding.ts";
import { ApexPipeline } from "../../../../modules/apex/pipeline/core.ts";
import { DESTINATIONS } from "../../../../modules/apex/rename/buses.ts";
import { ApexRename, RENAME_DEFAULTS } from "../../../../modules/apex/rename/core.ts";
import { ApexScoreboard, SCOREBOARD_DEFAULTS } from "../../../../modules/apex/scoreboard/core.ts";
import { ApexTomasulo } from "../../../../modules/apex/tomasulo/core.ts";
import type { Design } from "../../../run/design.ts";
import { flag, integer } from "../../../run/parameters.ts";
import { pipelineTiming } from "../assembler/scheduling/timing.ts";
import { pipelineView } from "../views/pipeline.ts";
import { renameView } from "../views/rename.ts";
import { scoreboardView } from "../views/scoreboard.ts";
import { tomasuloView } from "../views/tomasulo.ts";
import { apexClassic } from "./classic.ts";
import { apexCore, THREADS, unitParameters } from "./define.ts";
import { apexPrecise } from "./precise.ts";

export const apex = apexCore({
  name: "apex",
  description: "APEX, in order: eight stages with interlocks and forwarding",
  parameters: { forwarding: flag(true, "Forward results to Decode/RF, and from a load to a store") },
  inOrder: true,
  integerOnly: true,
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
  parameters: { ...unitParameters(STATION_DEFAULTS), threads: THREADS },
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

export const designs: readonly Design[] = [
  apex,
  apexClassic,
  apexScoreboard,
  apexTomasulo,
  apexRename,
  apexPrecise,
];
