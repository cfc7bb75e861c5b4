/** A stage trace as text: the instruction-by-cycle diagram of the textbooks, and a table of timings. */
import { formatColumns } from "./columns.ts";
import type { Stage } from "./core.ts";
import type { Describer } from "./describe.ts";
import type { TracedInstruction } from "./stage-trace.ts";

const STAYS = ".";
const FLUSHED = "x";
const FEWEST_CYCLES_ACROSS = 8;

function cell({ stages, lastCycle, outcome }: TracedInstruction, cycle: number): string {
  if (cycle > lastCycle) return outcome === "flushed" && cycle === lastCycle + 1 ? FLUSHED : "";
  if (cycle < stages[0].cycle) return "";
  return stages.find((entry) => entry.cycle === cycle)?.stage ?? STAYS;
}

function lastDrawn({ lastCycle, outcome }: TracedInstruction): number {
  return outcome === "flushed" ? lastCycle + 1 : lastCycle;
}

/** The instruction-by-cycle diagram, cut into blocks of as many cycles as fit in `width` characters. */
export function pipelineDiagram(
  trace: readonly TracedInstruction[],
  describer: Describer,
  width: number,
): string[] {
  if (trace.length === 0) return [];
  const largest = (size: (traced: TracedInstruction) => number): number =>
    trace.reduce((most, traced) => Math.max(most, size(traced)), 0);
  const last = largest(lastDrawn);
  const labelWidth = largest(({ pc }) => describer.line(pc).length) + 2;
  const cellWidth =
    Math.max(
      `${last}`.length,
      largest(({ stages }) => Math.max(...stages.map(({ stage }) => stage.length))),
    ) + 1;
  const across = Math.max(FEWEST_CYCLES_ACROSS, Math.floor((width - labelWidth) / cellWidth));
  const row = (label: string, cells: readonly string[]): string =>
    (label.padEnd(labelWidth) + cells.map((text) => text.padEnd(cellWidth)).join("")).trimEnd();

  const lines: string[] = [];
  let shown: TracedInstruction[] = [];
  let next = 0;
  for (let first = trace[0].stages[0].cycle; first <= last; first += across) {
    const cycles = Array.from({ length: Math.min(across, last - first + 1) }, (_, offset) => first + offset);
    shown = shown.filter((traced) => lastDrawn(traced) >= first);
    while (next < trace.length && trace[next].stages[0].cycle < first + across) shown.push(trace[next++]);
    lines.push(row("cycle", cycles.map(String)));
    for (const traced of shown)
      lines.push(
        row(
          describer.line(traced.pc),
          cycles.map((cycle) => cell(traced, cycle)),
        ),
      );
    lines.push("");
  }
  return [...lines, `${STAYS} still in the same stage    ${FLUSHED} flushed`];
}

/** The cycle in which each instruction that was not flushed reached each milestone. */
export function timingTable(
  trace: readonly TracedInstruction[],
  stages: readonly Stage[],
  describer: Describer,
): string[] {
  const named = stages.some(({ milestone }) => milestone);
  const heading = new Map(
    stages.map(({ name, milestone }) => [name, named ? [milestone ?? []].flat() : [name]]),
  );
  const milestones = [...new Set([...heading.values()].flat())];
  const rows = trace
    .filter(({ outcome }) => outcome !== "flushed")
    .map(({ pc, stages: entries }) => [
      describer.line(pc),
      ...milestones.map(
        (milestone) => entries.find(({ stage }) => heading.get(stage)?.includes(milestone))?.cycle ?? "-",
      ),
    ]);
  return formatColumns([["instruction", ...milestones], ...rows]);
}
