import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { importVerilog, testbench } from "../index.ts";
import { scratch } from "../testing/scratch.ts";
import { prove } from "./index.ts";
import { noSolver } from "./testing/solver.ts";

const timeout = 170_000;

const verilog = (text) => {
  const path = scratch({ "top.v": text })("top.v");
  return () => importVerilog(path);
};

async function verdicts(make, options = {}) {
  const { properties } = await prove(make, { timeout, ...options }).catch(
    (error) => error.report ?? Promise.reject(error),
  );
  return properties.map(({ status, trace }) => (trace ? `${status} ${trace.inputs.length - 1}` : status));
}

describe.skipIf(noSolver)("what Verilog leaves open", () => {
  test("an x equals nothing, unless it is never chosen", async () => {
    const alu = (rest, rule = "") =>
      verilog(`module top(input [1:0] op, input [7:0] a, b, output reg [7:0] y); ${rule}
        always @* case (op) 0: y = a + b; 1: y = a & b; default: y = ${rest}; endcase endmodule`);
    const equals = alu("0");
    const vcd = scratch()("run.vcd");
    await expect(prove(alu("8'bx"), { equals, timeout, vcd })).rejects.toThrow(/depends on an x.*top\.v:2/);
    expect(readFileSync(vcd, "utf8")).toContain("$scope module reference");
    expect(await verdicts(alu("8'bx", "always @* assume(op < 2);"), { equals })).toEqual(["proved"]);
  });

  test("only the bits that are x are open, in a register too", async () => {
    const make = verilog(`module top(input clk, en); reg [3:0] q = 8;
      always @(posedge clk) begin if (en) q <= 4'b10x0; assert(q[3:2] == 2 && !q[0]); assert(!q[1]); end
    endmodule`);
    expect(await verdicts(make)).toEqual(["proved", "failed 1"]);
  });

  test("anyconst keeps any one value, and anyseq does not, even when state starts at zero", async () => {
    const make = verilog(`module top(input clk); reg begun = 0;
      (* anyconst *) reg [3:0] c; (* anyseq *) wire [3:0] s;
      always @(posedge clk) begin
        begun <= 1;
        if (begun) assert($stable(c));
        if (begun) assert($stable(s));
        assert(c != 9);
      end
    endmodule`);
    expect(await verdicts(make, { powerOn: "zero" })).toEqual(["proved", "failed 1", "failed 0"]);
  });

  test("initial assume holds in cycle 0 alone, of inputs and of registers", async () => {
    const make = verilog(`module top(input clk, a); reg [3:0] n;
      initial assume(a);
      initial begin assume(n == 4); end
      always @(posedge clk) begin n <= n + 2; assert(!n[0]); assert(a); assert(n != 8); end
    endmodule`);
    expect(await verdicts(make)).toEqual(["proved", "failed 1", "failed 2"]);
    const stateless = verilog("module top(input a); initial assume(a); always @* assert(a); endmodule");
    expect(await verdicts(stateless)).toEqual(["failed 1"]);
    const never = verilog("module top(input a); initial assume(a && !a); always @* assert(a); endmodule");
    await expect(prove(never, { timeout })).rejects.toThrow("cannot be met in cycle 0");
  });

  test("an assumption without conditions may not hold the design in reset", async () => {
    const make = (rule) =>
      verilog(`module top(input clk, rst_n, input [3:0] x); reg [3:0] n = 0;
        always @* assume(!rst_n || ${rule});
        always @(posedge clk) begin n <= rst_n ? x : 0; assert(n < 4); end
      endmodule`);
    await expect(prove(make("x > 3 && x < 2"), { timeout })).rejects.toThrow("cannot be met out of reset");
    expect(await verdicts(make("x < 2"))).toEqual(["proved"]);
  });

  test.each([8, 256])("the words that an initial block skips hold anything, among %i", async (words) => {
    const make = verilog(`module top(input clk, we, input [7:0] a); reg [7:0] m [0:${words - 1}];
      initial m[${words - 1}] = 1;
      always @(posedge clk) begin if (we) m[a] <= 1; assert(m[${words - 1}] == 1); assert(m[2] < 2); end
    endmodule`);
    expect(await verdicts(make)).toEqual(["proved", "failed 0"]);
  });
});

testbench(
  "a simulation passes over initial assume",
  () => verilog("module top(input a, output y); initial assume(a); assign y = !a; endmodule")(),
  async ({ dut, tb }) => {
    dut.a.value = 0;
    await tb.delay(10);
    tb.expect(dut.y, 1);
  },
);
