import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../../hdl/testing/scratch.ts";
import { configurationsOf } from "./configurations.ts";
import { pointsOf, programFiles } from "./points.ts";

const CONDITIONS = { maxCycles: 100, lockstep: false, input: new Uint8Array() };

test("a point's id changes with whatever may change its result, and with nothing else", async () => {
  const at = scratch({
    "a.s": '.include "part.s"\n',
    "part.s": "li $t0, 1\n",
    "moved/a.s": "li $8, 1 # same\n",
    "for-spim/a.s": "ONE = 1\nli $t0, ONE\n",
  });
  const id = async ({ file = "a.s", base = {}, axes = {}, conditions = {} } = {}) => {
    const { configurations } = await configurationsOf([{ core: "pipeline", ...base }], axes);
    return pointsOf([at(file)], configurations, { ...CONDITIONS, ...conditions })[0].id;
  };
  const first = await id();
  expect(await id({ file: "moved/a.s", axes: { latency: ["0", "5"] } })).toBe(first);
  const others = [
    await id({ file: "for-spim/a.s" }),
    await id({ axes: { latency: ["1"] } }),
    await id({ base: { core: "single-cycle" } }),
    await id({ base: { scheduled: true } }),
    await id({ conditions: { maxCycles: 101 } }),
    await id({ conditions: { lockstep: true } }),
    await id({ conditions: { input: Uint8Array.of(1) } }),
  ];
  writeFileSync(at("part.s"), "li $t0, 2\n");
  expect(new Set([first, ...others, await id()]).size).toBe(9);
});

test("programs of one name are told apart, and a file given twice runs once", async () => {
  const at = scratch({ "x/a.s": "nop\n", "y/a.s": "nop\n", "y/b.s": "nop\n" });
  const { configurations } = await configurationsOf([{ core: "single-cycle" }], {});
  const points = pointsOf(programFiles([at("x"), at("y"), at("y/b.s")]), configurations, CONDITIONS);
  expect(points.map((point) => point.program)).toEqual([at("x/a.s"), at("y/a.s"), "b.s"]);
  expect(new Set(points.map((point) => point.id)).size).toBe(3);
});

test("equal values count once, and a combination that the core refuses is left out", async () => {
  const axes = { icacheSize: ["256", "0x100"], icacheLine: ["16", "64"], icacheWays: ["8"] };
  const { configurations, refused } = await configurationsOf([{ core: "pipeline" }], axes);
  expect(configurations.map(({ label }) => label)).toEqual(["pipeline icacheSize=256 icacheLine=16"]);
  expect(refused).toEqual([expect.stringContaining("icacheLine=64")]);
});
