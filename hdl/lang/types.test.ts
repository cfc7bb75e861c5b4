import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";

const FIXTURES = join(import.meta.dirname, "fixtures");
/** The first line of each error. */
let errors;

beforeAll(() => {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, "-p", FIXTURES], { encoding: "utf8" });
  errors = `${stdout}${stderr}`.split("\n").filter((line) => /^\S/.test(line));
});

// The fixture marks each mistake with @ts-expect-error, which is itself an error if the mistake compiles.
test("width mismatches do not compile, and correct designs need no cast", () => {
  expect(errors.filter((line) => !line.includes("mismatches.ts("))).toEqual([]);
});

test("the first line of a width error names both widths", () => {
  const lines = readFileSync(join(FIXTURES, "mismatches.ts"), "utf8").split("\n");
  const cases = [...lines.entries()].filter(([, text]) => text.startsWith("  "));
  expect(cases.length).toBeGreaterThan(20);
  for (const [index, text] of cases) {
    const message = errors.find((line) => line.includes(`mismatches.ts(${index + 1},`))?.split(": error ")[1];
    expect(message, text).toMatch(/\b27\b.*\b13\b/);
  }
});
