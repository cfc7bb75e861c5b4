/** Checks a dump from any simulator. */
import { statSync } from "node:fs";
import { InputError } from "../../io/input-error.ts";
import { plural } from "../../lang/operand.ts";
import { readVcd, type VcdReader } from "../../wave/read/reader.ts";
import { ascends, type DumpSignal, listed } from "../../wave/read/signals.ts";
import { worthRunning } from "./bind.ts";
import { bindDump, steadiestSignal } from "./bind-dump.ts";
import { type Connection, plainSignal, readerOf, wholeSignal } from "./connection.ts";
import { findClock, findReset, type Reset, resetName } from "./controls.ts";
import { DumpStart, type Edge, type EdgeChoice } from "./edge.ts";
import { readMap } from "./map.ts";
import { Monitor } from "./monitor.ts";
import { AS_DIGITS, PortValues } from "./port-values.ts";
import type { Report, Sink } from "./report.ts";
import type { Terms } from "./terms.ts";
import type { CheckOptions } from "./types.ts";

interface Bound {
  readonly connections: readonly (Connection<DumpSignal> | undefined)[];
  readonly clock: DumpSignal;
  readonly reset: Reset<DumpSignal> | undefined;
}

/**
 * An edge samples what the signals held before its timestamp. That is right whether the simulator writes the edge's
 * effects at that timestamp, in any order, or after a delay. `begin` gets the start of the dump, and gives the monitor
 * for the rest with the edge that it checks.
 */
async function replay(
  reader: VcdReader,
  { connections, clock, reset }: Bound,
  begin: (start: DumpStart) => { monitor: Monitor; edge: Edge },
  sink?: Sink,
): Promise<Monitor> {
  const sources = [...connections, reset && wholeSignal(reset.signal)];
  const resetAt = connections.length;
  const signals = sources.map((source) => source?.taps.map(({ signal }) => signal) ?? []);
  const values = new PortValues(reader.header.codes.count, [clock, ...signals.flat()]);
  reader.values = values;
  const { changed } = reader;
  const readers = sources.map((source) => readerOf(source, (signal) => () => values.read(signal)));
  const isPlain = sources.map((source) => Boolean(source && plainSignal(source)));
  const fedBy = Array.from(changed, (): number[] => []);
  for (const [i, ofPort] of signals.entries())
    for (const { slot } of ofPort.flatMap(({ parts }) => parts)) fedBy[slot].push(i);

  const before = readers.map((read) => read());
  const inReset = reset?.activeLow ? 0 : 1;
  const start = new DumpStart();
  let running: ReturnType<typeof begin> | undefined;
  let [level, edges, isFirst, hasGaps] = [-1, 0, true, false];
  do {
    while (reader.step()) {
      if (isFirst && reader.time > reader.header.timezero && reset) start.joinMidway();
      isFirst = false;
      const previous = level;
      const reading = values.read(clock);
      level = typeof reading === "number" && !reader.paused ? reading : -1;
      if (previous + level === 1) {
        const edge = level === 1 ? "posedge" : "negedge";
        edges++;
        if (!running) {
          start.edge(edge, reader.time, before[resetAt], before.slice());
          if (start.full) running = begin(start);
        } else if (edge === running.edge) running.monitor.edge(reader.time, before[resetAt], before.slice());
      } else if (reader.paused && edges > 0) {
        (running?.monitor ?? start).joinMidway();
        hasGaps = true;
      }
      for (let n = 0; n < reader.changedCount; n++) {
        const ports = fedBy[changed[n]];
        const value = values.numbers[changed[n]];
        for (let k = 0; k < ports.length; k++) {
          const port = ports[k];
          before[port] = value !== AS_DIGITS && isPlain[port] ? value >>> 0 : readers[port]();
        }
      }
      if (before[resetAt] === inReset) (running?.monitor ?? start).reset();
    }
    await sink?.drain();
  } while (await reader.fill());

  const { monitor, edge } = running ?? begin(start);
  if (hasGaps) monitor.findings.notes.add("the dump has gaps ($dumpoff); the rules start afresh after each");
  if (monitor.edges === 0) monitor.findings.notes.add(`${clock.name} has no ${edge} in this dump`);
  return monitor;
}

export function checkDump(terms: Terms, path: string, options: CheckOptions, sink?: Sink): Promise<Report> {
  const map = readMap(terms, options.map);
  const warnings: string[] = [];
  const warn = (message: string): void => void (sink ? sink.warn(message) : warnings.push(message));
  return readVcd(path, warn, async (reader) => {
    const { binding, scope, others, around } = bindDump(terms, path, reader.header, map, options);
    const wiring = { ...binding, options: options.options };
    const place = { contract: terms.name, scope, timescale: reader.header.timescale };
    const idle = new Monitor(terms, place, wiring);
    if (!worthRunning(binding) || idle.findings.rules.size === 0) {
      for (const warning of warnings) idle.findings.notes.add(warning);
      return idle.report();
    }

    const byName = findClock(terms, map, around);
    // A pipe cannot be read twice.
    const clock =
      byName ?? (statSync(path).isFile() ? await steadiestSignal(path, around.levels.flat()) : undefined);
    if (!clock) throw new InputError(`found no clock in ${path}; name it with --map clock=<signal>`);
    const reset = findReset(terms, map, around);
    const setting = { ...place, clock: clock.leaf, reset: resetName(reset) };

    const begin = (start: DumpStart): { monitor: Monitor; edge: Edge } => {
      const { edge, falling }: EdgeChoice = map.edge
        ? { edge: map.edge }
        : start.chooseEdge(terms.ports, () => new Monitor(terms, setting, wiring));
      const monitor = new Monitor(terms, { ...setting, edge }, wiring, sink);
      const { notes } = monitor.findings;
      if (!byName) notes.add(`took ${clock.name} for the clock, because it ticks steadily`);
      if (falling === "alike")
        notes.add("the ports change on the falling edge alone, so the rising edge sees the same values");
      if (falling === "better")
        notes.add(
          `outputs change on the falling edge; if the unit is clocked on it, map clock=!${clock.leaf}`,
        );
      if (others.length > 0) notes.add(`the ports are also in ${listed(others)}; --scope chooses`);
      return { monitor: start.replay(monitor, edge), edge };
    };
    const monitor = await replay(reader, { connections: binding.connections, clock, reset }, begin, sink);
    const { findings } = monitor;
    for (const warning of warnings) findings.notes.add(warning);
    for (const { signal } of binding.connections.flatMap((connection) => connection?.taps ?? []))
      if (signal.parts.length > 1 && ascends(signal.parts))
        findings.notes.add(`${signal.leaf} is dumped from bit 0 up, so bit 0 counts as its most significant`);
    if (reader.skipped > 0) {
      findings.unchecked.add(`${plural(reader.skipped, "damaged record")} of the dump`);
      findings.gaps = true;
      sink?.damaged?.();
    }
    return monitor.report();
  });
}
