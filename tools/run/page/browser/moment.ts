/** What each panel is asked to show. */
import type { Execution, Frame, Run } from "../data.ts";

export interface Moment {
  readonly cycle: number;
  readonly frame: Frame;
  /** The frame of the cycle before; in the first cycle, its own frame. */
  readonly before: Frame;
  /** The execution that the user has picked in the chart. */
  readonly picked: Execution | undefined;
}

export type Panel = (moment: Moment) => void;

export function firstCycle({ stages }: Execution): number {
  return stages[0][1];
}

/** The executions that are in the core at some time from one cycle to another. */
export function during({ executions }: Run, from: number, to = from): Execution[] {
  return executions.filter((execution) => execution.last >= from && firstCycle(execution) <= to);
}

export function stageAt({ stages }: Execution, cycle: number): number {
  return stages.reduce((latest, entry) => (entry[1] <= cycle ? entry : latest))[0];
}

/** A stage's colour: from blue through green and yellow to red, in the order of the stages. */
export function stageColour({ stages }: Run, stage: number): string {
  return `hsl(${Math.round(215 - (215 * stage) / Math.max(1, stages.length - 1))} 70% 82%)`;
}
