/** `posedge wave`: a dump as text, SVG or JSON. */
import { basename } from "node:path";
import { InputError, refuseOverwrites, writeText } from "../../../hdl/io/index.ts";
import { printable, type Radix } from "../../../hdl/wave/diagram.ts";
import { readVcd, type VcdReader } from "../../../hdl/wave/read/reader.ts";
import { type DumpSignal, listed, matchesOf, withoutAliases } from "../../../hdl/wave/read/signals.ts";
import { collectChanges, collectDiagram, parseWindow, type Window } from "../../../hdl/wave/read/window.ts";
import { drawSvg } from "../../../hdl/wave/svg-wave.ts";
import { drawText } from "../../../hdl/wave/text-wave.ts";
import { Printer, toJson, warn } from "./printer.ts";

export interface WaveOptions {
  readonly signals?: readonly string[];
  readonly from?: string;
  readonly to?: string;
  readonly radix: Radix;
  readonly svg?: string;
  readonly json?: boolean;
}

/** The most columns that a drawing has without `--to`, and with it. */
const [USUAL_COLUMNS, MAX_COLUMNS] = [100, 10_000];
/** The largest drawing, as signals × columns. */
const [MAX_TEXT_CELLS, MAX_SVG_CELLS] = [1_000_000, 20_000];
const PIPE_WIDTH = 120;
const CHANGES_BETWEEN_YIELDS = 4096;

async function printJson(reader: VcdReader, signals: readonly DumpSignal[], window: Window): Promise<void> {
  const chosen = new Set(signals.flatMap(({ parts }) => parts));
  const variables = reader.header.variables.filter((variable) => chosen.has(variable));
  const lists = await collectChanges(reader, variables, window);
  const out = new Printer();
  let printed = 0;
  out.write(`{"timescale":${toJson(reader.header.timescale ?? null)},"signals":[`);
  for (const [i, { name, width }] of variables.entries()) {
    const { times, values } = lists[i];
    out.write(`${i > 0 ? "," : ""}\n{"name":${toJson(name)},"width":${width},"changes":[`);
    for (const [n, time] of times.entries()) {
      out.write(
        `${n > 0 ? "," : ""}[${typeof time === "number" ? time : toJson(time)},${JSON.stringify(values[n])}]`,
      );
      if (++printed % CHANGES_BETWEEN_YIELDS === 0) await out.breathe();
    }
    out.write("]}");
  }
  out.write("\n]}\n");
  await out.breathe();
}

function commonScope(signals: readonly DumpSignal[]): string {
  let common = signals[0].scope;
  for (const { scope } of signals) {
    while (common !== "" && !`${scope}.`.startsWith(`${common}.`))
      common = common.slice(0, Math.max(0, common.lastIndexOf(".")));
  }
  return common;
}

async function draw(
  reader: VcdReader,
  signals: readonly DumpSignal[],
  window: Window,
  path: string,
  { svg, radix }: WaveOptions,
): Promise<void> {
  if (signals.length === 0) throw new InputError(`${path} declares no variables`);
  const room = Math.floor((svg === undefined ? MAX_TEXT_CELLS : MAX_SVG_CELLS) / signals.length);
  if (room === 0)
    throw new InputError(`${signals.length} signals are too many to draw; choose some with --signals`);
  const columns = Math.min(room, window.to === undefined ? USUAL_COLUMNS : MAX_COLUMNS);
  const excerpt = await collectDiagram(reader, signals, window, columns);
  const empty = excerpt.times.length === 0;
  if (empty) warn(`${path} has no values${window.to === undefined ? "" : ` up to time ${window.to}`}`);
  const scope = commonScope(signals);
  const diagram = {
    times: empty ? [String(window.from ?? 0)] : excerpt.times,
    lanes: excerpt.lanes.map((lane) => ({
      ...lane,
      name: lane.name.slice(scope === "" ? 0 : scope.length + 1),
      values: empty ? ["x"] : lane.values,
    })),
  };
  const { timescale } = reader.header;
  const title = [scope || basename(path), timescale && `time in units of ${timescale}`, `buses in ${radix}`]
    .filter(Boolean)
    .join(", ");
  if (svg !== undefined) writeText(svg, drawSvg(diagram, title, radix));
  else {
    const pageWidth = process.stdout.columns || PIPE_WIDTH;
    process.stdout.write(`${printable(title)}\n${drawText(diagram, { radix, pageWidth })}\n`);
  }
  if (excerpt.continuesAt !== undefined) {
    const wider = window.to === undefined ? ", or widen the window with --to" : "";
    process.stderr.write(
      `Drew the first ${columns} times with a change; go on with --from ${excerpt.continuesAt}${wider}.\n`,
    );
  }
}

/** One row for a value with several names, unless they were asked for one by one. */
function rowsOf(matches: readonly DumpSignal[][]): DumpSignal[] {
  const rows = [...new Map(matches.flatMap(withoutAliases).map((row) => [row.parts, row])).values()];
  const shown = new Set(rows.map(({ name }) => name));
  const hidden = [...new Set(matches.flat().map(({ name }) => name))].filter((name) => !shown.has(name));
  if (hidden.length > 0)
    process.stderr.write(printable(`Left out as other names of these rows: ${listed(hidden)}.`).concat("\n"));
  return rows;
}

export function showWaves(path: string, options: WaveOptions): Promise<void> {
  return readVcd(path, warn, (reader) => {
    refuseOverwrites([path], [options.svg]);
    const { variables, timescale } = reader.header;
    const window = parseWindow(options, timescale);
    const matches = matchesOf(variables, options.signals ?? [], path);
    if (options.json) return printJson(reader, matches.flat(), window);
    return draw(reader, rowsOf(matches), window, path, options);
  });
}
