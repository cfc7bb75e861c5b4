/** `posedge/cores`: the processors as modules, the Dispatch Unit with its contracts, and a way to run programs. */

export type { StationParams } from "../../modules/apex/dynamic/station-core.ts";
export { ApexPipeline, type ApexPipelineParams } from "../../modules/apex/pipeline/core.ts";
export { ApexRename, type ApexRenameParams } from "../../modules/apex/rename/core.ts";
export { ApexScoreboard, type ApexScoreboardParams } from "../../modules/apex/scoreboard/core.ts";
export { ApexTomasulo } from "../../modules/apex/tomasulo/core.ts";
export type { CoprocessorNeeds } from "../../modules/mips/coprocessor/needs.ts";
export type { MipsCore, MipsParams } from "../../modules/mips/core.ts";
export { COMPACT_MAP, DEFAULT_MAP, type KernelMap, type MemoryMap } from "../../modules/mips/memory-map.ts";
export { Pipeline, type PipelineParams } from "../../modules/mips/pipeline/pipeline.ts";
export { PipelineBare } from "../../modules/mips/pipeline-bare/pipeline-bare.ts";
export { SingleCycle } from "../../modules/mips/single-cycle/single-cycle.ts";
export type { SuperscalarParams } from "../../modules/mips/superscalar/buses.ts";
export { Superscalar } from "../../modules/mips/superscalar/superscalar.ts";
export type { DispatchParams } from "../../modules/mips/tomasulo/decode-stage.ts";
export { DispatchUnit } from "../../modules/mips/tomasulo/dispatch-unit.ts";
export { ReorderBuffer } from "../../modules/mips/tomasulo/reorder-buffer.ts";
export { Tomasulo, type TomasuloParams } from "../../modules/mips/tomasulo/tomasulo.ts";
export { Risc16 } from "../../modules/risc16/core.ts";
export { dispatchUnitContract } from "../contracts/dispatch-unit.ts";
export { registerStatusTableContract } from "../contracts/register-status-table.ts";
export { reorderBufferContract } from "../contracts/reorder-buffer.ts";
export { tagFifoContract } from "../contracts/tag-fifo.ts";
export type { RunResult } from "../run/result.ts";
export { type RunOptions, run } from "./run.ts";
