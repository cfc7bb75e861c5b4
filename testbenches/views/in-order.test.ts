import { COMPACT_MAP } from "../../modules/mips/memory-map.ts";
import { Pipeline } from "../../modules/mips/pipeline/pipeline.ts";
import { PipelineBare } from "../../modules/mips/pipeline-bare/pipeline-bare.ts";
import { SingleCycle } from "../../modules/mips/single-cycle/single-cycle.ts";
import {
  pipelineBareWaves,
  pipelineWaves,
  singleCycleWaves,
} from "../../tools/isa/mips/views/in-order-waves.ts";
import { curatedView } from "./curated.ts";

const common = { map: COMPACT_MAP, delaySlots: false };

curatedView("single-cycle", () => new SingleCycle(common), singleCycleWaves);
curatedView(
  "pipeline",
  () => new Pipeline({ ...common, forwarding: true, memory: "split", latency: 0 }),
  pipelineWaves,
);
curatedView("pipeline-bare", () => new PipelineBare(common), pipelineBareWaves);
