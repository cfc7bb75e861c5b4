/** The files and the table that are made from stored results. */
import { join } from "node:path";
import { didYouMean, removeFile, writeText } from "../../hdl/io/index.ts";
import { formatColumns } from "../run/columns.ts";
import { drawChart } from "./chart.ts";
import { formatCsv } from "./csv.ts";
import { HEADER } from "./records.ts";
import type { Results } from "./results.ts";
import { DEFAULT_CHARTS, STUDIES } from "./studies.ts";

export function reportPaths(folder: string, charts: readonly string[]): string[] {
  return ["results.csv", "results.json", ...charts.map((metric) => `${metric}.svg`)].map((name) =>
    join(folder, name),
  );
}

/** Gives a line for each chart that could not be drawn. */
export function writeReports(folder: string, results: Results): string[] {
  const { plan, rows, missing, metrics } = results;
  const [csv, json, ...svgs] = reportPaths(folder, plan.charts);
  writeText(csv, formatCsv(results));
  writeText(json, `${JSON.stringify({ ...HEADER, study: plan.study, rows, missing }, undefined, 2)}\n`);
  const titles = new Map(Object.entries({ ...DEFAULT_CHARTS, ...STUDIES.get(plan.study)?.charts }));
  return plan.charts.flatMap((metric, index) => {
    const path = svgs[index];
    if (metrics.includes(metric)) {
      writeText(path, drawChart(results, metric, titles.get(metric) ?? metric));
      return [];
    }
    // A chart left by an earlier sweep would be mistaken for a new one.
    removeFile(path);
    const hint = didYouMean(metric, metrics) || `; the metrics are ${metrics.join(", ")}`;
    return metrics.length === 0 ? [] : `no point has a metric "${metric}" to chart${hint}`;
  });
}

/** A row for each configuration, with its means over the programs. */
export function formatMeans(results: Results): string[] {
  const summary = STUDIES.get(results.plan.study)?.summary;
  if (summary) return summary(results);
  const rows = results.configurations.map((configuration) => {
    const [ipc, ...counts] = ["ipc", "cycles", "instructions"].map((name) =>
      results.mean(configuration, name),
    );
    const rounded = counts.map((count) => (count === undefined ? "-" : Math.round(count)));
    return [configuration, ipc?.toFixed(3) ?? "-", ...rounded];
  });
  return formatColumns([["configuration", "IPC", "cycles", "instructions"], ...rows]);
}
