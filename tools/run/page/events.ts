/** Finds the stalls and flushes in a stage trace, whatever the core. */
import type { Stage } from "../core.ts";
import { executeStages } from "../dependences.ts";
import type { Describer } from "../describe.ts";
import type { TracedInstruction } from "../stage-trace.ts";
import type { RunEvent } from "./data.ts";

function named(describer: Describer, { pc }: TracedInstruction): string {
  return describer.instruction(pc) ?? describer.address(pc);
}

/**
 * A stall is a run of cycles in which a stage before execution holds just what it held in the cycle before.
 * It is blamed on the oldest instruction in the furthest such stage.
 */
export function stalls(
  trace: readonly TracedInstruction[],
  stages: readonly Stage[],
  describer: Describer,
): RunEvent[] {
  const names = stages.map(({ name }) => name);
  const early = names.slice(0, names.indexOf(executeStages(stages)[0]));
  const blamed = new Map<number, { stage: string; instruction: TracedInstruction }>();
  for (const stage of early) {
    const waiting = new Map<number, TracedInstruction>();
    const moving = new Set<number>();
    for (const instruction of trace.toReversed()) {
      const index = instruction.stages.findIndex((entry) => entry.stage === stage);
      if (index < 0) continue;
      const enters = instruction.stages[index].cycle;
      const leaves = instruction.stages[index + 1]?.cycle ?? instruction.lastCycle + 1;
      moving.add(enters).add(leaves);
      for (let cycle = enters + 1; cycle < leaves; cycle++) waiting.set(cycle, instruction);
    }
    for (const [cycle, instruction] of waiting)
      if (!moving.has(cycle)) blamed.set(cycle, { stage, instruction });
  }

  const events: RunEvent[] = [];
  for (const [cycle, { stage, instruction }] of [...blamed].sort(([a], [b]) => a - b)) {
    const text = `${named(describer, instruction)} waits in ${stage}`;
    const goesOn = blamed.get(cycle - 1)?.instruction === instruction && events.at(-1)?.text === text;
    events.push({ kind: "stall", from: goesOn ? (events.pop() as RunEvent).from : cycle, to: cycle, text });
  }
  return events;
}

/** A flush for each cycle at whose end instructions are dropped. */
export function flushes(trace: readonly TracedInstruction[], describer: Describer): RunEvent[] {
  const dropped = new Map<number, TracedInstruction[]>();
  for (const instruction of trace) {
    const { outcome, lastCycle } = instruction;
    if (outcome === "flushed" && !dropped.get(lastCycle)?.push(instruction))
      dropped.set(lastCycle, [instruction]);
  }
  return [...dropped].map(([cycle, [oldest, ...others]]) => {
    const verb = others.length === 0 ? "is" : `and ${others.length} more are`;
    return { kind: "flush", from: cycle, to: cycle, text: `${named(describer, oldest)} ${verb} dropped` };
  });
}
