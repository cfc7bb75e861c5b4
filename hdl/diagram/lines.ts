/** The geometry of lines that run only across and down. */
import type { Point } from "./shapes.ts";

/** The direction from one point to another, as a step of length 1. */
export function heading(from: Point, to: Point): Point {
  const sign = (distance: number): number => (Math.abs(distance) < 0.01 ? 0 : Math.sign(distance));
  return { x: sign(to.x - from.x), y: sign(to.y - from.y) };
}

/** The same line with only its ends and corners, and without any stretch that it goes along and then back. */
export function simplified(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    while (kept.length > 1) {
      const [a, b] = [
        heading(kept[kept.length - 2], kept[kept.length - 1]),
        heading(kept[kept.length - 1], point),
      ];
      if (a.x * b.y !== a.y * b.x) break;
      kept.pop();
    }
    kept.push(point);
  }
  return kept;
}

/** The points at which the lines of one wire branch. */
export function junctions(lines: readonly (readonly Point[])[]): Point[] {
  const stretches = lines.flatMap((line) => line.slice(1).map((end, i) => [line[i], end]));
  const corners = new Map(
    lines.flat().map((point) => [`${Math.round(point.x)} ${Math.round(point.y)}`, point]),
  );
  return [...corners.values()].filter((corner) => {
    const ways = stretches.flatMap((ends) => {
      const [a, b] = ends.map((end) => heading(corner, end));
      const isOnIt =
        a.x * b.x + a.y * b.y <= 0 && a.x * b.y === a.y * b.x && a.x * a.y === 0 && b.x * b.y === 0;
      return isOnIt ? [a, b].filter(({ x, y }) => x || y).map(({ x, y }) => `${x} ${y}`) : [];
    });
    return new Set(ways).size > 2;
  });
}
