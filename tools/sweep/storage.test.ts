import { expect, test } from "vitest";
import { always, input, Module, output, posedge, reg, regArray } from "../../hdl/index.ts";
import { Simulation } from "../../hdl/sim/simulation.ts";
import { storageBits } from "./storage.ts";

class Inner extends Module {
  clk = input(1);
  word = output(5);
  index = reg(2);
  words = regArray(4, 5);

  build() {
    this.word.assign(this.words.at(this.index));
    always(posedge(this.clk), () => {
      this.index.next(this.index.add(1));
      this.words.at(this.index).next(1);
    });
  }
}

class Outer extends Module {
  clk = input(1);
  last = reg(5);
  inner = new Inner();

  build() {
    always(posedge(this.clk), () => this.last.next(this.inner.word));
  }
}

test("counts the registers and memories of a module and its children, and no wire", () => {
  const { top } = new Simulation(new Outer()).netlist;
  expect([storageBits(top.children[0]), storageBits(top)]).toEqual([2 + 4 * 5, 2 + 4 * 5 + 5]);
});
