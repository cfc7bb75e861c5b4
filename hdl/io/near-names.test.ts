import { expect, test } from "vitest";
import { didYouMean, nearestName } from "./near-names.ts";

const NAMES = ["add", "addi", "lw", "sw", "robSize", "single-cycle", "dispatch_en_integer"];

test.each([
  ["ROB_SIZE", "robSize"],
  ["singlecycle", "single-cycle"],
  ["dispatch_en_inetger", "dispatch_en_integer"],
  ["wl", "lw"],
  ["adid", "addi"],
  ["multiply", undefined],
])("%s is nearest to %s", (typed, meant) => {
  expect(nearestName(typed, NAMES)).toBe(meant);
});

test("a suggestion ends a message, or adds nothing", () => {
  expect([didYouMean("robsiz", NAMES), didYouMean("cache", NAMES)]).toEqual([
    '; did you mean "robSize"?',
    "",
  ]);
});
