// Each word of an exported memory, read back in Icarus by a testbench that is written by hand.
import { describe, expect, test } from "vitest";
import {
  always,
  exportVerilog,
  input,
  Module,
  memory,
  output,
  posedge,
  regArray,
  times,
} from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { icarus } from "../testing/outside-tools.ts";

function wordsInIcarus(top, depth) {
  const printed = icarus(`${exportVerilog(top)}
    module reader;
      reg clk = 0;
      reg [7:0] address;
      wire [7:0] word;
      integer i;
      Words words (.clk(clk), .address(address), .word(word));
      initial begin
        #1 clk = 1;
        for (i = 0; i < ${depth}; i = i + 1) begin address = i; #1 $display("%0d", word); end
      end
    endmodule`);
  return printed.trim().split("\n").map(Number);
}

describe.skipIf(lacks("iverilog", "vvp"))("an exported memory", () => {
  // The export cuts a fill into loops of 64 words.
  test.each([129, 192, 200])("of %i words is filled to the last", (depth) => {
    class Words extends Module {
      clk = input(1);
      address = input(8);
      word = output(8);
      words = regArray(depth, 8, { init: 1 });
      build() {
        always(posedge(this.clk), () => this.words.every.next(7));
        this.word.assign(this.words.at(this.address));
      }
    }
    expect(wordsInIcarus(new Words(), depth)).toEqual(times(depth, () => 7));
  });

  test.each([
    ["one value", 5, () => 5],
    ["a short list of equal words", [5, 5, 5], (i) => (i < 3 ? 5 : 0)],
    ["a function", (i) => i % 3, (i) => i % 3],
  ])("starts as its init says, given %s", (_, init, expected) => {
    class Words extends Module {
      clk = input(1);
      address = input(8);
      word = output(8);
      words = memory(200, 8, { init });
      build() {
        this.word.assign(this.words.read(this.address));
      }
    }
    expect(wordsInIcarus(new Words(), 200)).toEqual(times(200, expected));
  });
});
