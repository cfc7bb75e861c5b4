/** Coverage in lcov's tracefile format, which knows only lines and branches. Every point is a branch of its line. */
import { type Counts, type Point, score } from "./points.ts";

/** A signal counts as taken once all its bits have toggled. */
function timesTaken(point: Point): number {
  const { covered, total } = score(point);
  return typeof point.hits === "number" ? point.hits : Number(covered === total);
}

function record(file: string, points: readonly Point[]): string[] {
  const blocks = new Map<string, Point[]>();
  for (const point of points) {
    const key = `${point.line}:${point.column} ${point.kind}`;
    if (!blocks.get(key)?.push(point)) blocks.set(key, [point]);
  }
  const lines = new Map<number, number>();
  const reach = (line: number, times: number): unknown =>
    lines.set(line, Math.max(times, lines.get(line) ?? 0));
  const branches = [...blocks.values()].flatMap((block, number) => {
    const { kind, line } = block[0];
    // A declaration is reached by being simulated.
    reach(line, kind === "toggle" ? 1 : block.reduce((sum, point) => sum + timesTaken(point), 0));
    for (const point of block) if (point.bodyLine) reach(point.bodyLine, timesTaken(point));
    return block.map((point, i) => `BRDA:${line},${number},${i},${timesTaken(point)}`);
  });
  return [
    "TN:",
    `SF:${file}`,
    ...branches,
    `BRF:${points.length}`,
    `BRH:${points.filter(timesTaken).length}`,
    ...[...lines].sort(([a], [b]) => a - b).map(([line, times]) => `DA:${line},${times}`),
    `LF:${lines.size}`,
    `LH:${[...lines.values()].filter(Boolean).length}`,
    "end_of_record",
  ];
}

export function lcovOf(counts: Counts): string {
  return [...counts.byFile()]
    .flatMap(([file, points]) => record(file, points).map((line) => `${line}\n`))
    .join("");
}
