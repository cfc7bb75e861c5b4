import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import {
  always,
  assert,
  bundle,
  display,
  elaborate,
  exportVerilog,
  input,
  Module,
  negedge,
  outputReg,
  posedge,
  Simulation,
  when,
} from "../index.ts";
import { lacks } from "../testing/external.ts";
import { scratch } from "../testing/scratch.ts";
import { isSoak } from "../testing/trials.ts";
import { assume, cover, past } from "./properties.ts";

const Pair = bundle({ low: 4, high: 4 });

class Watched extends Module {
  clk = input(1);
  rst = input(1);
  en = input(1);
  pair = input(Pair);
  earlier = outputReg(4, { reset: 0 });

  build() {
    const { en, pair } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      assume(pair.low.ne(15), "never fifteen");
      assert(pair.high.ne(15), "nor here");
      cover(pair.low.eq(14), "fourteen");
      when(en, () => this.earlier.next(past(pair, 2).low));
    });
    always(negedge(this.clk), () => when(pair.high.eq(14), () => display("%t")));
  }
}

const ENGINES = [
  ["compiled", false],
  ["interpreter", false],
  ["icarus", lacks("iverilog", "vvp")],
  ["verilator", !isSoak || lacks("verilator")],
]
  .filter(([, skipped]) => !skipped)
  .map(([engine]) => engine);

test.each(ENGINES)(
  "%s: past counts every edge, a cover point stops nothing, and an assumption does",
  (engine) => {
    const dut = new Watched();
    const simulation = new Simulation(dut, { engine });
    simulation.clock(dut.clk);
    const cycle = ([rst, en, low]) => {
      [dut.rst.value, dut.en.value, dut.pair.low.value] = [rst, en, low];
      simulation.step();
      return dut.earlier.value;
    };
    try {
      const rows = [
        [0, 1, 1],
        [0, 0, 2],
        [0, 1, 3],
        [0, 1, 14],
        [1, 1, 15],
        [0, 1, 6],
        [0, 1, 7],
        [0, 1, 8],
      ];
      expect(rows.map(cycle)).toEqual([0, 0, 1, 2, 0, 0, 0, 6]);
      expect(() => cycle([0, 0, 15])).toThrow(
        /properties\.test\.ts:\d+:\d+: assumption failed in Watched at time 85: never fifteen/,
      );
    } finally {
      simulation.close();
    }
  },
);

test.skipIf(lacks("yosys")).each([
  ["-formal", 1],
  ["", 0],
])("Yosys's read_verilog %s finds %i of each kind in the export", (flag, count) => {
  const folder = scratch({ "design.v": exportVerilog(new Watched()) })(".");
  const counts = ["assert", "assume", "cover"].map((kind) => `select -assert-count ${count} t:$${kind}`);
  const script = [`read_verilog ${flag} design.v`, "proc", ...counts].join("; ");
  expect(() => execFileSync("yosys", ["-q", "-p", script], { cwd: folder, stdio: "pipe" })).not.toThrow();
});

describe("outside always()", () => {
  test.each([
    ["assume", (a) => assume(a, "a")],
    ["cover", (a) => cover(a, "a")],
    ["past", (a) => past(a)],
  ])("%s is an error", (name, use) => {
    class Stray extends Module {
      a = input(1);
      build() {
        use(this.a);
      }
    }
    expect(() => elaborate(new Stray())).toThrow(new RegExp(`${name}\\(\\) .* belongs in always`));
  });
});
