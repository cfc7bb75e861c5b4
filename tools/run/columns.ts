/** Plain-text tables. */

export type Cell = string | number;

/** One line for each row, with the columns lined up. A column that holds numbers is set to the right. */
export function formatColumns(rows: readonly (readonly Cell[])[], gap = "  "): string[] {
  const widths: number[] = [];
  const numeric: boolean[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, String(cell).length);
      numeric[column] ||= typeof cell === "number";
    }
  }
  const pad = (cell: Cell, column: number): string =>
    numeric[column] ? String(cell).padStart(widths[column]) : String(cell).padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join(gap).trimEnd());
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** `items` in rows of `perRow`. */
export function inRows<T>(items: readonly T[], perRow: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / perRow) }, (_, row) =>
    items.slice(row * perRow, (row + 1) * perRow),
  );
}
