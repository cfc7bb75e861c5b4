/** Finds what counts a loop's iterations: a register that moves by a constant until it reaches a limit. */
import { BASE_STEP, Flag, OPS } from "../../../../../modules/apex/encoding.ts";
import { type Expression, expressionOf } from "../../../../assembler/expression.ts";
import type { Symbols } from "../../../../assembler/symbols.ts";
import { type Step, setsZero, writes } from "./block.ts";

export interface Counter {
  readonly register: number;
  readonly stride: number;
  /** The loop goes on while the counter differs from the limit, has yet to reach it, or has yet to pass it. */
  readonly until: "equal" | "reached" | "passed";
  /** A literal, or a register that the loop does not write. */
  readonly limit: number | Expression;
  /** The one instruction that changes the counter. */
  readonly update: Step;
  /** The instruction whose flags the branch tests: `update` itself, or a CMP after it. */
  readonly test: Step;
}

function strideOf(
  { instruction: { op, a, b } }: Step,
  register: number,
  symbols: Symbols,
): number | undefined {
  if (a !== register) return undefined;
  if (OPS[op].steps) return BASE_STEP;
  const literal = typeof b === "object" ? symbols.constant(b) : undefined;
  if (literal === undefined || (op !== "ADD" && op !== "SUB")) return undefined;
  return op === "ADD" ? literal | 0 : -literal | 0;
}

/** Undefined if the branch is taken while the counter moves away from its limit. */
function untilOf({ instruction: { op, d } }: Step, stride: number): Counter["until"] | undefined {
  const [before, beyond] = stride > 0 ? [Flag.N, Flag.P] : [Flag.P, Flag.N];
  if (op === "BZ") return d === before ? "reached" : undefined;
  if (d === Flag.Z) return "equal";
  return d === beyond ? "passed" : undefined;
}

export function counterOf(body: readonly Step[], branch: Step, symbols: Symbols): Counter | undefined {
  const test = body.findLast(setsZero);
  if (!test) return undefined;
  const { op, d = 0, a = 0, b = 0 } = test.instruction;
  const [register, limit] = op === "CMP" ? [a, b] : [d, expressionOf(0, test.place)];
  const writersOf = (written: number): Step[] => body.filter((step) => writes(step).includes(written));
  const [update, ...others] = writersOf(register);
  if (!update || others.length > 0 || body.indexOf(update) > body.indexOf(test)) return undefined;
  if (typeof limit === "number" && writersOf(limit).length > 0) return undefined;
  const stride = strideOf(update, register, symbols);
  if (!stride) return undefined;
  const until = untilOf(branch, stride);
  return until && { register, stride, until, limit, update, test };
}

/** How often the loop runs, if the block that falls into it gives the counter a constant. */
export function tripsAfter(
  before: readonly Step[],
  { register, stride, until, limit }: Counter,
  symbols: Symbols,
): number | undefined {
  const last = before.at(-1)?.instruction;
  // A call may change the counter.
  if (!last || OPS[last.op].branches) return undefined;
  const start = before.findLast((step) => writes(step).includes(register))?.instruction;
  if (start?.op !== "MOVC" || typeof start.b !== "object" || typeof limit !== "object") return undefined;
  const [from, to] = [symbols.constant(start.b), symbols.constant(limit)];
  if (from === undefined || to === undefined) return undefined;
  if (until === "equal") {
    const trips = ((to - from) | 0) / stride;
    return Number.isInteger(trips) && trips > 0 ? trips : undefined;
  }
  const steps = ((to | 0) - (from | 0)) / stride;
  const trips = Math.max(1, until === "reached" ? Math.ceil(steps) : Math.floor(steps) + 1);
  // A counter that overflows is on the near side of its limit again.
  const final = (from | 0) + trips * stride;
  return final === (final | 0) ? trips : undefined;
}
