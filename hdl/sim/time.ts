/** Time is a whole number of units, and the timescale says how long one is. */

type Unit = "s" | "ms" | "us" | "ns" | "ps" | "fs";

/** The length of one unit of time, such as `"1ns"` or `"100ps"`. */
export type Timescale = `${1 | 10 | 100}${Unit}`;

/** A number of time units, or a time such as `"2.5ns"`. */
export type Duration = number | `${number}${Unit}` | `${number} ${Unit}`;

const EXPONENTS: Record<string, number> = { s: 0, ms: -3, us: -6, ns: -9, ps: -12, fs: -15 };

export function checkedTimescale(timescale: string): Timescale {
  if (/^10{0,2}[munpf]?s$/.test(timescale)) return timescale as Timescale;
  const hint = String(timescale).includes("/")
    ? `; give the precision alone, and write times such as "2.5ns"`
    : "";
  throw new RangeError(`a timescale is 1, 10 or 100 of s, ms, us, ns, ps or fs, not "${timescale}"${hint}`);
}

/** The digits of a time and their power of ten in seconds, so that 0.3ns is exact. */
function decimal(text: string): [digits: string, exponent: number] | undefined {
  const match = /^(\d+)(?:\.(\d+))? ?([munpf]?s)$/.exec(text);
  if (!match) return undefined;
  const [, whole, fraction = "", unit] = match;
  return [whole + fraction, EXPONENTS[unit] - fraction.length];
}

/** One unit is 10 to this power, in seconds. */
export function secondsExponent(timescale: Timescale): number {
  const [digits, exponent] = decimal(timescale) as [string, number];
  return exponent + digits.length - 1;
}

/** `what` names the duration in a message, such as "a delay". */
export function toUnits(duration: Duration, timescale: Timescale, what: string): number {
  let units = duration;
  if (typeof units !== "number") {
    const [time, unit] = [decimal(units), decimal(timescale)];
    if (!time || !unit) throw new RangeError(`${what} is a number or a time such as "10ns", not "${units}"`);
    units = Number(`${time[0]}e${time[1] - unit[1] - (unit[0].length - 1)}`);
  }
  if (Number.isSafeInteger(units) && units >= 0) return units;
  const hint = units > 0 && units % 1 > 0 ? "; choose a finer timescale" : "";
  throw new RangeError(`${what} is a whole number of ${timescale} units from 0 up, not ${duration}${hint}`);
}

export function formatTime(time: number, timescale: Timescale): string {
  const factor = Number.parseInt(timescale, 10);
  return `${BigInt(time) * BigInt(factor)} ${timescale.slice(String(factor).length)}`;
}
