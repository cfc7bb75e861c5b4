import { expect, test } from "vitest";
import { Random, times } from "../index.ts";

test.each([1, 5, 31, 32, 33, 70])("each of %i random bits is sometimes 0 and sometimes 1", (width) => {
  const random = new Random(1);
  const draws = times(64, () => BigInt(random.bits(width)));
  expect(draws.reduce((a, b) => a | b)).toBe(2n ** BigInt(width) - 1n);
  expect(draws.reduce((a, b) => a & b)).toBe(0n);
});

test("int and pick reach both ends of their range", () => {
  const random = new Random(1);
  expect(new Set(times(100, () => random.int(-1, 2)))).toEqual(new Set([-1, 0, 1, 2]));
  expect(new Set(times(100, () => random.pick(["a", "b", "c"])))).toEqual(new Set("abc"));
});

test("chance comes true about as often as it says", () => {
  const random = new Random(1);
  const share = (probability) => times(4000, () => random.chance(probability)).filter(Boolean).length / 4000;
  expect([share(0), share(1)]).toEqual([0, 1]);
  expect(share(0.25)).toBeCloseTo(0.25, 1);
});
