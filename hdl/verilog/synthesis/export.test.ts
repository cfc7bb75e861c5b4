import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runTestbench } from "../../bench/testbench.ts";
import { scratch } from "../../bench/testing/benches.ts";
import {
  always,
  assert,
  cat,
  comb,
  constant,
  exportVerilog,
  external,
  importVerilog,
  inout,
  input,
  link,
  Module,
  memory,
  output,
  outputReg,
  posedge,
  reg,
  regArray,
  switchOn,
  when,
  withAttributes,
} from "../../index.ts";
import { design, runEverywhere } from "../../lang/testing/designs.ts";
import { lacks } from "../../testing/external.ts";
import { icarus, lint } from "../testing/outside-tools.ts";
import { yosys } from "./testing/yosys.ts";

const run = (make, body) => runTestbench("test", make, body, { vcd: false });

describe("a RAM that is written beside registers with an asynchronous reset", () => {
  const log = design(
    () => ({
      clk: input(1),
      rst_n: input(1),
      we: input(1),
      ra: input(8),
      d: input(16),
      q: outputReg(16),
      wp: reg(8, { reset: 0 }),
      ram: memory(256, 16),
    }),
    ({ clk, rst_n, we, ra, d, q, wp, ram }) =>
      always(posedge(clk), { asyncReset: rst_n.not() }, () => {
        when(we, () => {
          ram.write(wp, d);
          wp.next(wp.add(1));
          assert(wp.ne(200), "the log is full");
        });
        q.next(ram.read(ra));
      }),
  );

  test.skipIf(lacks("yosys"))("stays one memory, with its read port's register inside", () => {
    const printed = yosys(exportVerilog(log()), "read_verilog design.v; proc; opt; memory -nomap; opt; stat");
    expect(
      printed.match(/^ +\$(mem_v2|\w*dff\w*) +\d+/gm).map((line) => line.trim().split(/ +/).join(" ")),
    ).toEqual(["$adffe 1", "$mem_v2 1"]);
  });

  test.skipIf(lacks("yosys"))("shows its assertion to formal tools", () => {
    expect(yosys(exportVerilog(log()), "read_verilog -formal design.v; proc; stat")).toMatch(/\$assert +1\n/);
  });

  test("is still neither written nor read in reset", async () => {
    await runEverywhere(log, async ({ dut, tb }) => {
      tb.clock(dut.clk);
      dut.we.value = 1;
      await tb.vectors(
        [dut.rst_n, dut.d, dut.ra, dut.q],
        [
          [1, 7, 0, 0],
          [1, 8, 1, 0],
          [0, 9, 0, 0],
          [0, 9, 0, 0],
          [1, 5, 0, 0],
          [1, 6, 0, 7],
          [1, 6, 0, 5],
        ],
      );
    });
  });
});

test.skipIf(lacks("yosys")).each([
  [{}, "4'0000"],
  [{ initialRead: "zero" }, "4'0000"],
  [{ initialRead: "undefined" }, "4'x"],
])("for synthesis, the register that reads a memory with %o starts at %s", (options, start) => {
  const make = design(
    () => ({ clk: input(1), a: input(2), q: outputReg(4), rom: memory(4, 4, { init: 9, ...options }) }),
    ({ clk, a, q, rom }) => always(posedge(clk), () => q.next(rom.read(a))),
  );
  const printed = yosys(exportVerilog(make()), "read_verilog design.v; proc; opt_clean; dump w:q");
  expect(printed.match(/attribute \\init (\S+)/)?.[1] ?? "4'x").toBe(start);
});

describe("cases with wildcards", () => {
  const decoder = (subjectOf) =>
    design(
      () => ({ a: input(2), b: input(2), y: output(2) }), // on purpose: a constant subject leaves `a` unread
      ({ a, b, y }) => {
        comb(() => {
          y.assign(0);
          switchOn(subjectOf(a, b))
            .is("1??1", () => {})
            .is(["1???", 2], () => y.assign(b))
            .is("???1", () => y.assign(3));
        });
      },
    );

  test("are a casez, in which an empty case still hides later ones", async () => {
    const verilog = exportVerilog(decoder(cat)());
    expect(verilog).toMatch(/casez \(\{a, b\}\)\s+4'b1\?\?1: ;\s+4'b1\?\?\?, 4'b0010: y = b;/);
    if (!lacks("verilator")) expect(lint(verilog)).toBe("");
    const rows = [
      [2, 1, 0],
      [2, 2, 2],
      [0, 2, 2],
      [1, 2, 0],
      [1, 1, 3],
    ];
    await runEverywhere(decoder(cat), ({ dut, tb }) => tb.vectors([dut.a, dut.b, dut.y], rows));
  });

  test("are worked out if their subject is a constant", () => {
    expect(exportVerilog(decoder(() => constant(4, 5))())).toContain("assign y = 2'd3;");
  });
});

test.skipIf(lacks("yosys"))("a signed product needs a multiplier no wider than its operands", () => {
  const make = design(
    () => ({ a: input(16), b: input(12), p: output(32) }),
    ({ a, b, p }) => p.assign(a.signExtend(32).mul(b.signExtend(32))),
  );
  const printed = yosys(exportVerilog(make()), "read_verilog design.v; proc; opt; wreduce; dump t:$mul");
  expect(printed.match(/(?<=\\[AB]_WIDTH )\d+/g)).toEqual(["16", "12"]);
});

test.skipIf(lacks("yosys"))("the zeros in a large table are there for synthesis", () => {
  const make = design(
    () => ({ a: input(9), y: output(1), rom: memory(512, 1, { init: (i) => Number(i === 5) }) }),
    ({ a, y, rom }) => y.assign(rom.read(a)),
  );
  const printed = yosys(
    exportVerilog(make()),
    "read_verilog design.v; proc; opt -full; memory; opt -full; eval -set a 4 -show y; eval -set a 5 -show y",
  );
  expect(printed.match(/(?<=Eval result: \\y = 1')\w/g)).toEqual(["0", "1"]);
});

test("a chain of 2,100 branches runs in Icarus, and its first match wins", async () => {
  const make = design(
    () => ({ clk: input(1), a: input(16), z: outputReg(16) }),
    ({ clk, a, z }) =>
      always(posedge(clk), () => {
        let chain = when(a.eq(0), () => z.next(7));
        for (let i = 1; i < 2100; i++) chain = chain.elseWhen(a.le(2 * i), () => z.next(i));
        chain.otherwise(() => z.next(0xffff));
      }),
  );
  await runEverywhere(make, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.vectors(
      [dut.a, dut.z],
      [
        [0, 0],
        [5, 7],
        [4198, 3],
        [4199, 2099],
        [0, 0xffff],
      ],
    );
  });
});

describe("names", () => {
  class Add extends Module {
    a = input(8);
    y = output(8);
    build() {
      this.y.assign(this.a.add(this.params.k));
    }
  }
  const block = (k) =>
    design(
      () => ({ a: input(8), y: output(8), unit: new Add({ k }) }),
      ({ a, y, unit }) => link({ a, y }, { a: unit.a, y: unit.y }),
    )();

  test.skipIf(lacks("iverilog"))("let two exports be linked", () => {
    const chip = `module chip; wire [7:0] b, c; rx_Top rx (8'd10, b); tx tx (b, c); initial #1 $display("%0d", c); endmodule`;
    expect(
      icarus(
        exportVerilog(block(1), { prefix: "rx_" }) +
          exportVerilog(block(2), { prefix: "tx_", name: "tx" }) +
          chip,
      ),
    ).toBe("13\n");
  });

  test("must be identifiers", () => {
    expect(() => exportVerilog(block(1), { name: "my top" })).toThrow(
      'the name "my top" is no Verilog identifier',
    );
    expect(() => exportVerilog(block(1), { prefix: "2_" })).toThrow(
      'the prefix "2_" is no Verilog identifier',
    );
    expect(() => exportVerilog(block(1), { prefx: "a" })).toThrow('did you mean "prefix"?');
  });
});

describe("an external module", () => {
  class Buffer extends Module {
    I = input(1);
    T = input(1);
    O = output(1);
    IO = inout(1);
    build() {
      external(this, { name: "IOBUF", parameters: { DRIVE: 12, SLEW: "FAST", MODE: "2'b10", PERIOD: 2.5 } });
      if (!this.params.modelled) return;
      this.IO.drive(this.I, this.T.not());
      this.O.assign(this.IO);
    }
  }
  const chip = (modelled) =>
    design(
      () => ({
        a: input(1),
        y: output(1),
        pad: inout(1),
        buffer: withAttributes(new Buffer({ modelled }), { keep: true }),
      }),
      ({ a, y, pad, buffer: { I, T, O, IO } }) => link({ I: a, T: 0, O: y, IO: pad }, { I, T, O, IO }),
    );
  const IOBUF = `module IOBUF #(parameter DRIVE = 0, SLEW = "", MODE = 0, PERIOD = 0.0) (input I, T, output O, inout IO);
    assign IO = T ? 1'bz : I, O = IO; initial $display("%0d %s %b %.1f", DRIVE, SLEW, MODE, PERIOD); endmodule
    module bench; wire y, pad; x_Top top (1'b1, y, pad); initial #1 $display(y, pad); endmodule`;

  test.skipIf(lacks("iverilog")).each([true, false])(
    "is exported as an instance with its parameters, model or none: %s",
    (modelled) => {
      expect(icarus(exportVerilog(chip(modelled)(), { prefix: "x_" }) + IOBUF)).toBe("12 FAST 10 2.5\n11\n");
    },
  );

  test("is simulated through its model, and not without one", async () => {
    const body = ({ dut, tb }) =>
      tb.vectors(
        [dut.a, dut.y, dut.pad],
        [
          [1, 1, 1],
          [0, 0, 0],
        ],
      );
    await runEverywhere(chip(true), body);
    await expect(run(chip(false), body)).rejects.toThrow("the external module IOBUF has no model");
  });

  test.skipIf(lacks("iverilog"))("or through its own Verilog", async () => {
    const file = scratch("macro.v");
    const MACRO =
      "module macro #(parameter STEP = 1) (input [7:0] a, output [7:0] y); assign y = a + STEP; endmodule\n";
    writeFileSync(file, MACRO);
    const make = design(
      () => ({
        a: input(8),
        y: output(8),
        macro: external(importVerilog(file, { parameters: { STEP: 5 } })),
      }),
      ({ a, y, macro }) => link({ a, y }, { a: macro.a, y: macro.y }),
    );
    await run(make, ({ dut, tb }) => tb.vectors([dut.a, dut.y], [[1, 6]]));
    expect(
      icarus(
        `${exportVerilog(make())}${MACRO}module bench; wire [7:0] y; Top top (8'd1, y); initial #1 $display("%0d", y); endmodule`,
      ),
    ).toBe("6\n");
  });
});

test.skipIf(lacks("yosys", "verilator"))("attributes reach Yosys on ports, registers and memories", () => {
  const make = design(
    () => ({
      clk: withAttributes(input(1), { LOC: "J3" }),
      a: input(2),
      q: withAttributes(outputReg(2), { ASYNC_REG: "TRUE", keep: true }),
      ram: withAttributes(memory(4, 2), { ram_style: "block" }),
      flags: withAttributes(regArray(4, 1), { max_fanout: 8 }),
    }),
    ({ clk, a, q, ram, flags }) =>
      always(posedge(clk), () => {
        ram.write(a, a);
        flags.at(a).next(1);
        when(flags.at(q), () => q.next(ram.read(a)));
      }),
  );
  const verilog = exportVerilog(make());
  const having = ["LOC=J3", "ASYNC_REG=TRUE", "keep", "ram_style=block", "max_fanout"].map(
    (each) => `select -list a:${each}`,
  );
  expect(yosys(verilog, `read_verilog design.v; ${having.join("; ")}`).match(/(?<=^Top\/)\w+/gm)).toEqual([
    "clk",
    "q",
    "q",
    "ram",
    "flags",
  ]);
  expect(lint(verilog)).toBe("");
  expect(() => withAttributes(input(1).not(), { keep: true })).toThrow("attributes go on a port");
});
