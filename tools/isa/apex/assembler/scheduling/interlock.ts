/** Software interlocking: reorders each basic block, and adds NOPs until no instruction would have to stall. */
import { OPS } from "../../../../../modules/apex/encoding.ts";
import { dependences, listSchedule, padInOrder, type Slot } from "../../../../assembler/list-scheduler.ts";
import { isConditional } from "../instructions.ts";
import { blocksOf, labelled, machineFor, movable, nops, type Step } from "./block.ts";
import { latencyOf, type Timing } from "./timing.ts";

function fallsThrough({ instruction }: Step): boolean {
  return OPS[instruction.op].branches ? isConditional(instruction) : instruction.op !== "HALT";
}

function isCall({ instruction: { op } }: Step): boolean {
  return OPS[op].branches === true && OPS[op].d === "written";
}

/** Rewrites each block, given the slots that run straight into it. */
function mapBlocks(
  code: readonly Step[],
  timing: Timing,
  rewrite: (block: Step[], before: Slot<Step>[]) => Step[],
): Step[] {
  const longest = Math.max(1, ...Object.values(timing.latencies));
  let before: Step[] = [];
  return blocksOf(code).flatMap((block) => {
    const rewritten = rewrite(block, before);
    before = fallsThrough(block[block.length - 1]) ? [...before, ...rewritten].slice(-longest) : [];
    return rewritten;
  });
}

function reorder(code: readonly Step[], timing: Timing): Step[] {
  return mapBlocks(code, timing, (block, before) => {
    const [{ labels, place }] = block;
    // A labelled block may be a loop, which should not pay on every pass for the way into it.
    const slots = listSchedule(movable(block), machineFor(timing), labels.length > 0 ? [] : before);
    const steps = slots.flatMap(
      (slot, i) => slot ?? nops(1, slots.slice(0, i).findLast((last) => last)?.place ?? place),
    );
    const first = slots.findIndex((slot) => slot);
    // A block of nothing but NOPs keeps one, for its labels to stand on.
    return labelled(labels, first < 0 ? nops(1, place) : steps.slice(first));
  });
}

/** How many slots each instruction lacks for the readers of its result that lie beyond a taken branch. */
function missingNops(code: readonly Step[], timing: Timing): { before: number; after: number }[] {
  const machine = machineFor(timing);
  const indexOf = new Map(code.flatMap(({ labels }, i) => labels.map((label) => [label, i])));
  const anyTarget = [...indexOf.values(), ...code.flatMap((step, i) => (isCall(step) ? [i + 1] : []))];
  const lacking = code.map(() => ({ before: 0, after: 0 }));

  for (const [start, producer] of code.entries()) {
    const latency = latencyOf(timing, producer.instruction.op);
    const nearest = new Map<number, number>();
    const walk = (from: number, travelled: number, jumped: boolean): void => {
      for (
        let [index, distance] = [from, travelled];
        index < code.length && distance < latency;
        index++, distance++
      ) {
        const step = code[index];
        if (jumped) {
          if (distance >= (nearest.get(index) ?? latency)) return;
          nearest.set(index, distance);
          const needed = dependences([producer, step], machine).map((edge) => edge.distance - distance);
          // NOPs after a call would run only on return, so what its link needs goes before the reader.
          if (isCall(producer)) lacking[index].before = Math.max(lacking[index].before, ...needed);
          else lacking[start].after = Math.max(lacking[start].after, ...needed);
        }
        if (OPS[step.instruction.op].branches) {
          const targets = step.target === undefined ? anyTarget : [indexOf.get(step.target) ?? code.length];
          for (const target of targets) walk(target, distance + 1 + timing.branchPenalty, true);
        }
        if (!fallsThrough(step)) return;
      }
    };
    walk(start, 0, false);
  }
  return lacking;
}

function padTakenBranches(code: readonly Step[], timing: Timing): Step[] {
  return missingNops(code, timing).flatMap(({ before, after }, i) => {
    const { labels, place } = code[i];
    return labelled(labels, [...nops(before, place), { ...code[i], labels: [] }, ...nops(after, place)]);
  });
}

/** These NOPs go before a block's labels, where a branch to it does not run them. */
function padFallingThrough(code: readonly Step[], timing: Timing): Step[] {
  return mapBlocks(code, timing, (block, before) => {
    const stalls = padInOrder(block, machineFor(timing), before).length - block.length;
    return [...nops(stalls, block[0].place), ...block];
  });
}

export function interlock(code: readonly Step[], timing: Timing): Step[] {
  return padFallingThrough(padTakenBranches(reorder(code, timing), timing), timing);
}

/** A NOP stays only where a label stands on it and no instruction follows. */
export function withoutNops(code: readonly Step[]): Step[] {
  const kept: Step[] = [];
  let labels: string[] = [];
  for (const step of code) {
    labels.push(...step.labels);
    if (step.instruction.op === "NOP") continue;
    kept.push({ ...step, labels });
    labels = [];
  }
  return labels.length > 0 || kept.length === 0 ? [...kept, { ...code[code.length - 1], labels }] : kept;
}
