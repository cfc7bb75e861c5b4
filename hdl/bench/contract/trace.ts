/** Checks a dump from any simulator. */
import { statSync } from "node:fs";
import { InputError } from "../../io/input-error.ts";
import { readVcd, type VcdReader } from "../../wave/read/reader.ts";
import { type DumpSignal, listed, textOf } from "../../wave/read/signals.ts";
import type { Values } from "../../wave/read/values.ts";
import { DumpIndex, steadiestSignal } from "./bind-dump.ts";
import { type Reading, readingOf } from "./frame.ts";
import { Monitor } from "./monitor.ts";
import { findClock, findReset, portProblems, type Reset, resetName, wantedNames } from "./names.ts";
import { makeReport, type Report, type Sink } from "./report.ts";
import type { CheckOptions, Terms } from "./types.ts";

function read(signal: DumpSignal, values: Values): Reading {
  const quick = signal.parts.length === 1 && signal.width <= 32 ? values.number(signal.parts[0]) : -1;
  return quick >= 0 ? quick : readingOf(textOf(signal, values));
}

interface Bound {
  readonly ports: readonly (DumpSignal | undefined)[];
  readonly clock: DumpSignal;
  readonly reset: Reset<DumpSignal> | undefined;
}

/**
 * An edge samples what the signals held before its timestamp. That is right whether the simulator writes the edge's
 * effects at that timestamp, in any order, or after a delay.
 */
async function replay(
  reader: VcdReader,
  bound: Bound,
  terms: Terms,
  monitor: Monitor,
  sink?: Sink,
): Promise<void> {
  const signals = [...bound.ports, bound.reset?.signal];
  const resetAt = bound.ports.length;
  const [clock] = bound.clock.parts;
  reader.watch([clock, ...signals.flatMap((signal) => signal?.parts ?? [])]);
  const { values, changed } = reader;
  const fedBy = Array.from(changed, (): number[] => []);
  for (const [i, signal] of signals.entries())
    for (const { slot } of signal?.parts ?? []) fedBy[slot].push(i);

  const before = signals.map((signal) => signal && read(signal, values));
  const [idle, inReset] = [terms.edge === "negedge" ? 1 : 0, bound.reset?.activeLow ? 0 : 1];
  let [level, edges, isFirst] = [-1, 0, true];
  do {
    while (reader.step()) {
      if (isFirst && reader.time > 0 && bound.reset) monitor.joinMidway();
      isFirst = false;
      const previous = level;
      level = reader.paused ? -1 : values.number(clock);
      if (previous === idle && level === 1 - idle) {
        edges++;
        monitor.edge(reader.time, before[resetAt], before.slice());
      } else if (reader.paused && edges > 0) {
        monitor.joinMidway();
        monitor.notes.add("the dump has gaps ($dumpoff); the rules start afresh after each");
      }
      for (let n = 0; n < reader.changedCount; n++) {
        for (const i of fedBy[changed[n]]) before[i] = read(signals[i] as DumpSignal, values);
      }
      if (before[resetAt] === inReset) monitor.reset();
    }
    await sink?.breathe();
  } while (await reader.fill());
  if (edges === 0) monitor.notes.add(`${bound.clock.name} has no ${terms.edge ?? "posedge"} in this dump`);
}

export function checkDump(terms: Terms, path: string, options: CheckOptions, sink?: Sink): Promise<Report> {
  const wanted = wantedNames(terms, options.map);
  const warnings: string[] = [];
  const warn = (message: string): void => void (sink ? sink.warn(message) : warnings.push(message));
  return readVcd(path, warn, async (reader) => {
    const { timescale, variables } = reader.header;
    const index = new DumpIndex(path, variables);
    const { scope, others } = index.chooseScope(wanted, options.scope);
    const ports = wanted.ports.map((name) => index.find(scope, name));
    const present = ports.map(Boolean);
    const setting = { contract: terms.name, scope, timescale };
    const leaves = index.signalsIn(scope).map(({ leaf }) => leaf);
    const problems = portProblems(terms, wanted, ports, leaves, options.flipped);
    const { rules } = new Monitor(terms, setting, present).report();
    if (problems.length > 0 || rules.length === 0)
      return makeReport(setting, { portProblems: problems, rules, notes: warnings });

    const around = index.surroundings(terms, scope, ports);
    const byName = findClock(terms, wanted, around);
    // A pipe cannot be read twice.
    const clock =
      byName ?? (statSync(path).isFile() ? await steadiestSignal(path, around.levels.flat()) : undefined);
    if (!clock) throw new InputError(`found no clock in ${path}; name it with --map clock=<signal>`);
    const reset = findReset(terms, wanted, around);
    const monitor = new Monitor(
      terms,
      { ...setting, clock: clock.leaf, reset: resetName(reset) },
      present,
      sink,
    );
    if (!byName) monitor.notes.add(`took ${clock.name} for the clock, because it ticks steadily`);
    if (others.length > 0) monitor.notes.add(`the ports are also in ${listed(others)}; --scope chooses`);
    await replay(reader, { ports, clock, reset }, terms, monitor, sink);
    for (const warning of warnings) monitor.notes.add(warning);
    return monitor.report();
  });
}
