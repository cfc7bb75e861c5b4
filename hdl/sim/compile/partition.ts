/** Cuts a schedule into functions of moderate size, since V8's optimiser takes superlinear time on long ones. */
import type { Node } from "./graph.ts";
import type { Place } from "./hazards.ts";
import { operandsOf, type Schedule, type Step } from "./schedule.ts";

/** A new function begins after this many nodes. */
const FUNCTION_SIZE = 4000;

/** A value that is computed in one step and used in later ones. */
export interface Kept {
  readonly part: number;
  /** Uses within its own part, which take it from a local. */
  localUses: number;
  /** Whether a later part uses it, and so takes it from memory. */
  escapes: boolean;
}

export interface Partition {
  readonly parts: readonly (readonly Step[])[];
  readonly kept: ReadonlyMap<Node, Kept>;
}

/** State is loaded afresh until the first store that may change it, even where a copy is kept for afterwards. */
export function usesCopy(node: Node, { hazards }: Schedule, place: Place): boolean {
  return node.op !== "state" || hazards.mayHaveChanged(node, place);
}

export function partition(schedule: Schedule): Partition {
  const parts: Step[][] = [[]];
  const kept = new Map<Node, Kept>();
  let size = 0;
  const place: Place = { stores: 0, skipped: undefined };

  const use = (node: Node): void => {
    size++;
    const value = kept.get(node);
    if (!value) for (const arg of node.args) use(arg);
    else if (node.op === "host" || !usesCopy(node, schedule, place)) return;
    else if (value.part === parts.length - 1) value.localUses++;
    else value.escapes = true;
  };
  const visit = (step: Step): void => {
    for (const operand of operandsOf(step)) use(operand);
    if (step.kind === "store") place.stores++;
    if (step.kind === "branch") {
      const { stores: from, skipped: outer } = place;
      for (const arm of step.arms) {
        place.skipped = { from, to: place.stores, outer };
        arm.forEach(visit);
      }
      place.skipped = outer;
    }
    if (step.kind === "define" && !kept.has(step.node))
      kept.set(step.node, { part: parts.length - 1, localUses: 0, escapes: false });
  };

  for (const step of schedule.steps) {
    if (size > FUNCTION_SIZE) {
      parts.push([]);
      size = 0;
    }
    parts[parts.length - 1].push(step);
    visit(step);
  }
  return { parts, kept };
}
