import { afterEach, describe, expect, test, vi } from "vitest";
import { importVerilog, Simulation } from "../index.ts";
import { lacks } from "../testing/external.ts";
import { scratch } from "../testing/scratch.ts";

/** `line` is line 2. Gives the warnings, and `y` after two cycles of reset and three more. */
function run(line, options) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const text = `module m (input clk, rst, input [1:0] a, output reg [3:0] y); reg u; reg [1:0] s;\n${line}\nendmodule`;
  const dut = importVerilog(scratch({ "m.v": text })("m.v"));
  const simulation = new Simulation(dut, options);
  simulation.clock(dut.clk);
  dut.a.value = 3;
  dut.rst.value = 1;
  simulation.step(2);
  dut.rst.value = 0;
  simulation.step(3);
  const y = simulation.bitsOf(simulation.netOf(dut.y, "y"));
  simulation.close();
  return { y, warnings: warn.mock.calls.flat() };
}

const HOLD = "always @(posedge clk) begin u <= u; s <= s; end";
const DIFFERENT = [
  [`${HOLD} always @(posedge clk) if (!u) y <= 1; else y <= 2;`, "m.u .*without a reset"],
  [`${HOLD} always @* case (s & a) 0: y = 1; default: y = 2; endcase`, "m.s "],
  [`${HOLD} always @* case (s ^ a) 0, 1: y = 3; 2: y = 4; 3: y = 1; default: y = 2; endcase`, "m.s "],
  [`${HOLD} always @* casex ({s, a}) 4'b1x11: y = 2; default: y = 1; endcase`, "m.s "],
  [
    `${HOLD} function [3:0] f(input c); if (!c) f = 1; else f = 2; endfunction always @(posedge clk) y <= f(u);`,
    "m.u ",
  ],
  ["wire w = a[0] ? 1'bx : 1'b0; always @(posedge clk) if (!w) y <= 1; else y <= 2;", "an x in the source"],
  ["wire [2:0] v = 0; always @(posedge clk) if (!v[a]) y <= 1; else y <= 2;", "a read outside v"],
  ["reg r [0:3]; initial r[0] = 0; always @(posedge clk) if (!r[a]) y <= 1; else y <= 2;", "word 3 of m.r"],
  ["wire w; always @(posedge clk) if (!w) y <= 1; else y <= 2;", "w, which nothing drives"],
  ["wire w = rst ? a[0] : 1'bz; always @(posedge clk) if (!w) y <= 1; else y <= 2;", "a z in the source"],
  [
    "localparam N = 1'bx; wire w = a[0] ? N : 1'b0; always @(posedge clk) if (!w) y <= 1; else y <= 2;",
    "the x in N",
  ],
  [`${HOLD} initial u = 1'bx; always @(posedge clk) if (!u) y <= 1; else y <= 2;`, "m.u "],
  ["reg r [0:4]; initial r[4] = 0; always @(posedge clk) if (!r[a]) y <= 1; else y <= 2;", "word 3 of m.r"],
  ["initial y = 2; always @(posedge clk) u <= !u; always @(posedge u) y <= 1;", "m.u "],
  ["always @(posedge clk) if (a / rst) y <= 1; else y <= 2;", "a division by zero"],
];

describe.skipIf(lacks("yosys"))("a branch on X in compiled Verilog", () => {
  afterEach(() => vi.restoreAllMocks());

  test.each(DIFFERENT)("gets one line in %s", (line, source) => {
    const { y, warnings } = run(line);
    expect(y).toBe("0001");
    expect(warnings).toEqual([
      expect.stringMatching(
        `m.v:${line.includes("function") ? 1 : 2}:.*m.y is 1 here and 2 in .*${source}.*x: false`,
      ),
    ]);
  });

  test.skipIf(lacks("iverilog")).each(DIFFERENT)("takes the other arm in Icarus, in %s", (line) => {
    expect(run(line, { engine: "icarus", x: true }).y).toBe("0010");
  });

  test.each([
    "always @(posedge clk) if (rst) y <= 0; else if (y == 0) y <= 1;",
    "always @(posedge clk) begin if (!u) y <= 1; else y <= 2; if (rst) {u, y} <= 0; end",
    `${HOLD} always @(posedge clk) if (u) y <= 2; else y <= 1;`,
    `${HOLD} always @(posedge clk) y <= u ? 2 : 1;`,
    `${HOLD} always @* casez ({s, a}) 4'b??11: y = 1; default: y = 2; endcase`,
    "wire w = rst ? 1'b1 : 1'bz; assign w = rst ? 1'bz : 1'b0; always @(posedge clk) if (!w) y <= 1; else y <= 2;",
    "always @(negedge clk) y <= a[0];",
  ])("is quiet where known values are equal, as in %s", (line) => {
    expect(run(line)).toEqual({ y: "0001", warnings: [] });
  });

  test.each([
    ["initial y = 0; always @(negedge clk) y <= y + 1;", "m.y is 1 here and 2 in .* clock steps from X to 0"],
    ["initial y = 'sh8 >>> 4;", "'sh8 is positive here"],
  ])("has a relative in %s", (line, warning) => {
    expect(run(line).warnings).toEqual([expect.stringMatching(`m.v:2:.*${warning}`)]);
  });

  test("is found late in a run, and the run goes on to its end", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const text = `module m (input clk, output reg [31:0] n = 0, output reg y = 0); reg u;
      always @(posedge clk) begin n <= n + 1; u <= u; if (n == 3000) if (!u) y <= 1; end endmodule`;
    const dut = importVerilog(scratch({ "m.v": text })("m.v"));
    const simulation = new Simulation(dut);
    simulation.clock(dut.clk);
    expect([simulation.step(1_000_000), dut.n.value]).toEqual([1_000_000, 1_000_000]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("m.y is 1 here and 0 in")]]);
  });

  test("is quiet with { x: false }", () => {
    expect(run(DIFFERENT[0][0], { x: false })).toEqual({ y: "0001", warnings: [] });
  });
});
