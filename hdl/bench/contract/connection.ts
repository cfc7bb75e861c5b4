/** How a port's value follows from the signals that stand for it. */
import { publicValue } from "../../netlist/bits.ts";
import { type Reading, readingOf } from "./frame.ts";
import type { Candidate } from "./match.ts";

/** Some bits of a signal. */
export interface Tap<C> {
  readonly signal: C;
  readonly low: number;
  readonly width: number;
  readonly inverted: boolean;
}

/** What stands for a port: the OR of some taps, or else a constant. */
export interface Connection<C> {
  readonly taps: readonly Tap<C>[];
  readonly constant?: bigint;
  readonly width: number;
  /** The connection written as an entry of `map`. */
  readonly text: string;
}

export function wholeSignal<C extends Candidate>(signal: C): Connection<C> {
  const { width, leaf } = signal;
  return { taps: [{ signal, low: 0, width, inverted: false }], width, text: leaf };
}

/** The signal, if the port is all of one and nothing more. */
export function plainSignal<C extends Candidate>({ taps }: Connection<C>): C | undefined {
  const [tap, another] = taps;
  return tap && !another && !tap.inverted && tap.width === tap.signal.width ? tap.signal : undefined;
}

export function digitsOf(reading: Reading = "x", width: number): string {
  return typeof reading === "string"
    ? reading.padStart(width, "x")
    : reading.toString(2).padStart(width, "0");
}

function tapped({ signal, low, width, inverted }: Tap<Candidate>, whole: Reading): Reading {
  if (typeof whole === "number")
    return (((inverted ? ~whole : whole) >>> low) << (32 - width)) >>> (32 - width);
  const digits = digitsOf(whole, signal.width).slice(signal.width - low - width, signal.width - low);
  return readingOf(inverted ? digits.replace(/[01]/g, (bit) => (bit === "0" ? "1" : "0")) : digits);
}

function or(a: Reading, b: Reading, width: number): Reading {
  if (typeof a === "number" && typeof b === "number") return (a | b) >>> 0;
  const others = digitsOf(b, width);
  const either = (bit: string, other: string): string => (bit === "1" || other === "0" ? bit : other);
  return readingOf([...digitsOf(a, width)].map((bit, i) => either(bit, others[i])).join(""));
}

/** Makes the function that reads a port, from those that read whole signals. */
export function readerOf<C extends Candidate>(
  connection: Connection<C> | undefined,
  signalReader: (signal: C) => () => Reading,
): () => Reading {
  if (!connection) return () => undefined;
  const { taps, constant, width } = connection;
  if (constant !== undefined) return () => publicValue(constant, width);
  const plain = plainSignal(connection);
  if (plain) return signalReader(plain);
  const readers = taps.map((tap) => {
    const read = signalReader(tap.signal);
    return (): Reading => tapped(tap, read());
  });
  return readers.reduce((first, second) => () => or(first(), second(), width));
}
