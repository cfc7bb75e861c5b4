import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { posedge, scratch } from "../testing/posedge.ts";

const loop = (count) => `li $t0, ${count}\nloop: addiu $t0, $t0, -1\nbnez $t0, loop\n`;
const read = (path) => readFileSync(path, "utf8");
const sweep = (...args) => posedge(["sweep", "--jobs", "1", ...args]);
const reported = (at, folder = "out") => JSON.parse(read(at(`${folder}/results.json`))).rows;
const storedIds = (path) => [...read(path).matchAll(/^\{"row":\{"id":"(\w+)".*\}\n/gm)].map(([, id]) => id);

test("runs every combination, and records failures without stopping", async () => {
  const at = scratch({
    "in/bad.s": "frobnicate $t0\n",
    "in/endless.s": "a: nop\nj a\n",
    "in/loop.s": loop(5),
    "in/wrong.s": "li $v0, 5\nsyscall\nmove $a0, $v0\nli $v0, 17\nsyscall\n",
    "in/notes.txt": "not a program",
    input: "3\n",
  });
  const { status, stdout, stderr } = await sweep(
    ...[at("in"), "--core", "single-cycle,pipeline", "--set", "forwarding=on,off", "--max-cycles", "500"],
    ...["--input", at("input"), "-o", at("out")],
  );
  expect(status).toBe(1);
  expect(stderr).toContain("3 ok, 9 failed, 0 missing");
  expect(stderr).not.toContain("\r");
  const rows = reported(at);
  expect(rows.slice(0, 4).map((row) => row.error)).toEqual([
    expect.stringMatching(/bad\.s:1:.*unknown instruction/),
    expect.stringContaining("still running after 500 cycles"),
    undefined,
    "the program ended with exit code 3",
  ]);
  const loops = rows.filter((row) => row.program === "loop.s");
  expect(loops.map((row) => [row.configuration, row.metrics.instructions])).toEqual([
    ["single-cycle", 11],
    ["pipeline forwarding=true", 11],
    ["pipeline forwarding=false", 11],
  ]);
  const alone = await posedge([
    "run",
    at("in/loop.s"),
    "--core",
    "pipeline",
    "--set",
    "forwarding=off",
    "--json",
  ]);
  expect(loops[2].metrics.cycles).toBe(JSON.parse(alone.stdout).cycles);
  expect(loops[2].metrics.cycles).toBeGreaterThan(loops[1].metrics.cycles);
  expect(stdout).toMatch(/^single-cycle +- +- +-$/m);
  expect(read(at("out/ipc.svg"))).toContain(">failed<");
});

test("resumes a pool's work after Ctrl-C and a cut line, and runs only a program that changed", async () => {
  const at = scratch({ "a.s": loop(2), "b.s": loop(3), "c.s": loop(2_000_000_000) });
  const args = [
    at("a.s"),
    at("b.s"),
    at("c.s"),
    "--core",
    "single-cycle",
    "--max-cycles",
    "1e12",
    "-o",
    at("out"),
  ];
  const journal = at("out/results.jsonl");
  const main = fileURLToPath(new URL("../main.ts", import.meta.url));
  const child = spawn(process.execPath, ["--import", "tsx", main, "sweep", "-j", "2", ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await vi.waitFor(() => expect(storedIds(journal)).toHaveLength(2), { timeout: 150_000, interval: 20 });
  child.kill("SIGINT");
  await once(child, "exit");
  if (process.platform !== "win32") expect(child.exitCode).toBe(130);
  const before = storedIds(journal);
  expect(before).toHaveLength(2);

  writeFileSync(journal, read(journal).slice(0, -30));
  writeFileSync(at("a.s"), `# only a comment\n${loop(2)}`);
  writeFileSync(at("c.s"), loop(4));
  expect(await sweep(...args)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^2 to run, 1 already stored\n3 ok/),
  });
  expect(storedIds(journal)).toEqual([...before, expect.any(String)]);
  expect(reported(at).map((row) => row.metrics.instructions)).toEqual([5, 7, 9]);

  const finished = read(journal);
  expect((await sweep(...args)).stderr).toContain("0 to run, 3 already stored");
  expect(read(journal)).toBe(finished);
});

test("shards share out the points, and merge into the whole sweep", async () => {
  const at = scratch({ "in/a.s": loop(1), "in/b.s": loop(2), "in/c.s": loop(3) });
  const args = [at("in"), "--core", "single-cycle"];
  expect((await sweep(...args, "--shard", "1/2", "-o", at("out"))).status).toBe(0);
  expect(readdirSync(at("out"))).toEqual(["shard-1-of-2.jsonl"]);
  expect(await sweep("--merge", "-o", at("out"))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("missing: b.s on single-cycle"),
  });

  await sweep(...args, "--shard", "2/2", "-o", at("elsewhere"));
  for (let again = 0; again < 2; again++) {
    expect((await sweep("--merge", at("out"), at("elsewhere"), "-o", at("out"))).status).toBe(0);
    expect(storedIds(at("out/results.jsonl"))).toHaveLength(3);
  }
  expect(reported(at).map((row) => `${row.program} ${row.metrics.cycles}`)).toEqual([
    "a.s 3",
    "b.s 5",
    "c.s 7",
  ]);
  expect((await sweep(...args, "-o", at("out"))).stderr).toContain("0 to run");
});

test("a failed point stays failed until it is retried", async () => {
  const at = scratch({ "a.s": loop(1) });
  const args = [at("a.s"), "--core", "pipeline-bare", "--schedule", "-o", at("out")];
  await sweep(...args);
  const journal = at("out/results.jsonl");
  writeFileSync(journal, read(journal).replace('"status":"ok"', '"status":"failed","error":"out of memory"'));
  expect(await sweep(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining("out of memory") });
  expect((await sweep(...args, "--retry-failed")).status).toBe(0);
  expect(reported(at)).toMatchObject([{ status: "ok", scheduled: true }]);
  expect(reported(at)[0].warning).toBeUndefined();
});

test.each([
  [["--core", "pipelin"], 'did you mean "pipeline"'],
  [["--core", "pipeline", "--set", "latncy=1"], 'did you mean "latency"'],
  [["--core", "pipeline", "--set", "latency=1,1000"], 'latency cannot be "1000"'],
  [["--set", "queueDepth=2,,4"], "empty item"],
  [["--shard", "0/2"], "i from 1 to n"],
  [["--shard", "3/2"], "i from 1 to n"],
  [["--chart", "../x"], "Name a column"],
  [["--study", "robs"], 'did you mean "rob"'],
  [["--study", "rob", "--core", "pipeline"], "cannot be used with"],
  [["no such.s"], "cannot read no such.s"],
  [["--merge"], "a.s:1: this is not a file of sweep results"],
])("refuses %j before writing anything", async (args, message) => {
  const at = scratch({ "a.s": loop(1) });
  const { status, stderr } = await sweep(at("a.s"), ...args, "-o", at("out"));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(existsSync(at("out"))).toBe(false);
});

test("refuses an output that cannot be written, or that holds something else", async () => {
  const at = scratch({ "a.s": loop(1), "out/results.jsonl": '{"mine":1}' });
  const run = (output) => sweep(at("a.s"), "--core", "single-cycle", "-o", at(output));
  expect(await run("a.s/out")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: cannot write .*: part of the path is a file, not a directory\n$/),
  });
  expect((await run("out")).stderr).toContain("this is not a file of sweep results");
  expect(read(at("out/results.jsonl"))).toBe('{"mine":1}');
});

test("warns when rows of another sweep leave the reports, and not when a sweep only grows", async () => {
  const at = scratch({ "a.s": loop(2), "b.s": loop(3) });
  const run = async (...names) =>
    (await sweep(...names.map(at), "--core", "single-cycle", "-o", at("out"))).stderr.match(/^warning.*/gm);
  expect([await run("a.s"), await run("a.s", "b.s")]).toEqual([null, null]);
  expect(await run("b.s")).toEqual([expect.stringMatching(/different sweep.*its a\.s on single-cycle$/)]);
});

test("a rate of nothing is left out, and its point is stored whole", async () => {
  const at = scratch({ "straight.s": "li $v0, 10\nsyscall\n" });
  await sweep(at("straight.s"), "--core", "tomasulo", "-o", at("out"));
  expect(reported(at)[0].metrics).not.toHaveProperty("mispredictionRate");
  expect(await sweep("--merge", "-o", at("out"))).toMatchObject({ status: 0 });
});
