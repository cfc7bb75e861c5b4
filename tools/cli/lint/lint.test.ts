import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { warningsOf } from "../../../hdl/lang/testing/warnings.ts";
import { allDesigns } from "../../catalogue/index.ts";
import { resolveSettings } from "../../run/parameters.ts";
import { posedge, scratch } from "../testing/posedge.ts";
import { lint } from "./lint.ts";

const FIXTURES = join(import.meta.dirname, "fixtures");
const HDL = JSON.stringify(join(import.meta.dirname, "../../../hdl/index.ts"));

describe("the fixtures", () => {
  let report;
  beforeAll(async () => {
    report = await lint([FIXTURES]);
  });

  test.each(readdirSync(FIXTURES))("%s draws the findings that it marks, and no others", (name) => {
    const lines = readFileSync(join(FIXTURES, name), "utf8").split("\n");
    const show = (line, kind) => `${line}: ${kind}: ${lines[line - 1].trim()}`;
    const marked = lines.flatMap(
      (text, i) =>
        /\/\/ finds: (.*)/
          .exec(text)
          ?.slice(1)
          .map((kind) => show(i + 1, kind)) ?? [],
    );
    const found = report.findings.filter(({ file }) => basename(file) === name);
    expect(found.map(({ line, kind }) => show(line, kind))).toEqual(marked);
  });

  test.each([
    "write this.a.or(this.b)",
    "write mux(a, …, …)",
    "write when(this.a.not(), () => …)",
    "write when(d.ne(e), () => …)",
    'write this.fsm.is("Idle")',
    "write q.next(d)",
    "write y.assign(1)",
    "write dut.done.value",
    "write await tb.step(5)",
    "write 0x80000000n",
    "write row.lanes.at(i)",
    "write when(equal(row, out), () => …)",
    "write q.bit(i).next(clk)",
    "write y.slice(3, 0).assign(1)",
    'did you mean "valid"?',
  ])("a finding says: %s", (advice) => {
    expect(report.findings.map(({ message }) => message)).toContainEqual(expect.stringContaining(advice));
  });

  test("a module that needs parameters is left out, and said to be", () => {
    expect([report.built, report.skipped]).toEqual([["Plain"], ["Sized"]]);
  });
});

test("files that cannot be checked or built are findings, and the rest are still checked", async () => {
  const module = (name, body) =>
    `import { input, Module } from ${HDL};\nexport class ${name} extends Module {\n  a = input(1);\n  build() { ${body} }\n}\n`;
  const path = scratch({
    "a-exits.ts": module("Exits", "process.exit(0);"),
    "b-throws.ts": module("Throws", 'throw new Error("boom");'),
    "c-syntax.ts": "const a = (;\n",
    "d-import.ts": 'import { A } from "./nowhere.ts";\n',
    "e-aliased.ts": 'import { bit } from "@signals";\nif (bit) console.log();\n',
    "f-windows.ts": `\ufeff${module("Windows", "").replaceAll("\n", "\r\n")}`,
    "signals.ts": `import { input } from ${HDL};\nexport const bit = input(1);\n`,
    "tsconfig.json":
      '{ // a comment\n "compilerOptions": { "strict": false, "paths": { "@signals": ["./signals.ts"] } } }',
  });
  const { status, stdout } = await posedge(["lint", path("")]);
  expect(stdout.split("\n").map((line) => line.replace(path(""), "").replace(/^[\\/]/, ""))).toEqual([
    "a-exits.ts:2:1: not built: Exits, or the file it is in, ends the process",
    "b-throws.ts:4:19: not built: Throws: boom",
    "c-syntax.ts:1:12: syntax: Expression expected.",
    'd-import.ts:1:19: import: cannot find "./nowhere.ts"',
    "e-aliased.ts:2:5: signal as condition: to JavaScript bit is always true; write bit.value",
    "f-windows.ts:3:7: unused input: nothing reads Windows.a",
    "6 findings in 7 files; 1 module elaborated",
    'If a line is as you mean it, end it with "// on purpose".',
    "",
  ]);
  expect(status).toBe(1);
});

test("a clean file gives status 0, and bad input 2", async () => {
  const path = scratch({
    "clean.js": "export const a = 1;\n",
    "a.v": "",
    "alone.ts": 'import { input } from "posedge";\n',
  });
  const clean = await posedge(["lint", "--json", path("clean.js")]);
  expect([clean.status, JSON.parse(clean.stdout)]).toEqual([
    0,
    { findings: [], files: 1, built: [], skipped: [] },
  ]);
  for (const [name, message] of [
    ["none.ts", /there is no file or folder/],
    ["a.v", /is not a TypeScript or JavaScript file/],
    ["alone.ts", /alone\.ts:1:23: cannot find the package "posedge" from here; run `npm install`/],
  ]) {
    const { status, stderr } = await posedge(["lint", path(name)]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
});

// Most of them need parameters, so `posedge lint modules` does not elaborate them.
test("the catalogue's cores and units draw no warning", async () => {
  for (const design of await allDesigns())
    expect(warningsOf(await design.build(resolveSettings(design, {}))), design.name).toEqual([]);
});
