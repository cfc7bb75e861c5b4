/**
 * Software pipelining. A loop's body is cut into stages, and one pass of the new loop runs each stage for a
 * different iteration, the oldest first. The instruction that decides whether to go on stays in stage 0, so no
 * iteration is started that the program would not have run, and any trip count works.
 */
import { Z } from "../../../../../modules/apex/encoding.ts";
import type { Layout } from "../../../../assembler/dialect.ts";
import { expressionOf } from "../../../../assembler/expression.ts";
import { type Dependence, dependences } from "../../../../assembler/list-scheduler.ts";
import type { Instruction } from "../instructions.ts";
import { labelled, machineFor, movable, type Step, setsZero, writes, ZERO_ORDER } from "./block.ts";
import { interlock } from "./interlock.ts";
import { branchLike, isBnz, rewriteLoops } from "./loops.ts";
import type { Timing } from "./timing.ts";

const MOST_STAGES = 4;
/** A longer body has enough instructions of its own to fill its stalls, and the search would be slow. */
const LONGEST_BODY = 128;

type Stages = readonly (readonly Step[])[];

/** Lowers stages until each instruction still runs after all that it depends on, in its iteration or the last. */
function legalise(stageOf: number[], edges: readonly Dependence[]): number[] {
  const size = stageOf.length;
  for (let changed = true; changed; ) {
    changed = false;
    for (const { from, to } of edges) {
      const limit = stageOf[to % size] + (to < size ? 0 : 1);
      changed ||= stageOf[from] > limit;
      stageOf[from] = Math.min(stageOf[from], limit);
    }
  }
  return stageOf;
}

/** Ways to cut the body: by when each instruction could start at the earliest, into stages of equal length. */
function cuts(body: readonly Step[], timing: Timing): Stages[] {
  // Z is left out, since only the branch reads it. `body` twice over shows what one iteration owes to the last.
  const edges = dependences([...body, ...body], machineFor(timing)).filter(
    ({ from, resource }) => from < body.length && resource !== Z && resource !== ZERO_ORDER,
  );
  const earliest = body.map(() => 0);
  for (const { from, to, distance } of edges) {
    if (to < body.length) earliest[to] = Math.max(earliest[to], earliest[from] + distance);
  }

  const control = body.findLastIndex(setsZero);
  const lengths = [...new Set(earliest)].filter((time) => time > 0);
  const found = new Map<string, Stages>();
  for (let last = 1; last < MOST_STAGES; last++) {
    for (const length of lengths) {
      const wanted = earliest.map((time, i) =>
        i === control ? 0 : Math.min(last, Math.floor(time / length)),
      );
      const stageOf = legalise(wanted, edges);
      const stages = Array.from({ length: Math.max(...stageOf) + 1 }, (_, stage) =>
        body.filter((_, i) => stageOf[i] === stage),
      );
      found.set(stageOf.join(), stages);
    }
  }
  return [...found.values()];
}

/** One pass over stages `first` to `last`. */
function pass(stages: Stages, first: number, last = stages.length - 1): Step[] {
  return stages
    .slice(first, last + 1)
    .reverse()
    .flat();
}

/** A comparison that gives the flags with which the loop ends, once all its work is done; none if their source is lost. */
function finalTest(body: readonly Step[], branch: Step): Instruction | undefined {
  // BNZ falls through with Z set, as after comparing a register with itself.
  if (isBnz(branch)) return { op: "CMP", a: 0, b: 0 };
  const index = body.findLastIndex(setsZero);
  const { instruction, place } = body[index];
  const test: Instruction =
    instruction.op === "CMP" ? instruction : { op: "CMP", a: instruction.d, b: expressionOf(0, place) };
  const overwritten = body
    .slice(index + 1)
    .flatMap(writes)
    .some((written) => written === test.a || written === test.b);
  return overwritten ? undefined : test;
}

/** The priming code, the new loop and the flushing code. The original `branch` falls through to `exit`. */
function expand(
  stages: Stages,
  branch: Step,
  test: Instruction,
  exit: string,
  layout: Layout<Instruction>,
): Step[] {
  const { place } = branch;
  const ifDone = (target: string): Step => branchLike(branch, "opposite", target);
  // Flushing may change the flags, and `test` then restores them.
  const flush = (started: number): Step[] => {
    const steps = stages.slice(1).flatMap((_, i) => pass(stages, i + 1, i + started));
    return steps.some(setsZero) ? [...steps, { labels: [], place, instruction: test }] : steps;
  };

  // Priming takes one pass for each stage but the last, and the loop may run out after any of them.
  const kernel = layout.symbols.invent(place);
  const flushes = stages.slice(1).map(() => layout.symbols.invent(place));
  const priming = flushes.flatMap((label, i) => [...pass(stages, 0, i), ifDone(label)]);
  const flushing = flushes.map((label, i) =>
    labelled([label], [...flush(i + 1), ...(i > 0 ? [ifDone(exit)] : [])]),
  );
  return [
    ...priming,
    ...labelled([kernel], [...pass(stages, 0), branchLike(branch, "same", kernel)]),
    ...flushing.reverse().flat(),
  ];
}

function pipelined(
  block: readonly Step[],
  exit: string,
  timing: Timing,
  layout: Layout<Instruction>,
): readonly Step[] {
  const [{ labels }] = block;
  const branch = { ...block[block.length - 1], labels: [] };
  const body = movable(block.slice(0, -1));
  const test = finalTest(body, branch);
  if (!test) {
    layout.diagnostics.warn(
      branch.place,
      "this loop is not pipelined: it overwrites what it has tested before it branches",
    );
    return block;
  }
  const cycles = (stages: Stages): number =>
    interlock(labelled(labels, [...pass(stages, 0), branch]), timing).length;

  let best = { stages: [body] as Stages, cycles: cycles([body]) };
  for (const stages of cuts(body, timing)) {
    const candidate = { stages, cycles: cycles(stages) };
    const simpler = candidate.cycles === best.cycles && stages.length < best.stages.length;
    if (candidate.cycles < best.cycles || simpler) best = candidate;
  }
  return best.stages.length > 1 ? labelled(labels, expand(best.stages, branch, test, exit, layout)) : block;
}

/** Rewrites each loop, where that saves cycles. `end` labels the end of the code. */
export function pipelineLoops(
  code: readonly Step[],
  end: string,
  timing: Timing,
  layout: Layout<Instruction>,
): Step[] {
  return rewriteLoops(code, end, layout.symbols, ({ block, exit }) =>
    block.length > LONGEST_BODY ? block : pipelined(block, exit(), timing, layout),
  );
}
