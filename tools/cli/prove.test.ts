import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { noSolver } from "../../hdl/formal/testing/solver.ts";
import { posedge, scratch } from "./testing/posedge.ts";

const root = resolve(import.meta.dirname, "../..");

const COUNTER = `module counter #(parameter NEVER = 12) (input clk, en, output reg [3:0] n = 0);
  always @(posedge clk) if (en) n <= n == 9 ? 0 : n + 1;
\`ifdef FORMAL
  always @(posedge clk) assert(n != NEVER);
  always @(posedge clk) assert(n < 10);
\`endif
endmodule`;

const less = (expression) =>
  `module less(input [7:0] a, b, output y); wire [7:0] d = a - b; assign y = ${expression}; endmodule`;

const TABLE = `import { always, assert, bundle, input, memory, Module, posedge, reg, regArray } from "posedge";
export class Table extends Module<{ key: number }> {
  clk = input(1);
  request = input(bundle({ valid: 1, at: 2 }));
  inner = { seen: reg(40) };
  entries = regArray(4, bundle({ tag: 3 }));
  ram = memory(4, 8);
  build() {
    const { request, inner, entries, ram } = this;
    always(posedge(this.clk), () => {
      inner.seen.next(inner.seen);
      entries.at(0).tag.next(0);
      ram.write(0, 0);
      const match = entries.at(request.at).tag.eq(5).and(ram.read(request.at).eq(this.params.key));
      assert(request.valid.and(match).and(inner.seen.all()).not(), "no match");
    });
  }
}`;

const prove = (...args) => posedge(["prove", "--timeout", "170", ...args]);

/** Runs a testbench as a script, in a project that has the package. */
function runKept(path, file) {
  const paths = { posedge: [join(root, "hdl/index.ts")] };
  writeFileSync(path("tsconfig.json"), JSON.stringify({ compilerOptions: { paths, target: "es2022" } }));
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", "tsx", file], {
    cwd: path("."),
    encoding: "utf8",
  });
  return { status, output: stdout + stderr };
}

function project(files) {
  const path = scratch({ ...files, "package.json": '{ "type": "module" }' });
  symlinkSync(join(root, "node_modules"), path("node_modules"), "junction");
  return path;
}

describe.skipIf(noSolver)("posedge prove", () => {
  test("exits with 0 if all is proved, 1 on a failure, and 3 if something is undecided", async () => {
    const counter = scratch({ "counter.v": COUNTER })("counter.v");
    expect(await prove(counter)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^proved .*counter\.v:4.*2 proved\.\n$/s),
    });
    expect(await prove(counter, "--set", "NEVER=7", "--depth", "5")).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/^holds to depth 5/),
    });
    const { status, stdout } = await prove(counter, "--set", "NEVER=2", "--json");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        status: "failed",
        properties: [
          { status: "failed", trace: { inputs: [{ en: "0x1" }, { en: "0x1" }, {}] } },
          { status: "proved" },
        ],
      },
    ]);
  });

  test("--equals finds an input on which two designs differ, as a testbench that passes once they do not", async () => {
    const right = "$signed(a) < $signed(b)";
    const path = project({ "mine.v": less("d[7]"), "reference.v": less(right) });
    const flags = [
      "--equals",
      path("reference.v"),
      "--testbench",
      path("tests/kept.ts"),
      "--vcd",
      path("kept.vcd"),
    ];
    expect(await prove(path("mine.v"), ...flags)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\na +\|\w+\nb +\|\w+\ndesign\.y .*\nreference\.y/),
    });
    expect(readFileSync(path("kept.vcd"), "utf8")).toContain("$scope module reference");
    expect(runKept(path, "tests/kept.ts")).toMatchObject({
      status: 1,
      output: expect.stringContaining("less.y"),
    });

    writeFileSync(path("mine.v"), less("a[7] == b[7] ? d[7] : a[7]"));
    expect(runKept(path, "tests/kept.ts").status).toBe(0);
    expect(await prove(path("mine.v"), ...flags)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("no run to write"),
    });
  });

  test("a kept testbench sets the state that a failure needs, through the design's fields", async () => {
    const path = project({
      "table.ts": TABLE.replace('"posedge"', JSON.stringify(join(root, "hdl/index.ts"))),
    });
    const { stdout } = await prove(path("table.ts"), "--set", "key=77", "--testbench", path("kept.ts"));
    expect(stdout).toContain("inner_seen = 0xffffffffff");
    expect(runKept(path, "kept.ts")).toMatchObject({
      status: 1,
      output: expect.stringContaining("at time 5: no match"),
    });
  });

  test("bad input exits with 2, and overwrites nothing", async () => {
    const counter = scratch({ "counter.v": COUNTER })("counter.v");
    expect(await prove("lookahead-alu")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("nothing to prove"),
    });
    expect((await prove(counter, "--set", "NEVER=2", "--vcd", counter)).status).toBe(2);
    expect(readFileSync(counter, "utf8")).toBe(COUNTER);
  });
});
