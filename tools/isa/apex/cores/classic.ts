import { ApexClassic } from "../../../../modules/apex/classic/core.ts";
import {
  type ApexClassicParams,
  CLASSIC_DEFAULTS as USUAL,
} from "../../../../modules/apex/classic/params.ts";
import { THREAD_POLICIES } from "../../../../modules/apex/classic/thread-selector.ts";
import { OP_NAMES, OPS, type OpName, Unit } from "../../../../modules/apex/encoding.ts";
import { choice, flag, integer } from "../../../run/parameters.ts";
import type { Timing } from "../assembler/scheduling/timing.ts";
import { classicView } from "../views/classic.ts";
import { apexCore, THREADS, unitParameters } from "./define.ts";

function timing(params: ApexClassicParams): Timing {
  const byUnit = {
    [Unit.Load]: params.loadLatency,
    [Unit.Store]: params.loadLatency - 1,
    [Unit.FloatAdd]: params.fpAddLatency,
    [Unit.FloatMultiply]: params.fpMulLatency,
    [Unit.FloatDivide]: params.fpDivLatency,
  };
  const latency = (op: OpName): number => {
    const forwarded = op === "MUL" || op === "DIV" ? params.mulLatency : (byUnit[OPS[op].unit] ?? 1);
    const stagesToWriteBack = OPS[op].unit === Unit.Load ? 1 : 2;
    return forwarded + (params.forwarding ? 0 : stagesToWriteBack);
  };
  return {
    latencies: Object.fromEntries(OP_NAMES.map((op) => [op, latency(op)])),
    branchPenalty: params.branchPenalty,
    loadFeedsStore: false,
    writesInOrder: true,
    multiplierBusy: params.pipelinedMultiplier ? undefined : params.mulLatency,
  };
}

const { fpAddLatency, fpMulLatency, fpDivLatency } = USUAL;

export const apexClassic = apexCore({
  name: "apex-classic",
  description: "APEX, in order: five stages, several units, and threads",
  parameters: {
    mulLatency: integer(USUAL.mulLatency, { min: 1, max: 64 }, "Cycles of MUL and DIV in the multiplier"),
    pipelinedMultiplier: flag(
      USUAL.pipelinedMultiplier,
      "The multiplier starts an instruction in every cycle",
    ),
    loadLatency: integer(
      USUAL.loadLatency,
      { min: 2, max: 64 },
      "Cycles of a load or a store, in EX and MEM together",
    ),
    ...unitParameters({ fpAddLatency, fpMulLatency, fpDivLatency }),
    writeBack: choice(USUAL.writeBack, ["out-of-order", "in-order"], "The order in which results enter MEM"),
    forwarding: flag(USUAL.forwarding, "Forward results from EX and MEM to D/RF"),
    branchPenalty: integer(USUAL.branchPenalty, { min: 0, max: 2 }, "Cycles lost by a taken branch"),
    threads: THREADS,
    threadPolicy: choice(USUAL.threadPolicy, THREAD_POLICIES, "When another thread gets to issue"),
  },
  build: (settings) => new ApexClassic(settings),
  view: classicView,
  timing,
});
