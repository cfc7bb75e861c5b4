/** The machine that static scheduling assumes: one instruction a cycle, in order, with no interlocks. */
import { didYouMean, InputError } from "../../../../../hdl/io/index.ts";
import { OP_NAMES, OPS, type OpName, Unit } from "../../../../../modules/apex/encoding.ts";
import type { Settings } from "../../../../run/parameters.ts";

export interface Timing {
  /** How many slots after an instruction its result can be used; 1 unless given. */
  readonly latencies: Readonly<Partial<Record<OpName, number>>>;
  /** Cycles lost by a taken branch. */
  readonly branchPenalty: number;
  /** A store needs the value from a load no sooner than it reaches memory itself. */
  readonly loadFeedsStore: boolean;
  /** Results reach the registers in program order, whatever their latencies. */
  readonly writesInOrder: boolean;
  /** For how many cycles MUL or DIV keeps a multiplier that is not pipelined. */
  readonly multiplierBusy?: number;
}

/** The latencies of the textbook examples. */
export const CLASSROOM: Timing = {
  latencies: { LOAD: 2, LOADP: 2, FLOAD: 2, MUL: 4, DIV: 4, FMUL: 3, FDIV: 4 },
  branchPenalty: 0,
  loadFeedsStore: false,
  writesInOrder: false,
};

const MAX_LATENCY = 64;

/** The instructions whose results take time: not plain stores, and not the link of a jump. */
const TIMED = OP_NAMES.filter(
  (op) =>
    (OPS[op].d === "written" || OPS[op].setsZero || OPS[op].steps) && !OPS[op].branches && !OPS[op].system,
);

/** The distances at which the eight-stage pipeline never stalls. */
export function pipelineTiming(forwarding: boolean): Timing {
  const forwarded = (op: OpName): number => (OPS[op].unit === Unit.Load ? 3 : 2);
  const producers: OpName[] = [...TIMED, "JAL", "JALA"];
  const latencies = Object.fromEntries(producers.map((op) => [op, forwarding ? forwarded(op) : 4]));
  return { latencies, branchPenalty: 2, loadFeedsStore: forwarding, writesInOrder: true };
}

const SPELLINGS = new Map<string, OpName>([
  ...TIMED.map((op): [string, OpName] => [op, op]),
  ["ADDL", "ADD"],
  ["SUBL", "SUB"],
  ["EX-OR", "XOR"],
  ["EXOR", "XOR"],
  ["LDR", "LOAD"],
  ["CML", "CMP"],
]);

/** With the user's latencies, by mnemonic. */
export function withLatencies(timing: Timing, given: Readonly<Record<string, number>>): Timing {
  const latencies = { ...timing.latencies };
  for (const [name, cycles] of Object.entries(given)) {
    const op = SPELLINGS.get(name.toUpperCase());
    if (!op) {
      const hint =
        didYouMean(name.toUpperCase(), [...SPELLINGS.keys()]) || `; these have one: ${TIMED.join(", ")}`;
      throw new InputError(`"${name}" has no latency to set${hint}`);
    }
    if (!Number.isInteger(cycles) || cycles < 1 || cycles > MAX_LATENCY) {
      throw new InputError(`the latency of ${op} must be from 1 to ${MAX_LATENCY}, not ${cycles}`);
    }
    latencies[op] = cycles;
    if (op === "LOAD" && !Object.keys(given).some((other) => /^loadp$/i.test(other)))
      latencies.LOADP = cycles;
  }
  return { ...timing, latencies };
}

export function latencyOf({ latencies }: Timing, op: OpName): number {
  return latencies[op] ?? 1;
}

/** A dynamically scheduled core's own latencies, from its parameters. An operand is used a cycle after it arrives. */
export function dynamicTiming(settings: Settings): Timing {
  const { integerLatency = 1, loadLatency, storeLatency = 1, fpAddLatency, fpMulDivLatency } = settings;
  const byUnit = {
    [Unit.Integer]: integerLatency,
    [Unit.Load]: loadLatency,
    [Unit.Store]: storeLatency,
    [Unit.FloatAdd]: fpAddLatency,
    [Unit.FloatMultiply]: settings.fpMulLatency ?? fpMulDivLatency,
    [Unit.FloatDivide]: settings.fpDivLatency ?? fpMulDivLatency,
  };
  const inUnit = (op: OpName): number =>
    Number((["MUL", "DIV"].includes(op) && settings.mulLatency) || byUnit[OPS[op].unit]);
  const latencies = Object.fromEntries(TIMED.map((op) => [op, inUnit(op) + 1]));
  return { latencies, branchPenalty: 0, loadFeedsStore: false, writesInOrder: true };
}
