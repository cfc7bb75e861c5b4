import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { elaborate, exportVerilog, importVerilog, Simulation } from "../../index.ts";
import { Dice } from "../../sim/testing/dice.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { besideIcarus } from "./testing/icarus.ts";
import { onlyOnPath } from "./testing/path.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const saved = (text, name = "a.v") => scratch({ [name]: text, "four.hex": fixture("four.hex") })(name);

/** The data changes together, and each of the `edges` by itself. */
function stepsFor(file, edges, count) {
  const dice = new Dice(1);
  const inputs = elaborate(importVerilog(file)).top.nets.filter(({ direction }) => direction === "input");
  const random = (nets) => Object.fromEntries(nets.map(({ name, width }) => [name, dice.below(2 ** width)]));
  const [clocks, data] = [true, false].map((isEdge) =>
    inputs.filter(({ name }) => edges.includes(name) === isEdge),
  );
  return Array.from({ length: count }, (_, i) =>
    random(i % 3 && clocks.length > 0 ? [dice.pick(clocks)] : data),
  );
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe.skipIf(lacks("yosys", "iverilog"))("the compiled engine has Icarus's values and prints", () => {
  test.each([
    [
      "bits that read the lower ones through a mask",
      `module m (input [3:0] a, output [3:0] y); genvar n;
      for (n = 0; n < 4; n = n + 1) assign y[n] = a[n] && !(y & (4'hf >> (4 - n))); endmodule`,
    ],
    [
      "a last label that matches anything, and assigns less than the arm before it",
      `module m (input [1:0] a, input b, output reg [3:0] y); integer i;
      always @* begin y = 0; casez (a) 2'b1?: begin for (i = 0; i < 2; i = i + 1) y[i] = b; end
      2'b??: y[3] = b; endcase end endmodule`,
    ],
    [
      "a large array that is read after a blocking write",
      `module m (input clk, w, input [6:0] a, b, input [3:0] d, output reg [3:0] y = 0); reg [3:0] r [0:127];
      integer i; initial for (i = 0; i < 128; i = i + 1) r[i] = i;
      always @(posedge clk) begin if (w) r[a & 7'h43] = d; y = r[b & 7'h43]; end endmodule`,
    ],
  ])("for %s", (_, text) => {
    const file = saved(text);
    const { ours, icarus, known, need } = besideIcarus(file, stepsFor(file, ["clk"], 300));
    expect([need, known]).toEqual([undefined, 1]);
    expect(ours).toEqual(icarus);
  });

  test.each([
    ["power-on.v", [], 30],
    ["fills.v", [], 200],
    ["simulated.v", ["clk", "r"], 600],
    ["held.v", ["clk"], 200],
    ["typed.sv", ["clk"], 60],
  ])("for %s", (name, edges, count) => {
    const file = saved(fixture(name), name);
    const { ours, icarus, known, need } = besideIcarus(file, stepsFor(file, edges, count));
    expect(need).toBeUndefined();
    expect(known).toBeGreaterThan(0.9);
    expect(ours).toEqual(icarus);
  });

  test("also when the package of Yosys parses them", () => {
    const file = saved(fixture("held.v"));
    const steps = stepsFor(file, ["clk"], 60);
    vi.stubEnv("PATH", onlyOnPath("iverilog", "vvp"));
    const { ours, icarus } = besideIcarus(file, steps);
    expect(ours).toEqual(icarus);
  }, 60_000);

  test("and so have the interpreter and the export, for latches and prints", () => {
    const file = saved(fixture("held.v"));
    const steps = stepsFor(file, ["clk"], 200);
    const { ours, icarus } = besideIcarus(file, steps, { engine: "interpreter" });
    expect(ours).toEqual(icarus);
    const exported = besideIcarus(file, steps, {}, exportVerilog(importVerilog(file)));
    expect(exported.known).toBe(1);
    expect(exported.icarus).toEqual(exported.ours);
  });
});

describe.skipIf(lacks("yosys")).each(["compiled", "interpreter"])("on the %s engine", (engine) => {
  function simulated(body) {
    const dut = importVerilog(
      saved(`module m (input clk, input [3:0] a, b, output [3:0] y);\n${body}\nendmodule`, "a.sv"),
    );
    const simulation = new Simulation(dut, { engine });
    simulation.clock(dut.clk);
    return { dut, simulation };
  }
  const COUNT = "reg [3:0] n = 0; assign y = n; always @(posedge clk) n <= n + 1;";

  test.each([
    ["always @(posedge clk) assert (n != 3);", "35: assert"],
    ['always @(posedge clk) if (n == 2) $error("two");', "25: two"],
    ["always @(posedge clk) if (n == 2) $finish;", "25: $finish was called"],
    ["always_comb below: assert (n < 2);", "15: below"],
    ["assert property (n != 4);", "35: assert"],
    ["always @(posedge clk) begin cover (n == 1); assume (n != 3); end", "35: assume"],
  ])("%s stops the run", (check, message) => {
    const { simulation } = simulated(`${COUNT} ${check}`);
    expect(() => simulation.step(10)).toThrow(
      new RegExp(`a\\.sv:2:\\d+: (assertion|assumption) failed in m at time ${message.replace("$", "\\$")}`),
    );
  });

  test("a combinational assertion sees inputs that are set together change together", () => {
    const { dut } = simulated("assign y = a; always_comb assert (a == b);");
    dut.a.value = 3;
    dut.b.value = 3;
    expect(dut.y.value).toBe(3);
    dut.a.value = 4;
    expect(() => dut.y.value).toThrow("assertion failed");
  });

  test("prints come in the middle of a long run, and from logic when their values change", () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    simulated(`${COUNT} always @(posedge clk) if (n == 9) $display("%m at %0t", $time);`).simulation.step(30);
    simulated(`${COUNT} always @* if (n[2]) $display(n[1]);`).simulation.step(9);
    expect(log.mock.calls.flat()).toEqual(["m at 95", "m at 255", "0", "1"]);
  });

  test("a latch that the clock opens takes what was set before the edge", () => {
    const { dut, simulation } = simulated("reg [3:0] q; assign y = q; always @* if (!clk) q = a;");
    dut.a.value = 5;
    simulation.step(1);
    dut.a.value = 6;
    expect(dut.y.value).toBe(5);
    simulation.step(1);
    expect(dut.y.value).toBe(6);
  });

  test("a latch keeps what it took in the middle of a long run, and at its end", () => {
    const { dut, simulation } = simulated(`reg [3:0] n = 0, q; assign y = q; always @(posedge clk) n <= n + 1;
      always @* if (n == a) q = n + b;`);
    dut.a.value = 5;
    simulation.step(9);
    expect(dut.y.value).toBe(5);
    dut.a.value = 11;
    simulation.step(2);
    dut.a.value = 0;
    dut.b.value = 1;
    expect(dut.y.value).toBe(11);
  });

  test("two drivers that disagree on a bus are reported, once", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const { dut, simulation } = simulated("assign y = a[0] ? a : 'z, y = b[0] ? b : 'z;");
    for (const [a, b] of [
      [3, 2],
      [3, 3],
      [3, 5],
      [7, 1],
    ]) {
      dut.a.value = a;
      dut.b.value = b;
      simulation.step(1);
    }
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/a\.sv:1:\d+: two drivers put different values on m\.y at time 15/),
    ]);
  });
});
