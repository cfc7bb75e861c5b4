import { spawnSync } from "node:child_process";
import { existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratch } from "./testing/benches.ts";
import { claimDefaultPath, claimPath } from "./wave-path.ts";

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const SCRIPT = fileURLToPath(new URL("fixtures/script.ts", import.meta.url));

function runScript(...args) {
  const cwd = dirname(scratch("any"));
  const result = spawnSync(process.execPath, ["--import", TSX, SCRIPT, ...args], { cwd, encoding: "utf8" });
  const dumps = readdirSync(cwd, { recursive: true }).filter((file) => file.endsWith(".vcd"));
  return { ...result, dumps: dumps.sort().map((file) => readFileSync(join(cwd, file), "utf8")) };
}

test("a plain script runs its testbenches in turn, and reports", () => {
  const { stdout, stderr, status, dumps } = runScript();
  expect(stdout).toMatch(
    /^count is 3\npass {2}counts\ncount is 3\nFAIL {2}counts\n +Counter.count is 3, expected 4\n/,
  );
  expect(stdout).toMatch(
    /Waves: .*counts-2.vcd\n +at .*script.ts:\d+:\d+\n\nFAIL {2}ends early\n.*nothing will ever settle/,
  );
  expect(stdout).toMatch(/\n1 passed, 2 failed\n$/);
  expect([stderr, status, dumps.length]).toEqual(["", 1, 3]);
});

test("process.exit leaves the waves up to that moment", () => {
  const { status, dumps } = runScript("exit");
  expect(status).toBe(7);
  expect(dumps[0]).toMatch(/#995\n1a\n$/);
});

test.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"])("%s leaves whole records", (name) => {
  const { signal, stderr, dumps } = runScript(name);
  expect([signal, stderr]).toEqual([name, ""]);
  expect(dumps[0]).toMatch(/#995\n1a\n[\s\S]*#\d+\n[01]a\n$/);
});

test.skipIf(!existsSync("/dev/full"))("output to a full disk ends without a stack trace", () => {
  const { status, stderr } = spawnSync(process.execPath, ["--import", TSX, SCRIPT], {
    cwd: dirname(scratch("any")),
    encoding: "utf8",
    stdio: ["ignore", openSync("/dev/full", "w"), "pipe"],
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^cannot write the output: .*no space left.*\n$/),
  ]);
});

test("no two testbenches get the same file", () => {
  const claim = (name, file) => claimDefaultPath(name, file).replaceAll("\\", "/");
  expect([
    claim("A/b: é?", "x/u.test.ts"),
    claim("a b é", "x/u.test.ts"),
    claim("a b é", "y/u.test.ts"),
    claim("../..", "../u.ts"),
  ]).toEqual([
    "waves/x/u.test/a-b-é.vcd",
    "waves/x/u.test/a-b-é-2.vcd",
    "waves/y/u.test/a-b-é.vcd",
    "waves/_/u/testbench.vcd",
  ]);
  expect(() => claimPath("other", "waves/y/u.test/a-b-é.vcd")).toThrow(
    '"a b é" and "other" would both write',
  );
});

const RUNNERS = fileURLToPath(new URL("fixtures/runners.ts", import.meta.url));
const declared = (how) =>
  spawnSync(process.execPath, ["--import", TSX, "--test-reporter=tap", RUNNERS, how], { encoding: "utf8" });

test("inside node:test, a failing testbench fails the test that awaits it", () => {
  const { stdout, status } = declared("node:test");
  expect([status, stdout.match(/^(not )?ok .*/gm)]).toEqual([1, ["not ok 1 - bad", "ok 2 - good"]]);
  expect(stdout).toContain("Counter.count is 0, expected 1");
});

test("a script that awaits its testbenches runs them all, and a check that fails late counts", () => {
  const { stdout, status } = declared("awaited");
  expect([status, stdout.match(/^FAIL.*|^pass.*0/gm)]).toEqual([
    1,
    ["FAIL  expects 1", "pass  expects 0", "FAIL  expects 2"],
  ]);
});

test("process.exit(0) is no pass for the testbenches that never ran", () => {
  expect(declared("exit")).toMatchObject({ status: 1, stderr: expect.stringContaining('"expects 1"') });
});
