import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { openJournal, readJournal } from "../../sweep/journal.ts";
import { posedge, scratch } from "../testing/posedge.ts";

// Written by the first release. Never regenerate it: every later release must read it as it is.
const VERSION_1 = fileURLToPath(new URL("fixtures/version-1/results.jsonl", import.meta.url));
const stored = readFileSync(VERSION_1, "utf8");

test("opens results of format version 1", async () => {
  const at = scratch();
  const { status, stderr } = await posedge([
    "sweep",
    "--merge",
    VERSION_1,
    "--chart",
    "instructions",
    "-o",
    at("out"),
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("2 ok, 2 failed, 0 missing")]);
  expect(JSON.parse(readFileSync(at("out/results.json"), "utf8")).rows).toMatchObject([
    { program: "loop.s", core: "single-cycle", status: "ok", metrics: { cycles: 7, instructions: 7 } },
    { program: "wrong.s", core: "single-cycle", status: "failed", exitCode: 3 },
    { program: "loop.s", configuration: "pipeline", settings: { forwarding: true } },
    { program: "wrong.s", core: "pipeline", error: "the program ended with exit code 3" },
  ]);
  expect(readFileSync(at("out/instructions.svg"), "utf8")).toContain(">7<");
});

test("refuses a newer version, and leaves it as it is", async () => {
  const newer = `${stored.replace('"version":1', '"version":2')}{"cut`;
  const at = scratch({ "out/results.jsonl": newer, "a.s": "nop\n" });
  for (const args of [["--merge"], [at("a.s"), "--core", "single-cycle"]]) {
    const { status, stderr } = await posedge(["sweep", ...args, "-o", at("out")]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/format version 2.*upgrade posedge/)]);
  }
  expect(readFileSync(at("out/results.jsonl"), "utf8")).toBe(newer);
});

test("a file cut anywhere keeps its whole rows, and takes the rest once", () => {
  const path = scratch()("results.jsonl");
  const whole = Buffer.from(stored.replaceAll("wrong.s", "año\u00a0€.s"));
  writeFileSync(path, whole);
  const { rows } = readJournal(path);
  const lineEnds = [...whole.keys()].filter((at) => whole[at] === 0x0a);
  const cuts = [0, 9, whole.lastIndexOf("€") + 1, ...lineEnds.flatMap((end) => [end - 1, end, end + 1])];
  for (const cut of cuts) {
    writeFileSync(path, whole.subarray(0, cut));
    const journal = readJournal(path);
    expect(journal.rows).toHaveLength(lineEnds.slice(2).filter((end) => end <= cut).length);
    openJournal(path, journal)(rows.slice(journal.rows.length).map((row) => ({ row })));
    expect(readJournal(path)).toMatchObject({ rows, damaged: [] });
  }
});

test("a damaged line costs only its own point", async () => {
  const lines = stored.split("\n");
  const at = scratch({ "out/results.jsonl": `\ufeff${lines.with(2, '\0\0{"row":').join("\r\n")}` });
  const { stderr } = await posedge(["sweep", "--merge", "-o", at("out")]);
  expect(stderr).toContain("results.jsonl:3: warning: this line cannot be read");
  expect(stderr).toContain("1 ok, 2 failed, 1 missing");
});
