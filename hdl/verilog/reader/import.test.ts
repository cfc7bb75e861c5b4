import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { importVerilog, input, Module, output, Simulation, VcdWriter } from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";

const COUNTER = `module step #(parameter BY = 1) (input [7:0] a, output [7:0] y); wire [7:0] sum = a + BY, same = ~sum; assign y = ~same; endmodule
module counter #(parameter BY = 1) (input clk, output [7:0] count);
  reg [7:0] state = 5, unread = 0;
  reg [7:0] log [1:4];
  wire [7:0] next;
  step #(BY) adder (state, next);
  assign count = state;
  always @(posedge clk) begin state <= next; unread <= unread - 1; log[state[1:0]] <= next; end
endmodule
`;

const saved = (text, name = "a.v") => scratch({ [name]: text })(name);

function simulated(files, options) {
  const dut = importVerilog(files, options);
  new Simulation(dut);
  return dut;
}

describe.skipIf(lacks("yosys"))("an imported module", () => {
  test("has its registers, memories and instances as fields", () => {
    const dut = importVerilog(pathToFileURL(saved(COUNTER)), { parameters: { BY: 2 } });
    const simulation = new Simulation(dut);
    simulation.clock(dut.clk);
    simulation.step(2);
    expect([dut.count.value, dut.adder.y.value, dut.unread.value]).toEqual([9, 11, 254]);
    expect([dut.log.peek(1), dut.log.peek(3), dut.adder.params]).toEqual([7, 9, { BY: 2 }]);
    dut.state.value = 100;
    simulation.step(1);
    expect(dut.count.value).toBe(102);
    simulation.force(dut.next, 33);
    simulation.step(1);
    expect(dut.count.value).toBe(33);
    simulation.release(dut.next);
    simulation.force(dut.adder.sum, 44);
    simulation.step(1);
    expect(dut.count.value).toBe(44);
  });

  test("is a child, as a field or made in build(), and its names are in the waves", () => {
    const at = scratch({ "a.v": COUNTER });
    class Pair extends Module {
      clk = input(1);
      sum = output(8);
      slow = importVerilog(at("a.v"));
      build() {
        this.sum.assign(this.slow.count.add(importVerilog(at("a.v"), { parameters: { BY: 10 } }).count));
      }
    }
    const dut = new Pair();
    const simulation = new Simulation(dut);
    const waves = new VcdWriter(simulation, at("a.vcd"));
    simulation.clock(dut.clk);
    simulation.step(3);
    waves.close();
    expect(dut.sum.value).toBe(8 + 35);
    expect(readFileSync(at("a.vcd"), "utf8")).toMatch(
      /module slow .* state .* log_4 .*module adder .*module counter /s,
    );
  });

  test.each([
    [{ inputs: { clk: 1 }, outputs: { count: 8 }, internals: { log: [5, 8], adder: { y: 8 } } }, undefined],
    [
      { outputs: { count: 4 } },
      "counter.count is declared as an output of 4 bits, but in the Verilog it is an output of 8 bits",
    ],
    [{ inputs: { count: 8 } }, "declared as an input of 8 bits, but in the Verilog it is an output"],
    [{ internals: { adder: { y: [2, 8] } } }, "step.y is declared as a memory of 2 words"],
    [{ inputs: { clck: 1 } }, /has no "clck".*"clk"/],
    [{ parameters: { BYE: 1 } }, /counter has no parameter "BYE".*"BY"/],
    [{ top: "countr" }, /has no module "countr".*"counter"/],
  ])("is checked against %j", (options, message) => {
    const attempt = expect(() => importVerilog(saved(COUNTER), options));
    if (message) attempt.toThrow(message);
    else attempt.not.toThrow();
  });

  test.each([
    [-3, 2n ** 72n - 3n],
    [2n ** 70n, 2n ** 70n],
    [-(2 ** 40), 2n ** 72n - 2n ** 40n],
    ["8'hf0", 0xf0n],
    ['a";\n', 0x61223b0an],
    [true, 1n],
  ])("takes the parameter %s", (P, expected) => {
    const file = saved("module m #(parameter P = 0) (output [71:0] y); assign y = P; endmodule");
    expect(simulated(file, { parameters: { P } }).y.value).toBe(expected);
  });

  test("comes from several files, includes and images, as Windows saves them", () => {
    const windows = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const at = scratch({
      "rtl/top.v": windows(
        '`include "..\\\\inc\\\\one.vh"\nmodule top (output [7:0] y, z);\n rom a (`ONE, y); beside b (z);\nendmodule',
      ),
      "rtl/beside.v": "\ufeffmodule beside (output [7:0] z); assign z = `TWO; endmodule",
      "inc/one.vh": Buffer.from('// caf\xe9\r\n`include "two.vh"\r\n`define ONE 1\'b1', "latin1"),
      "inc/two.vh": "`define TWO 2",
      "lib/r.v":
        'module rom #(parameter F = "data/r.hex") (input a, output [7:0] y); reg [7:0] m [0:1]; initial $readmemh(F, m); assign y = m[a]; endmodule',
      "lib/data/r.hex": windows("12\n34"),
    });
    const dut = simulated([at("rtl/top.v"), at("lib/r.v")]);
    expect([dut.y.value, dut.z.value]).toEqual([0x34, 2]);
  });

  test("may have odd names, and its file too", () => {
    const text =
      "module \\a;b# (input \\x+y , params, output build); assign build = \\x+y  ^ params; endmodule";
    const dut = simulated(saved(text, "-p 'é; $x #[1].v"), { top: "a;b#" });
    dut.x_y.value = 1;
    expect([dut.build_.value, dut.params_.value]).toEqual([1, 0]);
  });

  test("may be SystemVerilog in a .v file, beside a testbench and with delays that are switched off", () => {
    const text = `module m (input logic [1:0] a, output logic y);
      \`ifndef SYNTHESIS
        initial #5 $display("#1");
      \`endif
        integer i; // = #1
        always @* begin y = 0; if (a[0]) for (i = 0; i < 2; i++) y = a[i]; end
      endmodule
      module tb; reg clk; initial forever @(clk) #5 clk = !clk; m dut (); endmodule`;
    const dut = simulated(saved(text), { defines: { SYNTHESIS: "" } });
    dut.a.value = 3;
    expect(dut.y.value).toBe(1);
  });

  test("has the words of an array with an asynchronous reset both as registers and as a memory", () => {
    const dut = importVerilog(
      saved(`module m (input clk, rst, input [1:0] a, output [7:0] y, z);
      reg [7:0] few [0:3], many [0:511];
      integer i;
      always @(posedge clk or posedge rst)
        if (rst) begin for (i = 0; i < 4; i = i + 1) few[i] <= 9; for (i = 0; i < 512; i = i + 1) many[i] <= 8; end
        else begin few[a] <= 1; many[a] <= 2; end
      assign y = few[a], z = many[a];
      endmodule`),
      { internals: { few: [4, 8], few_2: 8, many: [512, 8], many_2: 8 } },
    );
    const simulation = new Simulation(dut);
    for (const [name, value] of [
      ["rst", 1],
      ["rst", 0],
      ["a", 2],
      ["clk", 1],
    ])
      dut[name].value = value;
    expect([dut.few.peek(2), dut.few_3.value, dut.many_2.value, dut.many.peek(511)]).toEqual([1, 9, 2, 8]);
    dut.few.load([5, 6], 1);
    dut.many_2.value = 7;
    expect([dut.y.value, dut.z.value]).toEqual([6, 7]);
    simulation.force(dut.few_2, 3);
    expect(dut.y.value).toBe(3);
    simulation.force(dut.many_2, 4);
    simulation.clock(dut.clk);
    simulation.step(3);
    expect(dut.z.value).toBe(4);
    simulation.release(dut.many_2);
    expect(dut.z.value).toBe(4);
    simulation.step();
    expect(dut.z.value).toBe(2);
    expect(() => dut.few.peek(4)).toThrow("m.few has words 0 to 3, and no word 4");
  });

  test("has an inout port as an output, and an input for what drives it from outside", () => {
    const dut = simulated(
      saved(`module m (input drive, inout [3:0] bus, output [3:0] seen);
      pad p (drive, bus); assign seen = ~bus; endmodule
      module pad (input drive, inout [3:0] pin); assign pin = drive ? 4'd5 : 4'bz; endmodule`),
    );
    dut.bus_in.value = 12;
    expect([dut.bus.value, dut.seen.value]).toEqual([12, 3]);
    dut.drive.value = 1;
    expect([dut.bus.value, dut.seen.value]).toEqual([5, 10]);
  });

  test("may share one loop variable among its blocks", () => {
    const dut = simulated(
      saved(`module m (input clk, en, input [3:0] a, output reg [3:0] p, r, output reg [1:0] q, s);
      integer i;
      always @(posedge clk) for (i = 0; i < 4; i = i + 1) p[i] <= a[3 - i];
      always @(posedge clk) if (en) begin for (i = 0; i < 4; i = i + 1) r[i] <= !a[i]; i = 0; end
      always @* for (i = 0; i < 2; i = i + 1) q[i] = a[2 * i];
      integer k;
      always @(posedge clk) for (k = 0; k < 1; k = k + 1) s[k] <= a[k];
      always @(posedge clk) for (k = 1; k < 2; k = k + 1) s[k] <= a[k];
      endmodule`),
    );
    for (const [name, value] of Object.entries({ a: 0b0011, en: 1, clk: 1 })) dut[name].value = value;
    expect([dut.p, dut.r, dut.q, dut.s].map(({ value }) => value)).toEqual([0b1100, 0b1100, 0b01, 0b11]);
  });

  test("may hold Yosys's own cells", () => {
    const dut = simulated(
      saved(`module m (input clk, en, clear, input [3:0] a, b, output [3:0] p, q, floor, rest, picked, output [7:0] spread);
      \\$sdffe #(.WIDTH(4), .CLK_POLARITY(1), .EN_POLARITY(1), .SRST_POLARITY(1), .SRST_VALUE(4'd9)) c0 (.CLK(clk), .EN(en), .SRST(clear), .D(a), .Q(p));
      \\$sdffce #(.WIDTH(4), .CLK_POLARITY(1), .EN_POLARITY(1), .SRST_POLARITY(1), .SRST_VALUE(4'd9)) c1 (.CLK(clk), .EN(en), .SRST(clear), .D(a), .Q(q));
      \\$divfloor #(.A_SIGNED(1), .B_SIGNED(1), .A_WIDTH(4), .B_WIDTH(4), .Y_WIDTH(4)) c2 (.A(a), .B(b), .Y(floor));
      \\$modfloor #(.A_SIGNED(1), .B_SIGNED(1), .A_WIDTH(4), .B_WIDTH(4), .Y_WIDTH(4)) c3 (.A(a), .B(b), .Y(rest));
      \\$bmux #(.WIDTH(4), .S_WIDTH(1)) c4 (.A({b, a}), .S(en), .Y(picked));
      \\$demux #(.WIDTH(4), .S_WIDTH(1)) c5 (.A(b), .S(en), .Y(spread));
      endmodule`),
    );
    const after = (en, clear) => {
      for (const [name, value] of Object.entries({ a: 16 - 7, b: 3, en, clear, clk: 1 }))
        dut[name].value = value;
      dut.clk.value = 0;
      return ["p", "q", "floor", "rest", "picked", "spread"].map((name) => dut[name].value);
    };
    expect(after(0, 1)).toEqual([9, 0, 16 - 3, 2, 9, 0x03]);
    expect(after(1, 1)).toEqual([9, 9, 16 - 3, 2, 3, 0x30]);
  });

  test.each([
    ["", "has no module"],
    ["module p; endmodule module q; endmodule", /has the modules p, q; choose the top one, as in .*a\.v:p/],
  ])("needs one top module in %j", (text, message) => {
    expect(() => importVerilog(saved(text))).toThrow(message);
  });
});
