/** Software interlocking: reorders each basic block, and adds NOPs until no instruction would have to stall. */
import { OPS } from "../../../modules/apex/encoding.ts";
import { dependences, listSchedule, type Machine, type Slot } from "../../assembler/list-scheduler.ts";
import { isConditional } from "../assembler/instructions.ts";
import { blocksOf, endsBlock, labelled, machineFor, movable, nop, type Step } from "./block.ts";
import { latencyOf, type Timing } from "./timing.ts";

function fallsThrough(step: Step): boolean {
  return !endsBlock(step) || isConditional(step.instruction);
}

function scheduleBlocks(code: readonly Step[], timing: Timing, machine: Machine<Step>): Step[] {
  const longest = Math.max(1, ...Object.values(timing.latencies));
  let before: Slot<Step>[] = [];
  return blocksOf(code).flatMap((block) => {
    const [{ labels, place }] = block;
    const slots = listSchedule(movable(block), machine, before);
    // A label needs something to stand on.
    if (slots.length === 0 && labels.length > 0) slots.push(undefined);
    before = fallsThrough(block[block.length - 1]) ? [...before, ...slots].slice(-longest) : [];
    const steps = slots.map((slot, i) => slot ?? nop(slots.slice(i).find((next) => next)?.place ?? place));
    return steps.length > 0 ? labelled(labels, steps) : [];
  });
}

/** The list scheduler knows only what runs straight into a block. This covers the ways in through a branch. */
function padAcrossBranches(code: readonly Step[], timing: Timing, machine: Machine<Step>): Step[] {
  const indexOf = new Map(code.flatMap(({ labels }, i) => labels.map((label) => [label, i])));
  const isCall = ({ instruction: { op } }: Step): boolean =>
    OPS[op].branches === true && OPS[op].d === "written";
  const anyTarget = [...indexOf.values(), ...code.flatMap((step, i) => (isCall(step) ? [i + 1] : []))];
  // NOPs after a jump would never run, so what its link needs goes before the reader instead.
  const padding = code.map(() => ({ before: 0, after: 0 }));

  for (const [start, producer] of code.entries()) {
    const nearest = new Map<number, number>();
    const visit = (index: number | undefined, distance: number): void => {
      if (index === undefined || index >= code.length) return;
      if (distance >= (nearest.get(index) ?? latencyOf(timing, producer.instruction.op))) return;
      nearest.set(index, distance);
      const missing = Math.max(
        0,
        ...dependences([producer, code[index]], machine).map((edge) => edge.distance - distance),
      );
      if (isCall(producer)) padding[index].before = Math.max(padding[index].before, missing);
      else padding[start].after = Math.max(padding[start].after, missing);
      leave(index, distance);
    };
    const leave = (index: number, distance: number): void => {
      const step = code[index];
      if (fallsThrough(step)) visit(index + 1, distance + 1);
      if (!OPS[step.instruction.op].branches) return;
      const targets = step.target === undefined ? anyTarget : [indexOf.get(step.target)];
      for (const target of targets) visit(target, distance + 1 + timing.branchPenalty);
    };
    leave(start, 0);
  }

  return code.flatMap((step, i) => {
    const nops = (count: number): Step[] => Array.from({ length: count }, () => nop(step.place));
    return labelled(step.labels, [
      ...nops(padding[i].before),
      { ...step, labels: [] },
      ...nops(padding[i].after),
    ]);
  });
}

export function interlock(code: readonly Step[], timing: Timing): Step[] {
  const machine = machineFor(timing);
  return padAcrossBranches(scheduleBlocks(code, timing, machine), timing, machine);
}
