/** The in-order MIPS cores. */
import { type CacheParams, cacheConflict } from "../../../../modules/common/cache.ts";
import { Pipeline } from "../../../../modules/mips/pipeline/pipeline.ts";
import { PipelineBare } from "../../../../modules/mips/pipeline-bare/pipeline-bare.ts";
import { SingleCycle } from "../../../../modules/mips/single-cycle/single-cycle.ts";
import type { Core } from "../../../run/core.ts";
import type { Design } from "../../../run/design.ts";
import { choice, flag, integer, type SettingsOf } from "../../../run/parameters.ts";
import { CACHE_LINES, CACHE_SIZES, CACHE_WAYS, PREDICTOR_SIZES } from "../../../run/unit-ranges.ts";
import { pipelineView } from "../views/pipeline.ts";
import { pipelineBareView } from "../views/pipeline-bare.ts";
import { singleCycleView } from "../views/single-cycle.ts";
import { mipsCore } from "./define.ts";

const PIPELINE_PARAMETERS = {
  forwarding: flag(true, "forward results; without it, a reader waits until its operand is in WB"),
  memory: choice("split", ["split", "shared"], "a memory port each for fetch and data, or one for both"),
  latency: integer(0, { min: 0, max: 100 }, "cycles that a memory access takes beyond the first"),
  icacheSize: choice<number>(0, [0, ...CACHE_SIZES], "bytes of instruction cache; 0 for none"),
  icacheLine: integer(16, CACHE_LINES, "bytes in a line of the instruction cache"),
  icacheWays: integer(1, CACHE_WAYS, "ways of the instruction cache"),
  dcacheSize: choice<number>(0, [0, ...CACHE_SIZES], "bytes of data cache; 0 for none"),
  dcacheLine: integer(16, CACHE_LINES, "bytes in a line of the data cache"),
  dcacheWays: integer(1, CACHE_WAYS, "ways of the data cache"),
  predictor: choice("not-taken", ["not-taken", "bimodal"], "branch prediction; unused with delay slots"),
  predictorSize: integer(256, PREDICTOR_SIZES, "entries of the bimodal predictor and of its BTB"),
};

function cacheOf(
  settings: SettingsOf<typeof PIPELINE_PARAMETERS>,
  name: "icache" | "dcache",
): CacheParams | undefined {
  const size = settings[`${name}Size`];
  return size === 0 ? undefined : { size, line: settings[`${name}Line`], ways: settings[`${name}Ways`] };
}

export const singleCycle: Core = mipsCore({
  name: "single-cycle",
  description: "MIPS: the textbook datapath, one instruction a cycle",
  parameters: {},
  build: (_, common) => new SingleCycle(common),
  view: singleCycleView,
});

export const pipeline: Core = mipsCore({
  name: "pipeline",
  description: "MIPS: five stages with forwarding and stalls, and optional caches and predictor",
  parameters: PIPELINE_PARAMETERS,
  conflict(settings) {
    for (const name of ["icache", "dcache"] as const) {
      const cache = cacheOf(settings, name);
      const conflict = cache && cacheConflict(cache);
      if (conflict) return `${name}Size: ${conflict}`;
    }
  },
  build: (settings, common) =>
    new Pipeline({
      ...common,
      forwarding: settings.forwarding,
      memory: settings.memory,
      latency: settings.latency,
      icache: cacheOf(settings, "icache"),
      dcache: cacheOf(settings, "dcache"),
      predictorEntries: settings.predictor === "bimodal" ? settings.predictorSize : undefined,
    }),
  view: pipelineView,
});

export const pipelineBare: Core = mipsCore({
  name: "pipeline-bare",
  description: "MIPS: five stages with no hazard handling; reports the first stale read",
  parameters: {},
  build: (_, common) => new PipelineBare(common),
  view: pipelineBareView,
  executesPadding: true,
  integerOnly: true,
  scheduleFor: () => "pipeline-bare",
});

export const designs: readonly Design[] = [singleCycle, pipeline, pipelineBare];
