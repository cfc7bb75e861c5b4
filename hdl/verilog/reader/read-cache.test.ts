import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { elaborate, exportVerilog, importVerilog, Simulation } from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import * as notes from "./notes.ts";
import * as reader from "./read.ts";

const FILES = {
  "top.v": `\`include "step.vh"
module top #(parameter P = 0) (input clk, output [7:0] y);
  reg [7:0] rom [0:0];
  reg [7:0] stages [0:1];
  initial $readmemh({"rom", ".hex"}, rom);
  wire [7:0] z;
  part u (z);
  always @(posedge clk) begin stages[0] <= y; stages[1] <= stages[0]; end
  assign y = rom[0] + \`STEP + P + z \`ifdef MORE + 100 \`endif;
endmodule`,
  "include/step.vh": "`define STEP 1",
  "include/rom.hex": "02",
  "part.v": "module part (output [7:0] z); assign z = 4; endmodule",
};

/** `y` imports the project, and gives its output and whether Yosys was needed. */
function project() {
  const at = scratch(FILES);
  vi.stubEnv("POSEDGE_CACHE", at("cache"));
  const read = vi.spyOn(reader, "readProject");
  const load = (options = {}) => importVerilog(at("top.v"), { include: [at("include")], ...options });
  const y = (options = {}) => {
    read.mockClear();
    const dut = load(options);
    new Simulation(dut);
    return [dut.y.value, read.mock.calls.length > 0 ? "read" : "cached"];
  };
  expect([y(), y()]).toEqual([
    [7, "read"],
    [7, "cached"],
  ]);
  return { at, y, load };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe.skipIf(lacks("yosys"))("the cache of imports", () => {
  test.each([
    ["a module", "part.v", FILES["part.v"].replace("4", "5"), 8],
    ["an included file", "include/step.vh", "`define STEP 3", 9],
    ["which file is included", "step.vh", "`define STEP 4", 10],
    ["a data file", "include/rom.hex", "06", 11],
    ["which data file is read", "rom.hex", "07", 12],
  ])("notices a change of %s", (_, name, text, value) => {
    const { at, y } = project();
    writeFileSync(at(name), text);
    expect(y()).toEqual([value, "read"]);
    expect(y()).toEqual([value, "cached"]);
  });

  test("is passed by where a macro names an included file", () => {
    const { at, y } = project();
    const include = `\`define FILE "${at("include/step.vh")}"\n\`include \`FILE`;
    writeFileSync(at("top.v"), FILES["top.v"].replace(/.*/, include));
    expect(y()).toEqual([7, "read"]);
    writeFileSync(at("include/step.vh"), "`define STEP 3");
    expect(y()).toEqual([9, "read"]);
  });

  test("keeps other parameters and macros apart", () => {
    const { y } = project();
    expect(y({ parameters: { P: 10 } })).toEqual([17, "read"]);
    expect(y({ defines: { MORE: "" } })).toEqual([107, "read"]);
    expect(y()).toEqual([7, "cached"]);
  });

  test.skipIf(process.platform === "win32")("notices another Yosys", () => {
    const { at, y } = project();
    const yosys = execFileSync("sh", ["-c", "command -v yosys"], { encoding: "utf8" }).trim();
    vi.stubEnv("PATH", `${at("")}:${process.env.PATH}`);
    for (const version of ["1", "22"]) {
      writeFileSync(at("yosys"), `#!/bin/sh\n# ${version}\nexec "${yosys}" "$@"`, { mode: 0o755 });
      expect([y()[1], y()[1]]).toEqual(["read", "cached"]);
    }
  });

  test("makes the notes again", () => {
    const { at, y } = project();
    vi.spyOn(console, "warn").mockImplementation(() => {});
    rmSync(at("include/rom.hex"));
    expect(y()).toEqual([5, "read"]);
    const note = vi.spyOn(notes, "note");
    expect(y()).toEqual([5, "cached"]);
    expect(note.mock.calls.map(([line]) => line)).toEqual([expect.stringContaining("no file rom.hex")]);
  });

  test("replaces a damaged entry", () => {
    const { at, y } = project();
    const entry = join(at("cache/imports"), readdirSync(at("cache/imports"))[0]);
    truncateSync(entry, readFileSync(entry).length >> 1);
    expect([y()[1], y()[1]]).toEqual(["read", "cached"]);
  });

  test("gives the fields, the places and the export that reading does", () => {
    const { at, load } = project();
    rmSync(at("cache"), { recursive: true });
    const [read, cached] = [load(), load()].map((dut) => {
      const text = exportVerilog(dut);
      const simulation = new Simulation(dut);
      simulation.clock(dut.clk);
      simulation.step(2);
      const places = elaborate(dut).nets.map(({ origin }) => origin.locate()?.line);
      return {
        text,
        places,
        keys: Object.keys(dut),
        values: [dut.u.z.value, dut.rom.peek(0), dut.stages.peek(1)],
      };
    });
    expect(cached).toEqual(read);
    expect(cached.values).toEqual([4, 2, 7]);
    expect(cached.places).toContain(6);
  });

  test("takes an expression of any depth", () => {
    const text = `module deep (input [15:0] a, output reg [15:0] y); integer i;
      always @* begin y = a; for (i = 0; i < 5000; i = i + 1) y = y * 3 + a; end endmodule`;
    const at = scratch({ "deep.v": text });
    vi.stubEnv("POSEDGE_CACHE", at("cache"));
    const read = vi.spyOn(reader, "readProject");
    importVerilog(at("deep.v"));
    importVerilog(at("deep.v"));
    expect(read).toHaveBeenCalledTimes(1);
  });
});
