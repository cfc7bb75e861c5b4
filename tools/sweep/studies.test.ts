import { expect, test } from "vitest";
import { configurationsOf } from "./configurations.ts";
import { programFiles } from "./points.ts";
import { findStudy, workloadFolder } from "./studies.ts";

test("the studies have the thesis's 27 configurations, and every MIPS core", async () => {
  const { configurations } = await configurationsOf(await findStudy("rob").bases(), {});
  const count = (rob, recovery) =>
    configurations.filter(({ settings }) => settings.rob === rob && settings.recovery === recovery).length;
  expect([
    count("monolithic", "commit"),
    count("distributed", "commit"),
    count("distributed", "immediate"),
  ]).toEqual([3, 12, 12]);
  const thesis = (await configurationsOf(await findStudy("thesis").bases(), {})).configurations;
  const others = thesis.filter(({ settings }) => settings.preset !== "thesis").map(({ label }) => label);
  expect([thesis.length, others]).toEqual([
    27 + 9 + 6,
    ["Ideal M-ROB 128", "Ideal D-ROB 128/8", "Ideal Window 128/8"],
  ]);
  const cores = (await findStudy("cores").bases()).map(({ core, scheduled }) =>
    scheduled ? `${core}*` : core,
  );
  expect(cores.sort()).toEqual(["pipeline", "pipeline-bare*", "single-cycle", "superscalar", "tomasulo"]);
});

test("the precise study has each scheme once, and every study has programs", async () => {
  const { configurations } = await configurationsOf(await findStudy("precise").bases(), {});
  const schemes = configurations.map(({ settings }) => settings.scheme);
  expect(schemes).toEqual(["rob", "rename-buffers", "history", "future", "checkpoints", "barriers"]);
  const counts = ["rob", "thesis", "precise"].map(
    (name) => programFiles([workloadFolder(findStudy(name))]).length,
  );
  expect(counts).toEqual([9, 6, 4]);
});
