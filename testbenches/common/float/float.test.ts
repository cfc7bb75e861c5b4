import { describe, expect, test } from "vitest";
import { Simulation } from "../../../hdl/index.ts";
import { Dice } from "../../../hdl/sim/testing/dice.ts";
import { trials } from "../../../hdl/testing/trials.ts";
import { FloatAdder } from "../../../modules/common/float/float-adder.ts";
import { FloatDivider } from "../../../modules/common/float/float-divider.ts";
import { FloatMultiplier } from "../../../modules/common/float/float-multiplier.ts";
import { floatOf, wordOf } from "../../../tools/isa/apex/float.ts";

// biome-ignore format: a table
const MAGNITUDES = [
  0x00000000, 0x00000001, 0x00000002, 0x00000003, 0x00400000, 0x007fffff, // zero and subnormals
  0x00800000, 0x00800001, 0x00ffffff, 0x01000000, // the smallest normals
  0x33000000, 0x33800000, 0x33800001, 0x34000000, // around half a unit in the last place of 1
  0x3f000000, 0x3f7fffff, 0x3f800000, 0x3f800001, 0x3fc00000, 0x3fffffff, 0x40000000, 0x40400000,
  0x4b7fffff, 0x4b800000, 0x72ffffff, 0x73000000, 0x7f000000, 0x7f7fffff, // up to the largest
  0x7f800000, 0x7f800001, 0x7fc00000, 0x7fffffff, // infinity and NaNs
];
const EDGES = MAGNITUDES.flatMap((word) => [word, word + 2 ** 31]);

/** Exponents that cancel, overflow and underflow, and fractions short enough to tie. */
function randomPair(dice) {
  const word = (exponent) => {
    const fraction = (Number(dice.value(23)) << dice.pick([0, 0, dice.below(23)])) & 0x7fffff;
    return dice.below(2) * 2 ** 31 + Math.max(0, Math.min(254, exponent)) * 2 ** 23 + fraction;
  };
  const first = dice.below(270) - 10;
  const partner = dice.pick([
    first,
    first,
    127 - first,
    381 - first,
    first + 127,
    first - 127,
    dice.below(255),
  ]);
  return [word(first), word(partner + dice.pick([0, 1, -1, dice.below(53) - 26]))];
}

// A double has over twice the digits, so rounding its result again gives the correctly rounded binary32.
describe.each([
  ["add", FloatAdder, (a, b) => a + b],
  ["subtract", FloatAdder, (a, b) => a - b],
  ["multiply", FloatMultiplier, (a, b) => a * b],
  ["divide", FloatDivider, (a, b) => a / b],
])("binary32 %s", (name, Unit, exact) => {
  function mismatches(pairs) {
    const unit = new Unit();
    new Simulation(unit);
    if (name === "subtract") unit.subtract.value = 1;
    const wrong = pairs.filter(([a, b]) => {
      unit.a.value = a;
      unit.b.value = b;
      return (unit.result.value | 0) !== wordOf(Math.fround(exact(floatOf(a), floatOf(b))));
    });
    return wrong.slice(0, 5).map((pair) => pair.map((word) => word.toString(16)));
  }

  test("agrees with Math.fround on every pair of edge cases", () => {
    expect(mismatches(EDGES.flatMap((a) => EDGES.map((b) => [a, b])))).toEqual([]);
  });

  test("agrees with Math.fround on random values", () => {
    const dice = new Dice(754);
    expect(mismatches(Array.from({ length: trials(10_000) }, () => randomPair(dice)))).toEqual([]);
  });
});
