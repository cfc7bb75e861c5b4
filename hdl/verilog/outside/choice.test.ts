import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { exportVerilog, importVerilog, Simulation } from "../../index.ts";
import { Ring } from "../../sim/fixtures/ring.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { captured, opaque, run } from "./testing/designs.ts";

const PARTIAL = "module m(input [7:0] a, b, output reg [7:0] y);\nalways @(a) y = a + b; endmodule";
const imported = (text: string) => {
  const file = scratch({ "m.v": text })("m.v");
  return () => importVerilog(file);
};

/** Leaves only these programs on the PATH. */
function installed(...programs: string[]) {
  const folder = scratch()("bin");
  mkdirSync(folder);
  for (const program of programs)
    symlinkSync(
      execFileSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).trim(),
      `${folder}/${program}`,
    );
  vi.stubEnv("PATH", folder);
}

/** Icarus leaves y at 1, and synthesis makes it 3. */
function afterSettingB(make, options = {}) {
  const dut = make();
  const simulation = new Simulation(dut, options);
  dut.a.value = 1;
  simulation.advanceTo(1);
  dut.b.value = 2;
  simulation.close();
  return dut.y.value;
}

afterEach(() => void vi.unstubAllEnvs());

describe.skipIf(lacks("iverilog", "vvp", "yosys"))("the choice of engine", () => {
  test("is Icarus for Verilog that needs it, and one line says why", () => {
    const [notes, make] = [captured("warn"), imported(PARTIAL)];
    installed("yosys", "iverilog", "vvp");
    expect([afterSettingB(make), afterSettingB(make)]).toEqual([1, 1]);
    expect(notes).toEqual([expect.stringMatching(/m\.v:2:\d+: .*, so Icarus runs this design$/)]);
  });

  test("stays compiled without Icarus or when asked to, with a warning", () => {
    const [notes, make] = [captured("warn"), imported(PARTIAL)];
    expect(afterSettingB(make, { engine: "compiled" })).toBe(3);
    installed("yosys");
    expect(afterSettingB(make)).toBe(3);
    expect(notes).toEqual([
      expect.stringMatching(/may differ .* choose "icarus"/),
      expect.stringMatching(/m\.v:2:.* may differ .*apt install iverilog/s),
    ]);
  });

  test("fails with the cause and what to install, or with the simulator's own words", () => {
    const make = opaque("module m(input a); endmodule");
    expect(() => new Simulation(make(), { engine: "compiled" })).toThrow(
      'it is not for Yosys, so the engine "compiled" cannot run it',
    );
    expect(() => exportVerilog(make())).toThrow("there is no netlist to export");
    expect(opaque("module m; endmodule", { parameters: { W: "1" } })).toThrow('m has no parameter "W"');
    installed("iverilog", "vvp");
    expect(opaque("module m;\nwire = 1; endmodule")).toThrow(/m\.v:2: syntax error.*install Verilator/s);
    vi.stubEnv("PATH", "");
    expect(make).toThrow(/it is not for Yosys.*apt install iverilog/);
    expect(() => new Simulation(new Ring(), { engine: "verilator" })).toThrow("apt install verilator");
  });

  test("sees a file that has changed since the last test", () => {
    const file = scratch({ "m.v": PARTIAL })("m.v");
    expect(afterSettingB(() => importVerilog(file), { engine: "icarus" })).toBe(1);
    writeFileSync(file, PARTIAL.replace("a + b", "a + b + 4"));
    expect(afterSettingB(() => importVerilog(file), { engine: "icarus" })).toBe(5);
  });

  test("lets Icarus show what an import has inside, under the same names", () =>
    run(
      imported(`module m(input clk, input [3:0] d); reg [3:0] ram [2:5], split [0:1]; genvar i;
        always @(posedge clk) ram[d[1:0] + 2] <= d;
        always @* split[1] = d;
        generate if (1) begin wire [3:0] w = d + 1; end if (1) begin wire [3:0] w = d + 2; end
          for (i = 0; i < 2; i = i + 1) begin : lane wire b = d[i]; end endgenerate endmodule`),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        dut.d.value = 6;
        await tb.step();
        const unnamed = Object.keys(dut)
          .filter((name) => /^genblk\d+_w$/.test(name))
          .sort();
        expect(unnamed.map((name) => dut[name].value)).toEqual([7, 8]);
        expect([dut.ram.peek(4), dut.split.peek(1), dut.lane_1_b.value]).toEqual([6, 6, 1]);
      },
    ));

  test("lets a testbench drive a netlist after synthesis", () => {
    const path = scratch({ "ring.v": exportVerilog(new Ring()) });
    execFileSync("yosys", ["-q", "-p", "read_verilog ring.v; synth; write_verilog gates.v"], {
      cwd: path("."),
    });
    return run(
      () => importVerilog(path("gates.v")),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        await tb.reset(dut.rst_n);
        await tb.step(4);
        tb.expect(dut.ring, 0b0100);
      },
    );
  });
});
