import { Cause } from "../../../../modules/apex/encoding.ts";
import { ApexPrecise } from "../../../../modules/apex/precise/core.ts";
import { SCHEMES, PRECISE_DEFAULTS as USUAL } from "../../../../modules/apex/precise/params.ts";
import type { Machine } from "../../../run/core.ts";
import { choice, integer } from "../../../run/parameters.ts";
import { preciseView } from "../views/precise.ts";
import { apexCore, unitParameters } from "./define.ts";

const RING = { min: 2, max: 64, powerOfTwo: true };

function withHandlers(machine: Machine, { commit: { entry }, progress }: ApexPrecise): Machine {
  return {
    ...machine,
    exception() {
      if (!entry.valid.value) return undefined;
      const interrupt = entry.cause.value === Cause.Interrupt;
      const timing = { interrupt, pending: 0, count: 0, deviceWord: 0, awaitsInterrupt: false };
      return { pc: entry.pc.value, writes: [], exception: true, timing };
    },
    // Ids count wrong paths too, so that of a fault does not say how many came before it.
    instructions: () => progress.completed.value - progress.faulted.value,
  };
}

const { loadLatency, fpAddLatency, fpMulDivLatency } = USUAL;

export const apexPrecise = apexCore({
  name: "apex-precise",
  description: "APEX, out of order, with branch prediction, handlers, and six schemes for precise state",
  parameters: {
    scheme: choice(USUAL.scheme, SCHEMES, "How the registers are kept precise"),
    windowSize: integer(USUAL.windowSize, RING, "Instructions in flight"),
    buffers: integer(USUAL.buffers, RING, "Rename buffers, or records in the history buffer"),
    checkpointDepth: integer(
      USUAL.checkpointDepth,
      { min: 1, max: 16 },
      "Old values that a register can keep, with checkpoints",
    ),
    barrierSpacing: integer(
      63,
      { min: 1, max: 63 },
      "The most instructions that the assembler leaves between two barriers",
    ),
    storeBuffer: integer(USUAL.storeBuffer, { ...RING, max: 16 }, "Stores in flight"),
    stations: integer(USUAL.stations, { min: 1, max: 11 }, "Reservation stations of each unit"),
    mulLatency: integer(USUAL.mulLatency, { min: 1, max: 64 }, "Cycles of MUL and DIV in the multiplier"),
    ...unitParameters({ loadLatency, fpAddLatency, fpMulDivLatency }),
    predictor: choice(USUAL.predictor, ["bimodal", "not-taken"], "How Fetch guesses at branches"),
    interruptPeriod: integer(
      USUAL.interruptPeriod,
      { min: 0, max: 1_000_000_000 },
      "Cycles between a timer's interrupts; 0 for none",
    ),
  },
  inOrder: true,
  build: (settings) => new ApexPrecise(settings),
  view: preciseView,
  withHandlers,
});
