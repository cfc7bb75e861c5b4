import { expect, test } from "vitest";
import { posedge } from "./testing/posedge.ts";

test("the dependences of the Fibonacci loop include all that its published table has", async () => {
  const file = "testbenches/mips/pipeline/fixtures/fibonacci.s";
  const { stdout } = await posedge(["asm", file, "--format", "dependences"]);
  const rows = stdout.split("\n").map((line) => {
    const [block, range, flow, anti] = line.split(/ +/).slice(-5);
    return { block, range, flow: flow?.split(",").map(Number), anti: anti?.split(",").map(Number) };
  });
  const flows = { 6: [3], 7: [3], 8: [6], 9: [1, 5], 11: [4, 10], 12: [11, 7], 13: [1], 14: [13] };
  for (const [position, from] of Object.entries(flows))
    expect(rows[position].flow, position).toEqual(expect.arrayContaining(from));
  expect([rows[7].anti, rows[13].anti]).toEqual([[6], [9]]);
  expect([1, 6, 14, 15].map((position) => rows[position].block)).toEqual(["1-5", "6-14", "6-14", "15-15"]);
  // The store follows five instructions of its block, and only the branch must follow it.
  expect([rows[12].range, rows[14].range]).toEqual(["11-13", "14-14"]);
});
