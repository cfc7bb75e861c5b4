import { expect, test } from "vitest";
import { formatDigits } from "./diagram.ts";
import { drawText, drawTraces } from "./text-wave.ts";

test("draws levels, buses and enumerations, and keeps a pulse between two steps", () => {
  const traces = [
    {
      name: "pulse",
      width: 1,
      changes: [
        [0, "0"],
        [12, "1"],
        [13, "0"],
      ],
    },
    {
      name: "count",
      width: 12,
      changes: [
        [10, "101011111110"],
        [20, "000000000001"],
      ],
    },
    {
      name: "state",
      width: 1,
      members: { Idle: 0, Busy: 1 },
      changes: [
        [0, "0"],
        [20, "1"],
      ],
    },
  ] as const;
  expect(drawTraces(traces, { from: 0, to: 20, step: 10 }).split("\n")).toEqual([
    "time   0  10    20",
    "pulse  _____‾‾________",
    "count  |x |afe  |1",
    "state  |Idle    |Busy",
  ]);
});

test("continues in a block below, where a value that goes on has no bar", () => {
  const times = Array.from({ length: 12 }, (_, i) => String(1000 + i));
  const lanes = [{ name: "bus", width: 2, values: times.map((_, i) => (i < 10 ? "01" : "10")) }];
  expect(drawText({ times, lanes }, { pageWidth: 46 }).split("\n")).toEqual([
    "time  1000 1001 1002 1003 1004 1005 1006 1007",
    "bus   |1",
    "",
    "time  1008 1009 1010 1011",
    "bus    1        |2",
  ]);
});

test("a name cannot steer the terminal", () => {
  expect(drawText({ times: ["0"], lanes: [{ name: "\x1b[2J", width: 1, values: ["1"] }] })).toContain(
    "\\u{1b}[2J",
  );
});

test.each([
  ["11111111", "hex", "ff"],
  ["1".repeat(64), "dec", "18446744073709551615"],
  ["0101", "bin", "0101"],
  ["zzzz01x01010", "hex", "zXa"],
  ["xxxxxxxx", "hex", "x"],
  ["0x", "dec", "X"],
  ["hl", "dec", "2"],
] as const)("%s in %s is %s", (digits, radix, text) => expect(formatDigits(digits, radix)).toBe(text));
