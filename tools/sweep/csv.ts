import { stringify } from "csv-stringify/sync";
import type { Results } from "./results.ts";

/** Excel needs this mark to read UTF-8, and other readers may take it for part of the first heading. */
const NEEDS_MARK = /[^\0-\x7f]/;

/** Quotes do not stop a spreadsheet from reading `007` as a number, `1-2` as a date or `true` as a flag. */
function asText(name: string): string {
  return /^(true|false|[\d\s.$(][\d\s.,:/e%$()+-]*)$/i.test(name) ? `'${name}` : name;
}

/** A row for each point. A cell is empty where the core has no such parameter or statistic. */
export function formatCsv({ rows, metrics }: Results): string {
  const parameters = [...new Set(rows.flatMap((row) => Object.keys(row.settings)))];
  const table = [
    ["program", "core", "configuration", ...parameters, "scheduled", "status", "exitCode"].concat(metrics, [
      "error",
      "warning",
    ]),
    ...rows.map((row) => [
      asText(row.program),
      row.core,
      row.configuration,
      ...parameters.map((name) => row.settings[name]),
      row.scheduled,
      row.status,
      row.exitCode,
      ...metrics.map((name) => row.metrics[name]),
      row.error,
      row.warning,
    ]),
  ];
  return stringify(table, {
    bom: rows.some((row) => NEEDS_MARK.test(row.program)),
    escape_formulas: true,
    quoted_match: /[;\t\r]/,
    cast: { boolean: String },
  });
}
