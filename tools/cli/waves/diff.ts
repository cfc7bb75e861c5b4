/** `posedge diff`: pairs the signals of two dumps, and says where they first differ. */
import { InputError } from "../../../hdl/io/index.ts";
import { plural } from "../../../hdl/lang/operand.ts";
import { labelOf, printable } from "../../../hdl/wave/diagram.ts";
import { type Comparison, compareDumps, type Difference } from "../../../hdl/wave/read/compare.ts";
import { type Pairing, pairSignals } from "../../../hdl/wave/read/pairing.ts";
import { readVcd, type VcdReader } from "../../../hdl/wave/read/reader.ts";
import {
  type DumpSignal,
  findScope,
  listed,
  selectSignals,
  signalsOf,
} from "../../../hdl/wave/read/signals.ts";
import { commonUnit, describeTime, multiplied } from "../../../hdl/wave/read/time.ts";
import { parseWindow } from "../../../hdl/wave/read/window.ts";
import { ExitStatus } from "../failure.ts";
import { toJson, warn } from "./printer.ts";

export interface DiffOptions {
  readonly signals?: readonly string[];
  readonly scopeA?: string;
  readonly scopeB?: string;
  readonly from?: string;
  readonly to?: string;
  readonly json?: boolean;
}

type Two<T> = readonly [T, T];

const MAX_DIFFERENCES_SHOWN = 20;

function pairUp(readers: Two<VcdReader>, paths: Two<string>, options: DiffOptions): Pairing {
  const signals = readers.map(({ header }) => signalsOf(header.variables));
  const given = [options.scopeA, options.scopeB].map(
    (scope, side) =>
      scope &&
      findScope(
        signals[side].map((signal) => signal.scope),
        scope,
        paths[side],
      ),
  );
  let pairing = pairSignals(signals[0], signals[1], given);
  if (options.signals) {
    const chosen = new Set(
      selectSignals(readers[0].header.variables, options.signals, paths[0]).flatMap(({ parts }) => parts),
    );
    const isChosen = ({ parts }: DumpSignal): boolean => parts.some((part) => chosen.has(part));
    const pairs = pairing.pairs.filter(([signal]) => isChosen(signal));
    pairing = { ...pairing, pairs, unpaired: [pairing.unpaired[0].filter(isChosen), []] };
  }
  if (pairing.pairs.length > 0) return pairing;
  throw new InputError(
    `${paths[0]} and ${paths[1]} have no ${options.signals ? "such " : ""}signal in common`,
  );
}

function describeDifference({ signals, values }: Difference, paths: Two<string>): string[] {
  const [a, b] = signals;
  const labels = signals.map((signal, side) => labelOf(signal, values[side], "hex"));
  const radix = labels[0] === labels[1] && a.width === b.width ? "bin" : "hex";
  const margin = Math.max(paths[0].length, paths[1].length);
  const sides = signals.map((signal, side) => {
    const prefix = signal.kind === "bits" && signal.width > 1 ? `${signal.width}'${radix[0]}` : "";
    const number = labelOf({ ...signal, members: undefined }, values[side], radix);
    const name = signal.members && labels[side] !== number ? ` (${labels[side]})` : "";
    return `    ${paths[side].padEnd(margin)}  ${prefix}${number}${name}`;
  });
  const names = a.name === b.name ? a.name : `${a.name} and ${b.name}`;
  return [`  ${names}${a.width === b.width ? "" : " (the widths differ)"}`, ...sides];
}

function describe(
  { pairs, scopes, unpaired }: Pairing,
  comparison: Comparison,
  paths: Two<string>,
  timescale?: string,
): string[] {
  const { start = 0, time, differences, ends, pauses } = comparison;
  const notes = [
    scopes.some(Boolean) &&
      `compared ${scopes.map((scope, side) => `${scope || "the top"} in ${paths[side]}`).join(" with ")}`,
    start > 0 && `compared from ${describeTime(start, timescale)} on`,
    ...ends.map((end, side) => end !== undefined && `${paths[side]} ends at ${describeTime(end, timescale)}`),
    ...pauses.map(
      (pause, side) =>
        pause !== undefined &&
        `${paths[side]} has no values from its $dumpoff at ${describeTime(pause, timescale)} until a $dumpon`,
    ),
    ...unpaired.map(
      (signals, side) =>
        signals.length > 0 && `only in ${paths[side]}: ${listed(signals.map(({ name }) => name))}`,
    ),
  ];
  const [at, hidden] = [describeTime(time, timescale), differences.length - MAX_DIFFERENCES_SHOWN];
  return [
    differences.length === 0
      ? `No difference in ${plural(pairs.length, "signal")} up to ${at}`
      : `First difference at ${at}, in ${differences.length} of ${plural(pairs.length, "signal")}`,
    ...differences
      .slice(0, MAX_DIFFERENCES_SHOWN)
      .flatMap((difference) => describeDifference(difference, paths)),
    ...(hidden > 0 ? [`  and ${hidden} more, which --json lists`] : []),
    ...notes.flatMap((note) => (note ? `note: ${note}` : [])),
  ];
}

async function diff(readers: Two<VcdReader>, paths: Two<string>, options: DiffOptions): Promise<void> {
  const timescales = readers.map(({ header }) => header.timescale);
  const { timescale, factors } = commonUnit(timescales[0], timescales[1]);
  if (timescale && timescales.includes(undefined))
    warn(`${paths[timescales.indexOf(undefined)]} has no timescale; taking it to be ${timescale}`);
  const given = parseWindow(options, timescales[0] ?? timescale);
  const [from, to] = [given.from, given.to].map((time) => time && multiplied(time, factors[0]));
  const pairing = pairUp(readers, paths, options);
  const comparison = await compareDumps(readers, pairing.pairs, { from, to });
  if (comparison.start === undefined)
    throw new InputError(`there is no time at which both ${paths[0]} and ${paths[1]} have values to compare`);

  const { time, differences } = comparison;
  // A record that was cut off matters only if the window takes in the end.
  const isDamaged = ({ skipped, lostLastRecord }: VcdReader): boolean =>
    skipped > 0 || (lostLastRecord && to === undefined);
  const damaged = [...new Set(paths.filter((_, side) => isDamaged(readers[side])))];
  if (differences.length === 0 && damaged.length > 0)
    throw new InputError(
      `cannot tell whether the dumps are the same: records of ${listed(damaged)} could not be read, and the rest show no difference`,
    );
  if (differences.length > 0) process.exitCode = ExitStatus.failed;
  const side = ({ signals, values }: Difference, i: number): object => ({
    name: signals[i].name,
    value: values[i],
  });
  const [onlyInA, onlyInB] = pairing.unpaired.map((signals) => signals.map(({ name }) => name));
  const json = {
    same: differences.length === 0,
    timescale: timescale ?? null,
    time,
    differences: differences.map((difference) => ({ a: side(difference, 0), b: side(difference, 1) })),
    compared: pairing.pairs.length,
    onlyInA,
    onlyInB,
  };
  const text = options.json
    ? toJson(json)
    : describe(pairing, comparison, paths, timescale).map(printable).join("\n");
  process.stdout.write(`${text}\n`);
}

export function diffDumps(paths: Two<string>, options: DiffOptions): Promise<void> {
  return readVcd(paths[0], warn, (a) => readVcd(paths[1], warn, (b) => diff([a, b], paths, options)));
}
