import { describe, expect, test } from "vitest";
import * as hdl from "../index.ts";
import { RandomDesign } from "../sim/testing/random-design.ts";
import { lacks } from "../testing/external.ts";
import { exportVerilog } from "./export.ts";
import { icarus, lint, PASSED, recorded, yosysCheck } from "./testing/outside-tools.ts";

const { always, comb, input, output, posedge, reg, when, wire } = hdl;

/** A module with these fields. */
function design(fields, build) {
  class Top extends hdl.Module {
    build() {
      build(this);
    }
  }
  return Object.assign(new Top(), fields);
}

/** What Icarus prints for statements that drive the input `a` and show the output `y`. */
function outputsFor(dut, values, generation = "2005") {
  const steps = values.map((value) => `a = ${value}; #1 $display("%0d", y);`).join(" ");
  const bench = `module bench; reg [7:0] a; wire [7:0] y; Top dut(.a(a), .y(y)); initial begin ${steps} end endmodule`;
  return icarus(exportVerilog(dut) + bench, generation)
    .trim()
    .split("\n")
    .map(Number);
}

const byteWide = (build, fields = {}) => design({ a: input(8), y: output(8), ...fields }, build);

test("the same design gives the same text, whatever was exported in between", () => {
  const [first, other, again] = [7, 8, 7].map((seed) =>
    exportVerilog(new RandomDesign({ seed, clocking: true })),
  );
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test("conditions, arrays, enumerations and names read as they were written", async () => {
  const State = hdl.enumeration(2, ["Idle", "Busy", "Done"]);
  const fields = {
    clk: input(1),
    go: input(1),
    sum: output(4),
    state: reg(State, { init: State.Idle }),
    ram: hdl.memory(4, 8),
  };
  const dut = design(fields, ({ clk, go, sum, state, ram }) => {
    sum.assign(ram.read(0).add(ram.read(1)).slice(7, 4));
    always(posedge(clk), () => {
      hdl
        .switchOn(state)
        .is(State.Done, () => state.next(State.Idle))
        .is(State.Idle, () => when(go, () => state.next(State.Busy)))
        .otherwise(() => {
          ram.write(1, 9);
          state.next(State.Done);
        });
    });
  });
  await expect(exportVerilog(dut)).toMatchFileSnapshot("writer/fixtures/readable.v");
});

test("equal instances share a module", () => {
  const adder = (amount) => byteWide(({ a, y }) => y.assign(a.add(amount)));
  const dut = byteWide(
    ({ a, y, parts }) => {
      for (const [i, part] of parts.entries()) part.a.assign(parts[i - 1]?.y ?? a);
      y.assign(parts.at(-1).y);
    },
    { parts: [1, 1, 2].map(adder) },
  );
  expect(exportVerilog(dut).match(/^module \w+/gm)).toEqual(["module Top_2", "module Top_3", "module Top"]);
});

describe.skipIf(lacks("iverilog", "vvp", "verilator", "yosys"))("in other tools", () => {
  test("a signed shift stays signed inside an unsigned AND", () => {
    const dut = byteWide(({ a, y }) => y.assign(a.signed.shr(4).and(0xfe)));
    expect(outputsFor(dut, [0x90, 0x70])).toEqual([0xf8, 0x06]);
  });

  test("a number wider than 64 bits divides by 1", () => {
    const dut = byteWide(({ a, y }) => y.assign(hdl.constant(65, -2).div(a.zeroExtend(65)).truncate(8)));
    expect(outputsFor(dut, [1, 2, 0])).toEqual([0xfe, 0xff, 0xff]);
  });

  test("an expression may have 10,000 terms", () => {
    const dut = byteWide(({ a, y }) =>
      y.assign(hdl.times(10_000, () => a).reduce((sum, term) => sum.add(term))),
    );
    expect(outputsFor(dut, [3])).toEqual([30_000 % 256]);
  });

  test("a block that reads what it assigns sees the settled value", () => {
    const make = () =>
      byteWide(
        ({ a, y, late }) => {
          comb(() => {
            y.assign(0);
            when(late.ne(0), () => y.assign(late.add(1)));
            late.assign(0);
            when(a.bit(0), () => late.assign(a));
          });
        },
        { late: wire(8) },
      );
    expect(outputsFor(make(), [5, 4, 9])).toEqual([6, 0, 10]);
    expect(lint(exportVerilog(make())) + yosysCheck(exportVerilog(make()))).toBe("");
  });

  test.each(["2005", "2012"])("logic whose inputs never change has a value, in Verilog-%s", (generation) => {
    const dut = byteWide(
      ({ a, y, clk, held, chosen }) => {
        always(posedge(clk), () => held.next(a));
        comb(() => {
          chosen.assign(1);
          when(held.eq(5), () => chosen.assign(40));
        });
        y.assign(
          chosen.add(
            hdl.select(
              a.slice(2, 0).shr(3),
              [2, 3, 4, 5, 6].map((value) => hdl.constant(8, value)),
            ),
          ),
        );
      },
      { clk: input(1), held: reg(8, { init: 5 }), chosen: wire(8) },
    );
    expect(outputsFor(dut, [7], generation)).toEqual([42]);
  });

  test("keywords keep their names, and odd names get legal ones", async () => {
    const kept = [
      "byte",
      "logic",
      "signed",
      "module",
      "delete",
      "vector",
      "switch",
      "dut",
      "at",
      "STEPS",
      "i",
      "agree",
    ];
    const odd = ["this", "process", "two words", "two_words", "größe", "9lives", "$x", 'a"%d`b'];
    const make = () => {
      const ports = Object.fromEntries([...kept, ...odd].map((name) => [name, input(8)]));
      return design(
        { ...ports, wait: input(1), output: hdl.outputReg(8), table: hdl.memory(2, 8) },
        (dut) => {
          const sum = hdl.named(
            "wire",
            Object.values(ports).reduce((all, port) => all.add(port)),
          );
          always(posedge(dut.wait), () => dut.output.next(sum.add(dut.table.read(dut.byte.bit(0)))));
        },
      );
    };
    const verilog = exportVerilog(make());
    for (const name of kept) expect(verilog).toMatch(new RegExp(`input wire \\[7:0\\] \\\\?${name}\\b`));
    expect(lint(verilog) + yosysCheck(verilog)).toBe("");
    const testbench = await recorded(make, async ({ dut, tb }) => {
      tb.clock(dut.wait);
      dut.table.load([3, 4]);
      for (const [i, name] of [...kept, ...odd].entries()) {
        dut[name].value = i + 1;
        await tb.step();
      }
    });
    for (const generation of ["2005", "2012"]) expect(icarus(testbench, generation)).toMatch(PASSED);
  });

  test.each([
    ["a latch", "reg r; always @* if (a) r = b; assign y = r;", /Assertion failed/],
    ["a loop", "wire w = a & y; assign y = w | b;", /logic loop/],
    ["an undriven wire", "wire w; assign y = w & a;", /no driver/],
  ])("the check with Yosys does find %s", (_, body, complaint) => {
    expect(yosysCheck(`module m(input a, input b, output y); ${body} endmodule`)).toMatch(complaint);
  });
});
