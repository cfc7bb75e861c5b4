/** What coverage counts, and how counts add up. */
import type { SourceLocation } from "../netlist/types.ts";

export const KINDS = ["branch", "state", "transition", "cover", "toggle"] as const;

/** One thing that a test can cover. It is plain JSON, so that it can pass between processes. */
export interface Point extends SourceLocation {
  readonly kind: (typeof KINDS)[number];
  /** Tells it from the others of its place, such as `otherwise` or `state: Idle → Busy`. */
  readonly label: string;
  /** A branch has the line of its first statement, if that is in the same file. */
  readonly bodyLine?: number;
  /** A toggle has its signal's width. */
  readonly width?: number;
  /** How often it happened. A toggle has instead a mask of the bits that toggled, in hexadecimal. */
  readonly hits: number | string;
}

export function keyOf({ kind, file, line, column, label, width }: Point): string {
  return [kind, file, line, column, label, width].join("\0");
}

/** How many things it stands for, and how many of them are covered. */
export function score({ hits, width = 1 }: Point): { covered: number; total: number } {
  const covered =
    typeof hits === "number" ? Math.min(hits, 1) : BigInt(`0x${hits}`).toString(2).replaceAll("0", "").length;
  return { covered, total: width };
}

/** A place in the source is one point, however many instances and simulations there are of it. */
export class Counts {
  readonly #points = new Map<string, Point>();

  add(points: Iterable<Point>): void {
    for (const point of points) {
      const key = keyOf(point);
      const [before, { hits }] = [this.#points.get(key)?.hits ?? 0, point];
      const sum =
        typeof hits === "number"
          ? Number(before) + hits
          : (BigInt(`0x${before}`) | BigInt(`0x${hits}`)).toString(16);
      this.#points.set(key, { ...point, hits: sum });
    }
  }

  /** Gives each file's points in the order of their lines. */
  byFile(): Map<string, Point[]> {
    const files = new Map<string, Point[]>();
    const inOrder = [...this.#points.values()].sort(
      (a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column,
    );
    for (const point of inOrder) if (!files.get(point.file)?.push(point)) files.set(point.file, [point]);
    return files;
  }
}
