import { describe, expect, test } from "vitest";
import { Simulation } from "../../../hdl/index.ts";
import { Dice } from "../../../hdl/sim/testing/dice.ts";
import { trials } from "../../../hdl/testing/trials.ts";
import {
  FloatAdder,
  FloatComparator,
  FloatConverter,
  FloatDivider,
  FloatMultiplier,
  FloatSquareRoot,
  FloatToInteger,
  IntegerToFloat,
  Rounding,
} from "../../../modules/common/index.ts";

const view = new DataView(new ArrayBuffer(8));

/** Each format's bits as a bigint, to and from a JavaScript number. */
const FORMATS = {
  32: {
    fractionBits: 23,
    bias: 127,
    numberOf(bits) {
      view.setUint32(0, Number(bits));
      return view.getFloat32(0);
    },
    bitsOf(number) {
      view.setFloat32(0, number);
      return Number.isNaN(number) ? 0x7fc00000n : BigInt(view.getUint32(0));
    },
  },
  64: {
    fractionBits: 52,
    bias: 1023,
    numberOf(bits) {
      view.setBigUint64(0, bits);
      return view.getFloat64(0);
    },
    bitsOf(number) {
      view.setFloat64(0, number);
      return Number.isNaN(number) ? 0x7ff8000000000000n : view.getBigUint64(0);
    },
  },
};

function roundHalfToEven(number) {
  const below = Math.floor(number);
  if (number - below !== 0.5) return Math.round(number);
  return below % 2 === 0 ? below : below + 1;
}

/** The first few operand lists on which `read` differs from `expected`. */
function mismatches(unit, cases, read, expected) {
  const wrong = cases.filter((operands) => {
    unit.a.value = operands[0];
    if (unit.b) unit.b.value = operands[1];
    return `${read(unit)}` !== `${expected(...operands)}`;
  });
  return wrong.slice(0, 5).map((operands) => operands.map((bits) => bits.toString(16)));
}

function simulated(unit) {
  new Simulation(unit);
  return unit;
}

const result = (unit) => unit.result.value;

describe.each([32, 64])("binary%i", (width) => {
  const { fractionBits, bias, numberOf, bitsOf } = FORMATS[width];
  const dice = new Dice(754);
  const top = 2 * bias;
  const ones = (1n << BigInt(fractionBits)) - 1n;
  const pack = (sign, exponent, fraction) =>
    (BigInt(sign) << BigInt(width - 1)) | (BigInt(exponent) << BigInt(fractionBits)) | fraction;

  // Subnormals, the smallest normals, half a unit in the last place of 1 and of the largest, infinity and NaNs.
  const exponents = [
    0,
    1,
    bias - fractionBits - 1,
    bias - 1,
    bias,
    bias + 1,
    top - fractionBits - 1,
    top,
    top + 1,
  ];
  const edges = exponents.flatMap((exponent) =>
    [0n, 1n, (ones + 1n) / 2n, ones].flatMap((fraction) =>
      [0, 1].map((sign) => pack(sign, exponent, fraction)),
    ),
  );

  /** Its fraction is sometimes short enough to tie. */
  function random(exponent) {
    const fraction = (dice.value(fractionBits) << BigInt(dice.pick([0, 0, dice.below(fractionBits)]))) & ones;
    return pack(dice.below(2), Math.max(0, Math.min(top, exponent)), fraction);
  }

  /** Exponents that cancel, overflow and underflow. */
  function randomPair() {
    const first = dice.below(top + 16) - 10;
    const partner = dice.pick([
      first,
      first,
      bias - first,
      3 * bias - first,
      first + bias,
      first - bias,
      dice.below(top),
    ]);
    return [
      random(first),
      random(partner + dice.pick([0, 1, -1, dice.below(2 * fractionBits + 7) - fractionBits - 3])),
    ];
  }

  const many = (make) => Array.from({ length: trials(2000) }, make);
  const pairs = [...edges.flatMap((a) => edges.map((b) => [a, b])), ...many(randomPair)];
  const singles = (more) => [...edges, ...more].map((a) => [a]);

  // A double has over twice a single's digits, so rounding its result again gives the correctly rounded binary32.
  test.each([
    ["add", FloatAdder, (a, b) => a + b],
    ["subtract", FloatAdder, (a, b) => a - b],
    ["multiply", FloatMultiplier, (a, b) => a * b],
    ["divide", FloatDivider, (a, b) => a / b],
  ])("%s agrees with JavaScript", (name, Unit, exact) => {
    const unit = simulated(new Unit({ width }));
    if (name === "subtract") unit.subtract.value = 1;
    expect(mismatches(unit, pairs, result, (a, b) => bitsOf(exact(numberOf(a), numberOf(b))))).toEqual([]);
  });

  test("square root agrees with JavaScript", () => {
    const squares = many(() => bitsOf((dice.below(4096) + 1) ** 2));
    const cases = singles([...squares, ...many(() => random(dice.below(top + 40) - 40))]);
    const unit = simulated(new FloatSquareRoot({ width }));
    expect(mismatches(unit, cases, result, (a) => bitsOf(Math.sqrt(numberOf(a))))).toEqual([]);
  });

  test("comparison agrees with JavaScript", () => {
    const outputs = ({ less, equal, unordered }) => [less.value, equal.value, unordered.value];
    const expected = (...operands) => {
      const [a, b] = operands.map(numberOf);
      return [a < b, a === b, Number.isNaN(a) || Number.isNaN(b)].map(Number);
    };
    expect(mismatches(simulated(new FloatComparator({ width })), pairs, outputs, expected)).toEqual([]);
  });

  test.each([
    ["Nearest", roundHalfToEven],
    ["TowardZero", Math.trunc],
    ["Up", Math.ceil],
    ["Down", Math.floor],
  ])("rounding %s to an integer agrees with JavaScript", (rounding, round) => {
    const limits = [-129, -1.5, -1, -0.5, -0.25, 0, 0.25, 0.5, 1, 256].flatMap((offset) =>
      [2 ** 31, -(2 ** 31), 2 ** 32, 2].map((limit) => bitsOf(limit + offset)),
    );
    const cases = singles([...limits, ...many(() => random(bias + dice.below(38) - 4))]);
    const unit = simulated(new FloatToInteger({ width }));
    unit.rounding.value = Rounding[rounding];
    const expected = (a) => {
      const whole = round(numberOf(a));
      return whole >= -(2 ** 31) && whole < 2 ** 31 ? [whole, 0] : [2 ** 31 - 1, 1];
    };
    expect(mismatches(unit, cases, () => [unit.result.signed.value, unit.invalid.value], expected)).toEqual(
      [],
    );
  });

  test("conversion from an integer agrees with JavaScript", () => {
    const integers = [
      0,
      1,
      -1,
      2 ** 24 + 1,
      2 ** 24 + 3,
      2 ** 31 - 1,
      -(2 ** 31),
      ...many(() => Number(dice.value(32)) >> dice.below(32)),
    ];
    const cases = integers.map((a) => [a]);
    expect(mismatches(simulated(new IntegerToFloat({ width })), cases, result, bitsOf)).toEqual([]);
  });

  test("conversion to the other format agrees with JavaScript", () => {
    const to = 96 - width;
    // Across the whole range of binary32, and a little past both ends.
    const cases = singles(many(() => random(bias + dice.below(290) - 156)));
    const unit = simulated(new FloatConverter({ from: width, to }));
    expect(mismatches(unit, cases, result, (a) => FORMATS[to].bitsOf(numberOf(a)))).toEqual([]);
  });
});

test("a unit is binary32 unless told, and refuses a width that is no format", () => {
  expect(new FloatAdder().result.width).toBe(32);
  expect(() => new FloatAdder({ width: 16 })).toThrow("32 or 64 bits wide, not 16");
});
