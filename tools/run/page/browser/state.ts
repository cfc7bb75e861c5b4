/** The registers, the output and the core's tables, with what has changed marked. */
import type { Row, Run, TableShape } from "../data.ts";
import { byId, html } from "./dom.ts";
import type { Panel } from "./moment.ts";

const MOST_ROWS = 16;
/** With more tables than this, the counters go under the registers. */
const MANY_TABLES = 6;
const ROW_PIXELS = 18;

/** For each cell, whether it is new. Rows are matched by their first cell, since a queue's rows move up. */
function changes(rows: readonly Row[], before: readonly Row[]): boolean[][] {
  const unmatched = [...before];
  const take = (fits: (old: Row) => boolean): Row | undefined => {
    const index = unmatched.findIndex(fits);
    return index < 0 ? undefined : unmatched.splice(index, 1)[0];
  };
  const same = rows.map((row) => take((old) => old.join("\0") === row.join("\0")));
  return rows.map((row, i) => {
    const old = same[i] ?? take((old) => old[0] === row[0] || (rows.length === 1 && before.length === 1));
    return row.map((cell, column) => cell !== old?.[column]);
  });
}

const mark = (changed: boolean): { class?: string } => (changed ? { class: "changed" } : {});

function tablePanel({ name, columns, widths, rows: most }: TableShape, index: number, place: string): Panel {
  const head = html(
    "tr",
    {},
    ...columns.map((column, i) => html("th", { style: `min-width: ${widths[i]}ch` }, column)),
  );
  const body = html("tbody");
  const count = html("small");
  const table = html("table", {}, html("thead", {}, head), body);
  const scrolls = most > MOST_ROWS;
  const height = `${(Math.min(most, MOST_ROWS) + 1) * ROW_PIXELS + 1}px`;
  const style = scrolls ? `height: ${height}; overflow-y: scroll` : `min-height: ${height}`;
  const box = html("div", { class: "scroll", style }, table);
  byId(place).append(html("section", { "data-table": name }, html("h2", {}, `${name} `, count), box));

  return ({ frame, before }) => {
    const rows = frame.tables[index] ?? [];
    const changed = changes(rows, before.tables[index] ?? []);
    body.replaceChildren(
      ...rows.map((row, i) =>
        html("tr", {}, ...row.map((cell, j) => html("td", mark(changed[i][j]), `${cell}`))),
      ),
    );
    const altered = changed.filter((row) => row.includes(true)).length;
    count.textContent = rows.length === 0 ? "empty" : scrolls ? `${rows.length}, ${altered} changed` : "";
  };
}

export function statePanels({ tables, output }: Run): Panel[] {
  const registers: Panel = ({ frame, before }) =>
    byId("registers").replaceChildren(
      ...frame.tables[0].map(([name, value], i) =>
        html(
          "div",
          mark(value !== before.tables[0][i]?.[1]),
          html("span", {}, `${name}`),
          html("span", {}, `${value}`),
        ),
      ),
    );
  const printed: Panel = ({ frame, before }) => {
    const box = byId("output");
    const fresh = html("mark", {}, output?.slice(before.printed, frame.printed) ?? "");
    if (box.textContent.length === frame.printed && box.lastChild?.textContent === fresh.textContent) return;
    box.replaceChildren(output?.slice(0, before.printed) ?? "", fresh);
    box.scrollTop = box.scrollHeight;
  };
  byId("printed").hidden = output === undefined;
  const placeOf = ({ name }: TableShape): string =>
    name === "statistics" && tables.length > MANY_TABLES ? "aside" : "tables";
  // The largest table comes first, since that is the one to watch, and the counters last.
  const size = ({ name, rows, widths }: TableShape): number =>
    name === "statistics" ? -1 : rows * widths.length;
  const ordered = tables.slice(1).sort((a, b) => size(b) - size(a));
  return [
    registers,
    printed,
    ...ordered.map((shape) => tablePanel(shape, tables.indexOf(shape), placeOf(shape))),
  ];
}
