/** The lines that follow a run. */
import { formatColumns, indent, inRows } from "./columns.ts";
import type { Statistic } from "./core.ts";
import type { Describer } from "./describe.ts";
import type { FinalState, RunResult } from "./result.ts";

const VALUES_PER_ROW = 6;

export function formatCount(count: number): string {
  return count.toLocaleString("en", { maximumFractionDigits: 3 });
}

/** A count with its noun: `1 cycle`, `1,200 cycles`. */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatStatistics(
  cycles: number,
  instructions: number,
  statistics: readonly Statistic[],
): string[] {
  const ratio = (a: number, b: number): string => (b === 0 ? "-" : (a / b).toFixed(3));
  const rows = [
    ["cycles", formatCount(cycles)],
    ["instructions", formatCount(instructions)],
    ["IPC", ratio(instructions, cycles)],
    ["CPI", ratio(cycles, instructions)],
    ...statistics.map(({ name, value, unit }) => {
      if (unit === "share") return [name, Number.isNaN(value) ? "-" : `${(100 * value).toFixed(1)}%`];
      return [name, formatCount(value), unit === "cycles" ? `${ratio(value, instructions)} of the CPI` : ""];
    }),
  ];
  const width = Math.max(...rows.map(([, value]) => value.length));
  return formatColumns(rows.map(([name, value, note = ""]) => [name, value.padStart(width), note]));
}

function section(title: string, entries: readonly (readonly [string, number | string])[]): string[] {
  const texts = entries.filter(([, value]) => value !== 0).map(([name, value]) => `${name} = ${value}`);
  return texts.length === 0 ? [] : [title, ...indent(formatColumns(inRows(texts, VALUES_PER_ROW), "   "))];
}

/** What is not 0 in the registers and memory, for programs that cannot print. */
export function formatFinalState(
  { registers, otherRegisters, memory }: FinalState,
  describer: Describer,
): string[] {
  if (!memory) return [];
  const numbered = registers.map(
    (value, register) => [describer.isa.registerNames[register], value] as const,
  );
  const cells = Object.entries(memory).map(
    ([address, value]) => [`[${describer.address(Number(address))}]`, value] as const,
  );
  return [
    ...section("registers", [...numbered, ...Object.entries(otherRegisters)]),
    ...section("memory", cells),
  ];
}

export function formatSummary(result: RunResult, statistics: readonly Statistic[]): string[] {
  const { core, ending, exitCode, cycles, instructions } = result;
  const code = exitCode === 0 ? "" : `, exit code ${exitCode}`;
  const how = ending.kind === "exit" ? `${ending.cause}${code}` : "did not finish";
  return [`${core}: ${how}`, ...indent(formatStatistics(cycles, instructions, statistics))];
}
