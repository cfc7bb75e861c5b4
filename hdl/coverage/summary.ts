/** Coverage for a terminal: a row for each file, and then what was missed. */
import { formatLocation } from "../netlist/problems.ts";
import { type Counts, KINDS, type Point, score } from "./points.ts";

const HEADINGS = {
  branch: "branches",
  state: "states",
  transition: "transitions",
  cover: "cover points",
  toggle: "toggled bits",
};
const MOST_MISSES_SHOWN = 30;

function fraction(points: readonly Point[]): string {
  const scores = points.map(score);
  const [covered, total] = (["covered", "total"] as const).map((part) =>
    scores.reduce((sum, each) => sum + each[part], 0),
  );
  return total > 0 ? `${covered}/${total}` : "";
}

/** Lists the bits that never toggled, such as `7:4, 0`. */
function steadyBits({ hits, width = 1 }: Point): string {
  const digits = BigInt(`0x${hits}`).toString(2).padStart(width, "0");
  const runs = [...digits.matchAll(/0+/g)].map(({ index, 0: run }) => [
    width - 1 - index,
    width - index - run.length,
  ]);
  return runs.map(([high, low]) => (high === low ? high : `${high}:${low}`)).join(", ");
}

function miss(point: Point): string {
  const { kind, label, line, bodyLine, width = 1 } = point;
  const what = {
    branch: `never taken: ${label}${bodyLine && bodyLine !== line ? ` (line ${bodyLine})` : ""}`,
    state: `never entered: ${label}`,
    transition: `never made: ${label}`,
    cover: `never reached: ${label}`,
    toggle: `never toggled: ${label}${kind === "toggle" && width > 1 ? `[${steadyBits(point)}]` : ""}`,
  };
  return `${formatLocation(point)}: ${what[kind]}`;
}

export function summaryOf(counts: Counts, mostMisses = MOST_MISSES_SHOWN): string {
  const files = [...counts.byFile()];
  const all = files.flatMap(([, points]) => points);
  if (all.length === 0) return "Coverage: nothing of yours was simulated on the compiled engine.";
  const kinds = KINDS.filter((kind) => all.some((point) => point.kind === kind));
  const row = (name: string, points: readonly Point[]): string[] => [
    name,
    ...kinds.map((kind) => fraction(points.filter((point) => point.kind === kind))),
  ];
  const rows = [
    ["Coverage", ...kinds.map((kind) => HEADINGS[kind])],
    ...files.map(([, points]) => row(formatLocation(points[0]).replace(/:\d+:\d+$/, ""), points)),
    ...(files.length > 1 ? [row("all", all)] : []),
  ];
  const widths = rows[0].map((_, i) => Math.max(...rows.map((cells) => cells[i].length)));
  const table = rows.map((cells) =>
    cells
      .map((cell, i) => (i === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[i])))
      .join("  ")
      .trimEnd(),
  );
  const missed = all.filter((point) => score(point).covered < score(point).total);
  // Steady bits are the least telling, so they come last.
  const misses = missed.sort((a, b) => Number(a.kind === "toggle") - Number(b.kind === "toggle")).map(miss);
  if (misses.length > mostMisses)
    misses.splice(mostMisses, misses.length, `and ${misses.length - mostMisses} more`);
  return [...table, ...(misses.length > 0 ? ["", ...misses] : [])].join("\n");
}
