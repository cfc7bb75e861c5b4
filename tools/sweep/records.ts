/** What a sweep stores. docs/sweeps.md describes it; any change that an old release would misread needs a new version. */
import type { Settings } from "../run/parameters.ts";

export const HEADER = { format: "posedge-sweep", version: 1 } as const;

/** Which points make up a sweep, and how to report them. */
export interface Plan {
  /** When it was run. Of several plans, the latest is reported. */
  readonly date: string;
  readonly study?: string;
  /** The metrics to draw. */
  readonly charts: readonly string[];
  /** The points, in the order of the report. */
  readonly points: readonly PointName[];
}

export interface PointName {
  /** A digest of everything that bears on the result. */
  readonly id: string;
  readonly program: string;
  /** The core and the parameters that vary, for people. */
  readonly configuration: string;
}

export interface Outcome {
  readonly status: "ok" | "failed";
  readonly error?: string;
  readonly warning?: string;
  readonly exitCode?: number;
  /** `cycles`, `instructions`, `ipc`, the core's statistics, and `storageBits.<unit>`. None if it never ran. */
  readonly metrics: Readonly<Record<string, number>>;
}

export interface Row extends Outcome {
  readonly id: string;
  readonly program: string;
  readonly core: string;
  readonly settings: Settings;
  readonly scheduled: boolean;
}

/** The first line of a file is the header, and each later line is one of these. */
export type Entry = { readonly plan: Plan } | { readonly row: Row };

type Fields = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

function hasTexts(value: unknown, ...names: string[]): value is Fields {
  return isObject(value) && names.every((name) => typeof value[name] === "string");
}

export function isPlan(value: unknown): value is Plan {
  return (
    hasTexts(value, "date") &&
    Array.isArray(value.charts) &&
    value.charts.every((metric) => typeof metric === "string" && isMetricName(metric)) &&
    Array.isArray(value.points) &&
    value.points.every((point) => hasTexts(point, "id", "program", "configuration"))
  );
}

export function isRow(value: unknown): value is Row {
  return (
    hasTexts(value, "id", "program", "core") &&
    (value.status === "ok" || (value.status === "failed" && typeof value.error === "string")) &&
    isObject(value.settings) &&
    isObject(value.metrics) &&
    Object.values(value.metrics).every(Number.isFinite)
  );
}

/** A chart's file is named after its metric, so the name must not be a path. */
export function isMetricName(name: string): boolean {
  return /^\w[\w.]*$/.test(name);
}

export function samePoints(a: Plan, b: Plan): boolean {
  return a.points.length === b.points.length && a.points.every(({ id }, index) => id === b.points[index].id);
}
