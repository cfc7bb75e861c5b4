/** One metric as an SVG table of bars on one scale: a row for each configuration, a column for each program. */
import { inRows } from "../run/columns.ts";
import type { Results } from "./results.ts";

const MARGIN = 16;
const TITLE_HEIGHT = 30;
const ROW_HEIGHT = 17;
/** Generous for 12px sans-serif, since SVG cannot measure its own text. */
const CHARACTER_WIDTH = 7.2;
const COLUMNS_PER_BAND = 10;
const BAND_WIDTH = 620;
const NARROWEST_COLUMN = 84;
/** Light enough to write on, and distinct to colour-blind readers. */
const COLOURS = ["#9ecae9", "#ffc47d", "#9fdcc4", "#e6b3d2", "#d5d5d5", "#f3ec8e"];

interface Column {
  readonly heading: string;
  /** By configuration: a figure, or a word in its place. */
  readonly cells: readonly (number | string)[];
}

/** XML has no way at all to write control characters or half of a surrogate pair. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function textAt(x: number, y: number, text: string, attributes = ""): string {
  return `<text x="${x}" y="${y}"${attributes}>${escapeXml(text)}</text>`;
}

function widthOf(texts: readonly string[]): number {
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
  return Math.ceil(longest * CHARACTER_WIDTH) + 12;
}

function columnsOf(results: Results, metric: string): Column[] {
  const { programs, configurations } = results;
  const columns = programs.map((program) => ({
    heading: program,
    cells: configurations.map(
      (configuration) =>
        results.value(configuration, program, metric) ??
        (results.row(configuration, program)?.status === "failed" ? "failed" : "-"),
    ),
  }));
  if (columns.length === 1) return columns;
  const [{ cells }] = columns;
  if (columns.every((column) => column.cells.every((cell, row) => cell === cells[row])))
    return [{ heading: "every program", cells }];
  const means = configurations.map((configuration) => results.mean(configuration, metric) ?? "-");
  return [{ heading: "mean", cells: means }, ...columns];
}

export function drawChart(results: Results, metric: string, title: string): string {
  const { configurations } = results;
  const columns = columnsOf(results, metric);
  const figures = columns.flatMap(({ cells }) => cells.filter((cell) => typeof cell === "number"));
  const largest = figures.reduce((most, figure) => Math.max(most, figure), 0);
  const digits = largest >= 100 || figures.every(Number.isInteger) ? 0 : largest > 1 ? 2 : 3;
  const format = (figure: number): string =>
    figure.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });

  const family = (configuration: string): string => configuration.split(" ")[0];
  const families = [...new Set(configurations.map(family))];
  const bands = inRows(columns, COLUMNS_PER_BAND);
  const left = MARGIN + widthOf(configurations);
  const columnWidth = Math.max(
    NARROWEST_COLUMN,
    Math.floor(BAND_WIDTH / bands[0].length),
    widthOf([format(largest), ...columns.map(({ heading }) => heading)]),
  );
  const fullBar = columnWidth - 6;
  const bandHeight = (configurations.length + 2) * ROW_HEIGHT;

  const drawCell = (cell: number | string, x: number, y: number, colour: string): string => {
    if (typeof cell === "string") return textAt(x + 3, y, cell, ' fill="#a33"');
    const length = cell > 0 ? (fullBar * cell) / largest : 0;
    const bar = `<rect x="${x}" y="${y - 12}" width="${length.toFixed(1)}" height="15" fill="${colour}"/>`;
    return bar + textAt(x + 3, y, format(cell));
  };
  const shapes = bands.flatMap((band, index) => {
    const top = MARGIN + TITLE_HEIGHT + index * bandHeight + 12;
    const xOf = (column: number): number => left + column * columnWidth;
    const headings = band.map(({ heading }, column) =>
      textAt(xOf(column), top, heading, ' font-weight="bold"'),
    );
    const rows = configurations.map((configuration, row) => {
      const y = top + (row + 1) * ROW_HEIGHT + 2;
      const colour = COLOURS[families.indexOf(family(configuration)) % COLOURS.length];
      const cells = band.map(({ cells }, column) => drawCell(cells[row], xOf(column), y, colour));
      return textAt(MARGIN, y, configuration) + cells.join("");
    });
    return [headings.join(""), ...rows];
  });

  const width = Math.max(left + bands[0].length * columnWidth, Math.ceil(widthOf([title]) * 1.4)) + MARGIN;
  const height = MARGIN + TITLE_HEIGHT + bands.length * bandHeight;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#222" stroke="none">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    textAt(MARGIN, MARGIN + 14, title, ' font-size="16" font-weight="bold"'),
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
