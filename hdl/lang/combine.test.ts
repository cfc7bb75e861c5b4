import { expect, test } from "vitest";
import { allOf, anyOf } from "../index.ts";

test.each([
  [[], 1, 0],
  [[0], 0, 0],
  [[1], 1, 1],
  [[1, 1, 0], 0, 1],
  [[1, 1, 1], 1, 1],
])("of %j, allOf is %i and anyOf is %i", (conditions, all, any) => {
  expect([allOf(...conditions).value, anyOf(...conditions).value]).toEqual([all, any]);
});
