import fc from "fast-check";
import { expect, test } from "vitest";
import { trials } from "../testing/trials.ts";
import { InputError } from "./input-error.ts";
import { parseMemoryImage } from "./memory-image.ts";

const parse = (text, format = {}) =>
  parseMemoryImage(text, { file: "rom.hex", radix: 16, width: 8, ...format });
const contents = (text, format?) =>
  parse(text, format).map((word) => [word.address, word.value, word.unknown]);

test("reads words, addresses, comments and underscores", () => {
  expect(contents("0A f_f // 11\r\n/* 22\n 33 */@1_0 7/**/8\r9@2 001", { start: 4 })).toEqual([
    [4, 10n, 0n],
    [5, 255n, 0n],
    [16, 7n, 0n],
    [17, 8n, 0n],
    [18, 9n, 0n],
    [2, 1n, 0n],
  ]);
});

test("x and z are unknown bits", () => {
  expect(contents("1x Z2", { width: 6 })).toEqual([
    [0, 0x10n, 0x0fn],
    [1, 0x02n, 0x30n],
  ]);
  expect(contents("0x10_z1", { radix: 2 })).toEqual([[0, 0b001001n, 0b010010n]]);
});

test.each([
  ["00\n 1g", {}, 'rom.hex:2:3: "g" is not a hexadecimal digit'],
  ["12", { radix: 2 }, 'rom.hex:1:2: "2" is not a binary digit'],
  ["/*\r\n*/ 100", {}, 'rom.hex:2:4: "100" does not fit in a word of 8 bits'],
  ["0x1f", { width: 32 }, 'rom.hex:1:1: write "0x1f" without 0x'],
  ["@ 10", {}, "rom.hex:1:1: an address is @ and hexadecimal digits"],
  ["@ffffffffffffffff", {}, "is too large"],
  ["@3 1 2", { depth: 4 }, "rom.hex:1:6: this word would go to address 4, but the last is 3"],
  ["1 /* 2\n3", {}, "rom.hex:1:3: this comment has no closing */"],
  ["1 / 2", {}, 'rom.hex:1:3: "/" is not'],
  ["__", {}, "has no digits"],
])("refuses %j", (text, format, message) => {
  expect(() => parse(text, format)).toThrow(message);
});

test("any words come back, however they are spaced", () => {
  const gap = fc.constantFrom(" ", "\t", "\n", "\r\n", " // @1 x\n", "/* 1\n//2 */");
  const entry = fc.tuple(fc.nat(), fc.bigInt(0n, 2n ** 70n - 1n), gap);
  fc.assert(
    fc.property(fc.array(entry), fc.constantFrom(2, 16), (entries, radix) => {
      const text = entries.map(
        ([at, value, gap]) => `@${at.toString(16)}${gap}${value.toString(radix)}${gap}`,
      );
      expect(contents(text.join(""), { radix, width: 70 })).toEqual(
        entries.map(([at, value]) => [at, value, 0n]),
      );
    }),
    { seed: 1, numRuns: trials(100) },
  );
});

test("any text gives words that fit, or an error with a place", () => {
  const unit = fc.constantFrom(..."01af9xZ?_@/* \n\r\0g-é😀", "/*", "*/", "//", "0x");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), fc.constantFrom(2, 16), (text, radix) => {
      let words = [];
      try {
        words = parse(text, { radix, width: 9, depth: 200 });
      } catch (error) {
        return error instanceof InputError && /^rom\.hex:\d+:\d+: /.test(error.message);
      }
      return words.every(({ address, value, unknown }) => address < 200 && (value | unknown) < 512n);
    }),
    { seed: 2, numRuns: trials(2000) },
  );
});
