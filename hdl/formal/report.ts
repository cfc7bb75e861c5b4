/** A proof's report as text. */
import { formatLocation } from "../netlist/problems.ts";
import type { ProofReport, PropertyResult } from "./types.ts";

const MOST_TRACES_SHOWN = 3;
const MOST_START_VALUES_SHOWN = 8;

function verdict({ status, kind, depth, trace }: PropertyResult): string {
  if (trace) return `${status === "failed" ? "FAILED" : status} in cycle ${trace.inputs.length - 1}`;
  if (status !== "undecided") return status === "unreachable" ? "UNREACHABLE" : status;
  if (depth === 0) return "undecided";
  return `${kind === "cover" ? "not reached" : "holds"} to depth ${depth}`;
}

function failure({ message, location, trace }: PropertyResult): string[] {
  const start = Object.entries(trace?.powerOn ?? {}).map(([name, value]) => `${name} = ${value}`);
  if (start.length > MOST_START_VALUES_SHOWN) start.splice(MOST_START_VALUES_SHOWN, start.length, "…");
  const powerOn = [
    `This run depends on state that has no initial value. It starts with ${start.join(", ")}.`,
    "If that is no fault, name a reset to begin with (--reset), or start from zeros (--power-on zero).",
  ];
  const xs = new Set(trace?.inputs.flatMap(Object.keys).filter((name) => name.startsWith("x at ")));
  return [
    "",
    `${formatLocation(location)}: failed: ${message}`,
    trace?.waveform ?? "",
    ...(start.length > 0 ? powerOn : []),
    ...(xs.size > 0
      ? [`This run depends on an x, which may be anything in a chip: ${[...xs].join(", ")}.`]
      : []),
  ];
}

export function tally(properties: readonly Pick<PropertyResult, "status">[]): string {
  return (["proved", "failed", "reached", "unreachable", "undecided"] as const)
    .map((status) => `${properties.filter((each) => each.status === status).length} ${status}`)
    .filter((count) => !count.startsWith("0 "))
    .join(", ");
}

export function reportText({ properties, assumptions, timedOut }: ProofReport): string {
  const width = properties.reduce((widest, each) => Math.max(widest, verdict(each).length), 0);
  const row = (each: PropertyResult): string =>
    `${verdict(each).padEnd(width)}  ${each.message} (${each.scope}, ${formatLocation(each.location)})`;
  const isOpen = properties.some(({ status }) => status === "undecided");
  const advice = timedOut
    ? " The time ran out."
    : " What is undecided is not proved. A greater depth may decide it, or assertions about the state that it rests on.";
  return [
    ...properties.map(row),
    ...(assumptions.length > 0 ? ["", "Assuming:", ...assumptions.map((text) => `  ${text}`)] : []),
    ...properties
      .filter(({ status }) => status === "failed")
      .slice(0, MOST_TRACES_SHOWN)
      .flatMap(failure),
    "",
    `${tally(properties)}.${isOpen ? advice : ""}`,
  ].join("\n");
}
