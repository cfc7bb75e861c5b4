/** What a waveform drawing shows, before it becomes text or SVG. */
import type { EnumMembers } from "../netlist/types.ts";

export type Radix = "hex" | "dec" | "bin";

export interface Named {
  readonly name: string;
  readonly width: number;
  /** `"bits"` unless given. Any other value is shown as it is, and an event is a mark where its value is "1". */
  readonly kind?: "bits" | "real" | "string" | "event";
  /** Whether it has a sign in decimal. */
  readonly signed?: boolean;
  readonly members?: EnumMembers;
}

export interface Lane extends Named {
  /** One for each column: binary digits at full width, which may include x, z, u, w, l, h and -. */
  readonly values: readonly string[];
}

/** A column lasts from its time to the next column's. Columns need not be equally long. */
export interface Diagram {
  /** The heading of each column; "" for none. */
  readonly times: readonly string[];
  readonly lanes: readonly Lane[];
}

/** Columns `start` up to `end` hold one value. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly value: string;
}

export function runsOf(values: readonly string[], from = 0, to = values.length): Run[] {
  const runs: Run[] = [];
  for (let start = from, end = from + 1; start < to; end++) {
    if (end < to && values[end] === values[start]) continue;
    runs.push({ start, end, value: values[start] });
    start = end;
  }
  return runs;
}

/** Whether it is drawn as a line that goes up and down, rather than as labelled values. */
export function isLevel({ width, kind = "bits", members }: Named): boolean {
  return width === 1 && kind === "bits" && !members;
}

/** Turns VHDL's weak levels, l and h, into 0 and 1. */
export function strengthened(digits: string): string {
  return digits.replaceAll("l", "0").replaceAll("h", "1");
}

/** As Verilog prints them, a hex digit with only some bits unknown is a capital X. */
function hexDigit(bits: string): string {
  if (/^[01]+$/.test(bits)) return Number.parseInt(bits, 2).toString(16);
  return /^(.)\1*$/.test(bits) ? bits[0] : "X";
}

export function formatDigits(digits: string, radix: Radix, signed = false): string {
  if (radix === "bin" || digits === "") return digits;
  const bits = strengthened(digits);
  if (/^[01]+$/.test(bits)) {
    const value = BigInt(`0b${bits}`);
    return radix === "hex" ? value.toString(16) : String(signed ? BigInt.asIntN(bits.length, value) : value);
  }
  if (!bits.includes("0") && !bits.includes("1") && new Set(bits).size === 1) return bits[0];
  if (radix === "dec") return "X";
  let text = "";
  for (let end = bits.length; end > 0; end -= 4)
    text = hexDigit(bits.slice(Math.max(0, end - 4), end)) + text;
  return text;
}

/** Spells out control characters, which would steer a terminal or make XML unreadable. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028-\u202e\ufffe\uffff]/gu,
    (character) => `\\u{${character.charCodeAt(0).toString(16)}}`,
  );
}

export function labelOf({ kind = "bits", members, signed }: Named, value: string, radix: Radix): string {
  if (kind !== "bits" || !/^[01xzuwlh-]*$/.test(value)) return printable(value);
  const number = members && radix !== "bin" && /^[01]+$/.test(value) ? Number.parseInt(value, 2) : undefined;
  const member = Object.entries(members ?? {}).find((entry) => entry[1] === number);
  return member ? printable(member[0]) : formatDigits(value, radix, signed);
}

/** Columns `start` up to `end` must together be this wide. */
export interface Need {
  readonly start: number;
  readonly end: number;
  readonly size: number;
}

/** Where each of the columns `from` up to `to` starts, and then where the last one ends. */
export function columnEdges(needs: readonly Need[], from: number, to: number, narrowest: number): number[] {
  const widths: number[] = new Array(to - from).fill(narrowest);
  const unmet = needs.filter(({ start, end, size }) => size > (end - start) * narrowest);
  // Short stretches first: the long ones then often fit already.
  for (const { start, end, size } of unmet.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    let lacking = size;
    for (let column = start; column < end; column++) lacking -= widths[column - from];
    for (let column = start; lacking > 0; column++) {
      const share = Math.ceil(lacking / (end - column));
      widths[column - from] += share;
      lacking -= share;
    }
  }
  const edges = [0];
  for (const width of widths) edges.push(edges[edges.length - 1] + width);
  return edges;
}
