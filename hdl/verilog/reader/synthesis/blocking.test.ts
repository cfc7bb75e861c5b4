import { expect, test } from "vitest";
import { scratch } from "../../../testing/scratch.ts";
import { SourceFile } from "../project/source-file.ts";
import { sharedBlockingVariable } from "./blocking.ts";

test.each([
  ["always_ff @(posedge clk) if (d) q[d].f = 1;", "q"],
  ["always @(negedge clk) begin q++; end", "q"],
  ["always_ff @(posedge clk) for (int i = 0; i < 2; i++) q[i] <= d == q;", undefined],
  ["always_ff @(posedge clk) begin logic t; t = d; q <= t; end", undefined],
  ["always_ff @(posedge clk) ; always_comb q = d;", undefined],
])("the variable that could race in %s", (block, name) => {
  const at = scratch({ "a.sv": `module m (input clk, d, output logic [1:0] q); ${block} endmodule` });
  expect(sharedBlockingVariable(new SourceFile(at("a.sv")).units[0])?.text).toBe(name);
});
