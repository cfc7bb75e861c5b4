import { basename } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { importVerilog, Simulation } from "../../../index.ts";
import { lacks } from "../../../testing/external.ts";
import { scratch } from "../../../testing/scratch.ts";
import { Project } from "./project.ts";

let warn;
beforeEach(() => {
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => vi.restoreAllMocks());

const names = ({ source }) => source.files.map((path) => basename(path));

const FOLDER = {
  "rtl/alu.v": "module alu (input [`W-1:0] a, output [`W-1:0] y); assign y = a + `STEP; endmodule",
  "rtl/cpu.v":
    '`include "ops.vh"\nmodule cpu (input [`W-1:0] a, output [`W-1:0] y); alu u (a ^ `FLIP, y); endmodule',
  "rtl/old/alu_copy.v": "module alu (input a, output y); endmodule",
  "rtl/z_defines.v": "`define W 8",
  "headers/ops.vh": "`define FLIP 1",
  "sim/cpu_tb.v":
    "module cpu_tb #(parameter N = (1)) (); cpu dut (); initial forever #5 $display(“x”); endmodule",
  "sim/tb_outputs.v": "module tb_outputs (output y); cpu dut (0, y); endmodule",
  "node_modules/other.v": "module other (input a); endmodule",
};

test("a folder gives the files that its design needs, macros first", () => {
  const project = new Project([scratch(FOLDER)("")], {});
  expect(project.source.module).toBe("cpu");
  expect(names(project)).toEqual(["z_defines.v", "alu.v", "cpu.v"]);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(/alu_copy\.v also has a module alu; taking the one in .*alu\.v/),
  ]);
});

test("listed files keep their order, but for packages, and none is compiled twice", () => {
  const files = {
    "b.sv": "module b (input x); c #(p::N) u (x); d v (x); endmodule",
    "c.sv": '`include "d.sv"\nmodule c #(N = 1) (input x); endmodule',
    "d.sv": "module d (input x); endmodule",
    "p.sv": "package p; localparam N = 2; endpackage",
    "tb.sv": "module tb; b dut (); endmodule",
  };
  expect(names(new Project(Object.keys(files).map(scratch(files)), {}))).toEqual(["p.sv", "b.sv", "c.sv"]);
});

test("of several labs in one folder, a design takes the modules of its own", () => {
  const alu = "module alu (input x); endmodule";
  const at = scratch({
    "lab1/alu.v": alu,
    "lab2/parts/units.v": alu,
    "lab2/cpu.v": "module cpu (input x); alu u (x); endmodule",
  });
  expect(names(new Project([at("")], {}))).toEqual(["cpu.v", "units.v"]);
});

test("a missing module is looked for in the include folders", () => {
  const at = scratch({
    "a.v": "module a (input x); b u (x); endmodule",
    "lib/b.v": "module b (input x); endmodule",
  });
  expect(names(new Project([at("a.v")], { include: [at("lib")] }))).toEqual(["a.v", "b.v"]);
  expect(() => new Project([at("a.v")], { include: [at("nowhere")] })).toThrow(/no folder .*nowhere/);
});

test("leftovers in a folder do not hide the top module, but a rival does", () => {
  const leaf = (name) => `module ${name} (input x); endmodule `;
  const files = {
    "a.v": `module big (input x); p u (x); q v (x); endmodule ${leaf("p")}${leaf("q")}${leaf("spare")}`,
  };
  expect(new Project([scratch(files)("")], {}).source.module).toBe("big");
  expect(warn.mock.calls[0][0]).toMatch(/taking big as the top module; it does not use spare/);
  const rival = scratch({ ...files, "b.v": "module rival (input x); p u (x); endmodule" });
  expect(() => new Project([rival("")], {})).toThrow(/choose the top one, as in --top big/);
});

test.each([
  ["assign y = 4’b0001;", /a\.v:2:13: ’ \(U\+2019\) is a curly quote; type a plain ' in its place/],
  ["initial $display(“x”);", /a\.v:2:18: “ \(U\+201C\) is a curly double quote/],
  ["‘define W 8", /‘ \(U\+2018\) is a curly quote; type a backtick/],
  ["assign y = 1 – 1;", /– \(U\+2013\) is a typographic dash/],
])("a pasted character is named: %s", (line, message) => {
  const at = scratch({ "a.v": `module m (output [3:0] y); // it’s "fine’" here\n${line}\nendmodule` });
  expect(() => importVerilog(at("a.v"))).toThrow(message);
});

describe.skipIf(lacks("yosys"))("with Yosys", () => {
  function rom(path, files) {
    const at = scratch({
      "rom.v": `module rom (output [7:0] y); reg [7:0] m [0:1];\ninitial $readmemh("${path}", m); assign y = m[1]; endmodule`,
      ...files,
    });
    const dut = importVerilog(at("rom.v"));
    new Simulation(dut);
    return dut.y.value;
  }

  test("a folder imports with the user's macros", () => {
    const dut = importVerilog(scratch(FOLDER)(""), { defines: { STEP: 10 } });
    new Simulation(dut);
    expect(dut.y.value).toBe(11);
  });

  test.each(["C:/course/lab4/Prog.hex", "C:\\\\course\\\\prog.hex", "/home/student/prog.hex"])(
    "a data file from the author's disk, %s, is found nearby",
    (path) => {
      expect(rom(path, { "data/prog.hex": "11 22" })).toBe(0x22);
      expect(warn.mock.calls.flat()).toEqual([
        expect.stringMatching(/rom\.v:2: there is no file .*rog\.hex; reading .*data.prog\.hex instead/),
      ]);
    },
  );

  test("a data file that is nowhere is reported, and the memory stays as it was", () => {
    expect(rom("none.hex", {})).toBe(0);
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/rom\.v:2: there is no file none\.hex, so nothing is loaded into m/),
    ]);
  });

  test("a data file that is too long is reported", () => {
    expect(rom("prog.hex", { "prog.hex": "11\n22\n33\n44" })).toBe(0x22);
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(
        /prog\.hex:3: the file is too long for m .*words 0 to 1; its last 2 words are left out/,
      ),
    ]);
  });
});
