/** The rows of one plan, and averages over its programs. */
import type { Plan, PointName, Row } from "./records.ts";

export type NamedRow = Row & PointName;

export class Results {
  /** In the plan's order, whatever order they finished in. */
  readonly rows: readonly NamedRow[];
  readonly missing: readonly PointName[];
  readonly programs: readonly string[];
  readonly configurations: readonly string[];
  readonly metrics: readonly string[];
  readonly #byName = new Map<string, NamedRow>();

  constructor(
    readonly plan: Plan,
    stored: ReadonlyMap<string, Row>,
  ) {
    this.rows = plan.points.flatMap((point) => {
      const row = stored.get(point.id);
      return row ? { ...point, ...row } : [];
    });
    this.missing = plan.points.filter(({ id }) => !stored.has(id));
    this.programs = [...new Set(plan.points.map((point) => point.program))];
    this.configurations = [...new Set(plan.points.map((point) => point.configuration))];
    const metrics = new Set(this.rows.flatMap((row) => Object.keys(row.metrics)));
    // Those of single units, such as `storageBits.rob`, come last.
    this.metrics = [...metrics].sort((a, b) => Number(a.includes(".")) - Number(b.includes(".")));
    for (const row of this.rows) this.#byName.set(`${row.configuration}\n${row.program}`, row);
  }

  row(configuration: string, program: string): NamedRow | undefined {
    return this.#byName.get(`${configuration}\n${program}`);
  }

  /** A failed point has no figures worth comparing. */
  value(configuration: string, program: string, metric: string): number | undefined {
    const row = this.row(configuration, program);
    return row?.status === "ok" && Object.hasOwn(row.metrics, metric) ? row.metrics[metric] : undefined;
  }

  /** Arithmetic. None unless every program has a value, since means of different programs do not compare. */
  mean(configuration: string, metric: string, programs = this.programs): number | undefined {
    let sum = 0;
    for (const program of programs) {
      const value = this.value(configuration, program, metric);
      if (value === undefined) return undefined;
      sum += value;
    }
    return sum / programs.length;
  }
}
