/** `posedge/library`: units that know no instruction set. */
export { Arbiter, type ArbiterParams } from "./arbiter.ts";
export { BimodalPredictor, type BimodalPredictorParams } from "./bimodal-predictor.ts";
export { BranchTargetBuffer, type BranchTargetBufferParams } from "./branch-target-buffer.ts";
export { Cache, type CacheParams } from "./cache.ts";
export { AsyncFifo, type AsyncFifoParams } from "./cdc/async-fifo.ts";
export { PulseCrossing, type PulseCrossingParams } from "./cdc/pulse-crossing.ts";
export { ResetSynchroniser, type ResetSynchroniserParams } from "./cdc/reset-synchroniser.ts";
export { Synchroniser, type SynchroniserParams } from "./cdc/synchroniser.ts";
export { Divider, type DividerParams } from "./divider.ts";
export { Fifo, type FifoParams } from "./fifo.ts";
export { FloatAdder } from "./float/float-adder.ts";
export { FloatComparator } from "./float/float-comparator.ts";
export {
  FloatConverter,
  type FloatConverterParams,
  FloatToInteger,
  IntegerToFloat,
  Rounding,
} from "./float/float-converters.ts";
export { FloatDivider } from "./float/float-divider.ts";
export { FloatMultiplier } from "./float/float-multiplier.ts";
export { FloatSquareRoot } from "./float/float-square-root.ts";
export type { FloatParams, FloatWidth } from "./float/format.ts";
export { LookaheadAlu } from "./lookahead-alu.ts";
export { BusRequest, BusResponse } from "./memory-bus.ts";
export { Multiplier, type MultiplierParams } from "./multiplier.ts";
export { RegisterFile, type RegisterFileParams } from "./register-file.ts";
export { mapStream } from "./stream/map-stream.ts";
export { RegisterSlice, type RegisterSliceParams } from "./stream/register-slice.ts";
export { StreamArbiter, type StreamArbiterParams } from "./stream/stream-arbiter.ts";
export { StreamFifo, type StreamFifoParams } from "./stream/stream-fifo.ts";
export { StreamFork, type StreamForkParams } from "./stream/stream-fork.ts";
export { WaitStates } from "./wait-states.ts";
