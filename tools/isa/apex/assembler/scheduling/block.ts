/** APEX instructions as the list scheduler sees them. */
import { OPS, Unit, Z } from "../../../../../modules/apex/encoding.ts";
import type { Place } from "../../../../assembler/diagnostics.ts";
import type { Line } from "../../../../assembler/dialect.ts";
import { basicBlocks, type Machine, type Resource } from "../../../../assembler/list-scheduler.ts";
import type { Instruction } from "../instructions.ts";
import { latencyOf, type Timing } from "./timing.ts";

export interface Step extends Line<Instruction> {
  /** The label that a branch or a jump goes to. A return has none. */
  readonly target?: string;
  /** A later instruction of its block sets Z again, so nothing reads the Z that this one sets. */
  readonly deadZero?: boolean;
}

const MEMORY = "memory";
/** Read by the dead setters of Z and written by the last one, which keeps that one last and the rest in any order. */
export const ZERO_ORDER = "zero order";

export function nops(count: number, place: Place): Step[] {
  return Array.from({ length: count }, () => ({ labels: [], instruction: { op: "NOP" }, place }));
}

/** Nothing may be moved across a barrier or a system instruction either. */
export function endsBlock({ instruction: { op } }: Step): boolean {
  return OPS[op].branches === true || OPS[op].system === true || op === "HALT" || op === "TRAPB";
}

export function setsZero({ instruction: { op } }: Step): boolean {
  return OPS[op].setsZero === true;
}

export function blocksOf(code: readonly Step[]): Step[][] {
  return basicBlocks(code, ({ labels }) => labels.length > 0, endsBlock);
}

/** Fresh copies of a block's instructions, without labels or NOPs, and with `deadZero` worked out. */
export function movable(block: readonly Step[]): Step[] {
  const last = block.findLastIndex(setsZero);
  return block
    .map((step, i) => ({ ...step, labels: [], deadZero: i < last }))
    .filter(({ instruction }) => instruction.op !== "NOP");
}

export function labelled(labels: readonly string[], [first, ...rest]: readonly Step[]): Step[] {
  return [{ ...first, labels }, ...rest];
}

export function reads(step: Step): Resource[] {
  const { op, d, a, b } = step.instruction;
  return [
    OPS[op].readsA ? a : undefined,
    typeof b === "number" ? b : undefined,
    OPS[op].d === "stored" ? d : undefined,
    OPS[op].unit === Unit.Load ? MEMORY : undefined,
    setsZero(step) && step.deadZero ? ZERO_ORDER : undefined,
  ].filter((resource) => resource !== undefined);
}

export function writes(step: Step): Resource[] {
  const { op, d, a } = step.instruction;
  return [
    OPS[op].steps ? a : undefined,
    OPS[op].d === "written" ? d : undefined,
    OPS[op].unit === Unit.Store ? MEMORY : undefined,
    ...(setsZero(step) && !step.deadZero ? [ZERO_ORDER, Z] : []),
  ].filter((resource) => resource !== undefined);
}

export function machineFor(timing: Timing): Machine<Step> {
  return {
    reads,
    writes,
    endsBlock,
    occupies: ({ instruction: { op } }) =>
      timing.multiplierBusy && (op === "MUL" || op === "DIV")
        ? { unit: "multiplier", cycles: timing.multiplierBusy }
        : undefined,
    distance({ instruction: earlier }, { instruction: later }, kind, resource) {
      const latency = latencyOf(timing, earlier.op);
      const isBase = OPS[earlier.op].steps && resource === earlier.a;
      if (resource === MEMORY) return 1;
      // Two writes must land in program order, unless the pipeline sees to that.
      if (kind === "output" || resource === ZERO_ORDER) {
        const ordered = timing.writesInOrder || kind === "flow";
        return ordered ? 1 : latency - latencyOf(timing, later.op) + 1;
      }
      const onlyStored = OPS[later.op].unit === Unit.Store && resource !== later.a && resource !== later.b;
      const fed = timing.loadFeedsStore && onlyStored && !isBase && OPS[earlier.op].unit === Unit.Load;
      return kind === "flow" && !fed ? latency : 1;
    },
  };
}
