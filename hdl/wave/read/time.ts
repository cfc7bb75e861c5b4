/** Times in other people's dumps, which may have a fraction or be too large for a number. */
import { InputError } from "../../io/input-error.ts";

/** A time is a bigint only above 2^53, so that equal times are `===`. */
export type Time = number | bigint;

const FEMTOSECOND_DIGITS: Readonly<Record<string, number>> = { s: 15, ms: 12, us: 9, ns: 6, ps: 3, fs: 0 };

function whole(time: bigint): Time {
  return Number.isSafeInteger(Number(time)) ? Number(time) : time;
}

export function parseTime(text: string): Time | undefined {
  const match = /^(\d{1,40})(\.\d*)?(e[+-]?\d{1,2})?$/i.exec(text);
  if (!match) return undefined;
  const value = Number(text);
  return value <= Number.MAX_SAFE_INTEGER ? value : BigInt(match[3] ? value : match[1]);
}

/** Parses a time that may have a sign, as `$timezero` may, and with it the times of its dump. */
export function parseSignedTime(text: string): Time | undefined {
  const time = parseTime(text.replace(/^[+-]/, ""));
  return time && text[0] === "-" ? -time : time;
}

export function added(a: Time, b: Time): Time {
  const sum = Number(a) + Number(b);
  if (![a, b].every((time) => typeof time === "bigint" || Number.isInteger(time)))
    return Number(sum.toPrecision(15));
  return typeof a === "number" && typeof b === "number" && Number.isSafeInteger(sum)
    ? sum
    : whole(BigInt(a) + BigInt(b));
}

/** A time with a unit, such as "2.5 ns", if it is a whole number of femtoseconds. */
export function femtoseconds(text: string): bigint | undefined {
  const [, digits, fraction = "", unit] = /^(\d+)(?:\.(\d*))? ?([munpf]?s)$/.exec(text.toLowerCase()) ?? [];
  if (!digits) return undefined;
  const decimals = fraction.replace(/0+$/, "");
  const zeros = FEMTOSECOND_DIGITS[unit] - decimals.length;
  return zeros < 0 ? undefined : BigInt(digits + decimals + "0".repeat(zeros));
}

/**
 * A time times a factor. It is exact for whole times; a fraction is rounded to the 15 digits that a number holds for
 * certain.
 */
export function multiplied(time: Time, factor: Time): Time {
  if (factor === 1) return time;
  if (typeof time === "bigint" || Number.isInteger(time)) {
    const product = Number(time) * Number(factor);
    return Number.isSafeInteger(product) ? product : BigInt(time) * BigInt(factor);
  }
  const product = Number((time * Number(factor)).toPrecision(15));
  return product <= Number.MAX_SAFE_INTEGER ? product : BigInt(product);
}

function divided(time: bigint, divisor: bigint): Time {
  const quotient = whole(time / divisor);
  return typeof quotient === "bigint" ? quotient : quotient + Number(time % divisor) / Number(divisor);
}

/** The longest unit that measures two timescales, and how many of it each is. */
export function commonUnit(a?: string, b?: string): { timescale?: string; factors: [Time, Time] } {
  const [first, second] = [femtoseconds(a ?? ""), femtoseconds(b ?? "")];
  if (!first || !second || first === second) return { timescale: a ?? b, factors: [1, 1] };
  let [divisor, rest] = [first, second];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  const [unit, digits] = Object.entries(FEMTOSECOND_DIGITS).find(
    ([, digits]) => divisor % 10n ** BigInt(digits) === 0n,
  ) as [string, number];
  return {
    timescale: `${divisor / 10n ** BigInt(digits)}${unit}`,
    factors: [whole(first / divisor), whole(second / divisor)],
  };
}

/** What a user gave for `flag`: a count of the dump's units, or a time with a unit of its own. */
export function timeArgument(flag: string, text: string, timescale: string | undefined): Time {
  const plain = parseSignedTime(text);
  if (plain !== undefined) return plain;
  const [time, unit] = [femtoseconds(text.replace(/^-/, "")), femtoseconds(timescale ?? "")];
  if (time === undefined) throw new InputError(`${flag} takes a time such as 150 or 2.5us, not "${text}"`);
  if (!unit) throw new InputError(`the dump has no timescale, so give ${flag} a number without a unit`);
  return divided(text[0] === "-" ? -time : time, unit);
}

/** A time as text, such as "150 ns": in the timescale's unit, without its factor. */
export function describeTime(time: Time, timescale: string | undefined): string {
  const [, factor, unit] = /^(\d+)(\D+)$/.exec(timescale ?? "") ?? [];
  return unit ? `${multiplied(time, whole(BigInt(factor)))} ${unit}` : `time ${time}`;
}
