import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { elaborate, importVerilog, input, Module, output, Simulation } from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { onlyOnPath } from "./testing/path.ts";

/** `line` is line 4. It may end the module, and begin another. */
function designWith(line) {
  const header =
    "`define WAIT #1\n/* two\n lines */ module bad (input a, b, input [1:0] c, output y); reg q, p; assign y = q;";
  return scratch({ "bad.v": `${header}\n${line}\nendmodule\n` })("bad.v");
}

describe.skipIf(lacks("yosys") || process.platform === "win32")("with Yosys and no simulator", () => {
  let warn;
  beforeEach(() => {
    vi.stubEnv("PATH", onlyOnPath("yosys"));
    warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  test.each([
    ["delay", "wire w; assign #2 w = a;"],
    ["delay", "always @(posedge a) q <= `WAIT b;"],
    ["delay", "and #(1) (w, a, b);"],
    ["delay", "always begin : named #5 q = !q; end"],
    ["black box", "missing u (a, w);"],
    ["black box", "stub u (a, w); endmodule module stub (input a, output y);"],
    ["two drivers", "assign y = a | b;"],
    ["two drivers", "always @(posedge a) q <= 1; always @(posedge b) q <= 0;"],
    ["combinational loop", "wire [1:0] w = {w[0], w[1]} & {a, b};"],
    ["combinational loop", "always @* if (q) p = b; else p = a; always @* q = p;"],
    ["neither declared nor driven", "always @* q = a & bb;"],
    ["not hardware", "always @(posedge a) q <= $random;"],
    ["not hardware", "always @(posedge a) q <= $time;"],
    ["hierarchical name", "inner u (a); always @* q = u.w; endmodule module inner (input a); wire w = a;"],
    ["for loop depends", "integer i; always @* begin q = 0; for (i = 0; i < 2; i = i + 1) if (a) i = 2; end"],
    ["while loop depends", "reg [1:0] n; always @* begin n = 0; while (n < c) n = n + 1; end"],
    ["disable", "always @* begin : here q = a; disable here; end"],
    ["assign inside a block", "always @(posedge a) begin assign q = b; end"],
    ["edges and levels", "always @(a or posedge b) q = !a;"],
    ["without a clock edge", "reg m [0:999]; always @* if (a) m[c] = b;"],
    ["assignment pattern", "wire [1:0] w = '{a, b};"],
    ["limit", "wire [70000:0] w = a;"],
    ["syntax error", "assign y = ;"],
    ["no port d", "inner u (.d(a)); endmodule module inner (input a);"],
    ["none.vh", '`include "none.vh"'],
  ])("the error names the line, a %s and what to install: %s", (what, line) => {
    expect(() => importVerilog(designWith(line))).toThrow(
      new RegExp(`bad\\.v:4\\b.*${what}.*install Icarus`),
    );
  });

  test.each([
    ["the sensitivity list lacks b", "always @(a) q = a + b;"],
    ["the sensitivity list lacks c", "always @(c[0]) q = ^c;"],
    ["the sensitivity list lacks m", "reg m [0:3]; always @(posedge a) m[c] <= b; always @(c) q = m[c];"],
    ["reads b, which does not wake", "function f(input x); f = x & b; endfunction always @* q = f(a);"],
    ["f may keep its value", "function f(input x); if (x) f = 1; endfunction always @* q = f(a);"],
    ["reads p before it assigns it", "always @* begin q = p; p = a; end"],
    ["p has a blocking assignment", "always @(posedge a) p = b; always @(posedge a) q <= p;"],
    [
      "p has a blocking assignment",
      "wire n = !a, w = p & b; always @(posedge a) p = b; always @(negedge n) q <= w;",
    ],
    ["assigns p with =, and then reads w", "wire w = !p; always @(posedge a) begin p = b; q <= w; end"],
    ["w changes at the same time as a", "wire w = a ^ b; always @(posedge a) q <= w;"],
    [
      "changes at the same time as p",
      "reg r; wire w = r ^ b; always @(posedge a) {p, r} <= c; always @(posedge p) q <= w;",
    ],
    [
      "may glitch",
      "reg r; wire n = r + b, g = p & n; always @(posedge a) {p, r} <= c; always @(posedge g) q <= b;",
    ],
    [
      "also written on the same edge",
      "reg m [0:3]; always @(posedge a) m[c] <= 0; always @(posedge a) m[b] <= 1;",
    ],
    ["q is a latch", "wire open = c == 1; always @* if (open) q = a;"],
    ["may overflow 32 bits", "wire [31:0] w = {16{c}}; always @* q = w + 1 == 0;"],
    ["P overflows 4 bits", "parameter P = 4'd15 + 4'd1; always @* q = P > 0;"],
    ["M has no range", "localparam M = 8 - 1; wire [39:0] w = {c, M};"],
    ["reads no signal", "initial q = 0; always @* q = 1;"],
    ["p is assigned with <=", "always @* p <= a; always @(posedge p) q <= b;"],
    ["a label is beyond", "always @* case ($signed(c)) 2: q = 1; default: q = 0; endcase"],
    ["selects all of the signed s", "wire signed [1:0] s = c; always @* q = 4'd8 >> s[1:0];"],
    ["a wand net", "wand w; assign w = a, w = b;"],
    ["a function assigns", "function f(input x); begin p = x; f = x; end endfunction always @* q = f(a);"],
    ["display cannot be done", "always @(posedge a) $display($random);"],
    ["comparison with x", "always @* q = a === 1'bx;"],
    ["can be z", "wire w = a ? b : 1'bz; always @* casez (w) 0: q = 1; default: q = 0; endcase"],
    ["can be z", "wire w; always @* q = {w, a} === c;"],
    ["an initial block reads a", "initial q = a;"],
    ["\\$monitor is called", "initial $monitor(a);"],
    ["no exact rule for .rtoi", "localparam R = 2.5 * 2; always @* q = c < $rtoi(R);"],
    ["a delay", "`ifndef SYNTHESIS initial #1 q = 1; `endif"],
    ["a delay", "/* synthesis translate_off */ initial #1 q = 1; /* synthesis translate_on */"],
  ])("it imports with a warning that %s: %s", (what, line) => {
    new Simulation(importVerilog(designWith(line)));
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(new RegExp(`bad\\.v:4\\b.*${what}.*may differ.*install Icarus`)),
    ]);
  });

  test.each([
    "always @(a, b, c) q = a ? b : c[0];",
    "reg m [0:3]; initial m[0] = 1; always @(c) q = m[c];",
    "always @* if (c == 0) q = a; else if (c != 0) q = b;",
    "always @* if (a) q = b; else q = q;",
    "wire w = a ? b : 1'bz; always @* casez (c) 2'b1?: q = w === 1'b1; default: q = 0; endcase",
    "parameter N = 8; wire [31:0] w = {16{c}}; wire [7:0] v = (w + 4) >> 2; always @* q = c - 1 < N - 1 || w == N * 2;",
    "always @(posedge a) p = b; always @(negedge a) q <= p;",
    "wire w = !p; always @(posedge a) if (b) p = 0; else p = w;",
    "always @(posedge a) if (b) p = 0; else p <= c; always @(posedge a) if (b) q <= 0; else q <= p;",
    "always @(posedge a or posedge b) if (b) p = 0; else p <= c; always @(posedge a) q <= p;",
    "wire w = !q; always @(posedge a) p <= !p; always @(posedge p) q <= w;",
    "wire g = a & p; always @* if (!a) p = b; always @(posedge g) q <= c;",
    "reg r; wire w = r ^ q; always @(posedge a) {p, r} <= c; always @(posedge a or negedge p) if (!p) q <= 0; else q <= w;",
    "pass u ($signed(c), w); endmodule module pass (input [1:0] i, output o); assign o = i;",
  ])("this needs no simulator: %s", (line) => {
    new Simulation(importVerilog(designWith(line)), { x: false });
    expect(warn.mock.calls).toEqual([]);
  });

  test("a reading that was given up leaves nothing in the parent", () => {
    const file = designWith("`ifndef SYNTHESIS initial #1 q = 1; `endif");
    class Parent extends Module {
      a = input(1);
      b = input(1);
      y = output(1);
      build() {
        const child = importVerilog(file);
        for (const [name, value] of Object.entries({ a: this.a, b: this.b, c: 0 })) child[name].assign(value);
        this.y.assign(child.y);
      }
    }
    expect(elaborate(new Parent()).scopes.map(({ moduleName }) => moduleName)).toEqual(["Parent", "bad"]);
  });
});
