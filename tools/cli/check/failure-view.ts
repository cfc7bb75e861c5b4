/** The GTKWave save file of a failed check. It opens at the first violation, with a group of signals for each broken rule. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { checkAgainst, termsOf } from "../../../hdl/bench/contract/contract.ts";
import { locate } from "../../../hdl/bench/contract/locate.ts";
import type { Sink } from "../../../hdl/bench/contract/report.ts";
import type { CheckOptions } from "../../../hdl/bench/contract/types.ts";
import type { Contract, Module, Report } from "../../../hdl/index.ts";
import { writeDumpView } from "../../../hdl/wave/dump-view.ts";

const CYCLES_SHOWN = 16;
const SILENT: Sink = { take() {}, warn() {}, print() {}, async drain() {} };

export interface Failure {
  readonly contract: Contract;
  readonly subject: Module<object> | string;
  readonly options: CheckOptions;
  readonly report: Report;
  /** The clock's period. */
  readonly period: number | undefined;
}

const plain = (name: string): string => name.replace(/[^\w.-]+/g, "-");

/** A run that wrote no waves is repeated with them, until just after the last rule that it breaks first. */
async function dumpOf({ contract, subject, options, report }: Failure): Promise<string> {
  if (typeof subject === "string") return subject;
  if (options.vcd !== undefined) return options.vcd;
  const vcd = join("waves", "check", `${plain(report.scope)}.${plain(contract.name)}.vcd`);
  const cycles = Math.max(...report.firstViolations.map(({ cycle }) => cycle)) + CYCLES_SHOWN;
  await checkAgainst(contract, subject, { ...options, cycles, vcd }, SILENT);
  return vcd;
}

/** Gives its path, or nothing if the dump was a pipe, or the user has saved a view of their own there. */
export async function writeFailureView(failure: Failure): Promise<string | undefined> {
  const { contract, subject, options, report, period } = failure;
  const dump = await dumpOf(failure);
  if (!statSync(dump).isFile()) return undefined;
  const scope = typeof subject === "string" ? options.scope : report.scope;
  const { variables } = await locate(termsOf(contract), dump, {
    map: { ...options.map, ...report.map },
    scope,
  });
  const controls = [report.clock, report.reset?.replace("!", "")].flatMap((name) =>
    name ? variables(name) : [],
  );
  const groups = {
    "clock and reset": controls,
    ...Object.fromEntries(report.firstViolations.map(({ rule, ports }) => [rule, ports.flatMap(variables)])),
    "all ports": contract.ports.flatMap(({ name }) => variables(name)),
  };
  const stem = dump.replace(/\.(vcd(\.gz)?|fst)$/i, "");
  const isOurs = dump !== subject && dump !== options.vcd;
  return writeDumpView(dump, {
    groups,
    marker: report.firstViolations[0].time,
    span: period && CYCLES_SHOWN * period,
    path: isOurs ? `${stem}.gtkw` : `${stem}.${plain(contract.name)}.gtkw`,
  });
}
