import { expect, test } from "vitest";
import { configurationsOf } from "./configurations.ts";
import { findStudy } from "./studies.ts";

test("the studies have the thesis's 27 configurations, and every MIPS core", async () => {
  const { configurations } = await configurationsOf(await findStudy("rob").bases(), {});
  const count = (rob, recovery) =>
    configurations.filter(({ settings }) => settings.rob === rob && settings.recovery === recovery).length;
  expect([
    count("monolithic", "commit"),
    count("distributed", "commit"),
    count("distributed", "immediate"),
  ]).toEqual([3, 12, 12]);
  const cores = (await findStudy("cores").bases()).map(({ core, scheduled }) =>
    scheduled ? `${core}*` : core,
  );
  expect(cores.sort()).toEqual(["pipeline", "pipeline-bare*", "single-cycle", "superscalar", "tomasulo"]);
});
