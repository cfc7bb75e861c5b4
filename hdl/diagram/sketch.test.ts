import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../bench/testing/benches.ts";
import { importVerilog } from "../index.ts";
import { elaborate } from "../lang/elaborate.ts";
import { lacks } from "../testing/external.ts";
import { blockDiagram, findScope, opaqueImport, sketched } from "./index.ts";

const SOURCE = `
\`define WIDTH 8
module adder #(parameter W = 1) (input [W-1:0] a, b, output [W-1:0] y); assign #1 y = a + b; endmodule
module store(tick, write, at, in, out);
  input tick, write; input [1:0] at; input [7:0] in; output reg [7:0] out;
  reg [7:0] words [0:3];
  initial forever begin wait (write); #3 out = in; end
  always @(posedge tick) if (write) words[at] <= in;
  always @* begin : read
    case (at) 2'd0: out = 0; default out = words[at]; endcase
  end
endmodule
module top(input tick, load, input [\`WIDTH-1:0] step, first, spare, output [7:0] result, output both);
  reg [7:0] total = 0;
  wire [7:0] sum, next = load ? first : sum;
  adder #(.W(8)) sums(.y(sum), .a(total), .b(step));
  store keeps(tick, load, total[1:0], sum, result);
  and (both, load, total[7]);
\`ifdef WIDTH
  always @(posedge tick) total <= #1 next;
\`else
  always @(posedge tick) total <= spare;
\`endif
endmodule`;

test.skipIf(lacks("iverilog", "vvp"))(
  "Verilog without a netlist is joined by the names in its source",
  () => {
    const path = scratch("top.v");
    writeFileSync(path, SOURCE);
    const netlist = sketched(elaborate(importVerilog(path)));
    expect(opaqueImport(netlist.top)).toBeDefined();
    const arrows = (scope) =>
      blockDiagram(netlist, findScope(netlist.top, scope))
        .wires.flatMap(({ from, taps }) =>
          taps.map(({ block }) => `${from.kind} ${from.name} → ${block.name}`),
        )
        .sort();
    expect(arrows("")).toEqual([
      "input first → next",
      "input load → both",
      "input load → keeps",
      "input load → next",
      "input step → sums",
      "module keeps → result",
      "module sums → keeps",
      "module sums → next",
      "mux next → total",
      "register total → both",
      "register total → keeps",
      "register total → sums",
    ]);
    expect(arrows("keeps")).toEqual([
      "input at → out",
      "input at → words",
      "input in → words",
      "input write → words",
      "memory words → out",
    ]);
  },
);
