import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as hdl from "../../index.ts";
import { Ring } from "../../sim/fixtures/ring.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { captured, opaque, run } from "./testing/designs.ts";

const { always, input, output, outputReg, posedge } = hdl;

class Accumulator extends hdl.Module {
  clk = input(1);
  rst = input(1);
  step = input(8);
  sum = outputReg(8, { reset: 0 });
  doubled = output(8);
  last = hdl.reg(8);
  seen = hdl.regArray(4, 1);
  ram = hdl.memory(4, 8, { init: [9] });

  build() {
    const { sum, step } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      hdl.assert(sum.ne(200), "the sum avoids 200");
      sum.next(sum.add(step));
      this.last.next(this.ram.read(sum.slice(1, 0)));
      this.seen.at(sum.slice(1, 0)).next(1);
    });
    this.doubled.assign(sum.add(sum));
  }
}

describe.skipIf(lacks("iverilog", "vvp"))("a TypeScript design on Icarus", () => {
  test("has the waves that the compiled engine gives it", async () => {
    const path = scratch();
    const [compiled, icarus] = [path("compiled.vcd"), path("icarus.vcd")];
    const body = async ({ dut, tb }) => {
      tb.clock(dut.clk);
      dut.step.value = 3;
      dut.ram.load([20, 30], 1);
      await tb.reset(dut.rst);
      await tb.step(3);
      dut.sum.value = 50;
      tb.force(dut.doubled, 7);
      await tb.delay(12);
      tb.force(dut.sum, 1);
      tb.release(dut.doubled);
      await tb.step(2);
      tb.release(dut.sum);
      tb.force(dut.clk, 0);
      await tb.delay(20);
      tb.release(dut.clk);
      expect(await tb.sample(posedge(dut.clk), () => dut.sum.value)).toBe(4);
      tb.expect(dut.sum, 7);
      expect(dut.ram.peek(2)).toBe(30);
    };
    await run(() => new Accumulator(), body, { engine: "compiled", vcd: compiled });
    await run(() => new Accumulator(), body, { vcd: icarus });
    const changes = (file) =>
      readFileSync(file, "utf8")
        .split("$enddefinitions")[1]
        .split("#")
        .map((step) =>
          step
            .replace(/^b0+(?=\d)/gm, "b")
            .split("\n")
            .sort(),
        );
    expect(changes(icarus)).toEqual(changes(compiled));
  });

  test("runs many cycles at once, and stops at a signal or an assertion", () => {
    const dut = new Accumulator();
    const simulation = new hdl.Simulation(dut, { engine: "icarus" });
    simulation.clock(dut.clk);
    expect(simulation.step(5000, [dut.sum])).toBe(5000);
    dut.step.value = 1;
    expect(simulation.step(5000, [dut.doubled])).toBe(1);
    expect(() => simulation.step(5000)).toThrow(
      /icarus.test.ts:\d+:\d+: assertion failed in Accumulator at time 52005: the sum avoids 200/,
    );
    expect(simulation.cycle).toBe(5201);
    simulation.close();
    expect(dut.sum.value).toBe(201);
  });

  test("carries X only when asked", async () => {
    const shown = ({ dut, tb }) => tb.format("%b %h", dut.last, dut.ram.read(1));
    await run(
      () => new Accumulator(),
      (bench) => expect(shown(bench)).toBe("00000000 00"),
    );
    await run(
      () => new Accumulator(),
      (bench) => {
        expect(shown(bench)).toBe("xxxxxxxx xx");
        expect(bench.dut.ram.peek(0)).toBe(9);
        expect(() => bench.dut.last.value).toThrow("last is xxxxxxxx; the X comes from Icarus");
      },
      { x: true },
    );
  });

  test.each([
    [0, 0b0001],
    [1, 0b1010],
  ])("with rst_n at %i from time 0, has the ring at %i", (level, ring) =>
    run(
      () => new Ring(),
      ({ dut, tb }) => {
        dut.rst_n.value = level;
        tb.expect(dut.ring, ring);
      },
    ),
  );

  test.each(["compiled", "icarus"])("gives what registers sample on a divided clock, on %s", (engine) =>
    run(
      () => new Ring(),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        await tb.reset(dut.rst_n);
        const sample = () => tb.sample(posedge(dut.half), () => [tb.time, dut.half.value, dut.ring.value]);
        expect([await sample(), await sample(), dut.ring.value]).toEqual([
          [15, 1, 0b0001],
          [35, 1, 0b0010],
          0b0100,
        ]);
      },
      { engine },
    ),
  );

  test("shows the last cycles of a failure", async () => {
    const failing = run(
      () => new Accumulator(),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        dut.step.value = 1;
        await tb.step(30);
        tb.expect(dut.sum, 0);
      },
    );
    await expect(failing).rejects.toThrow(/cycle 30:\n[\s\S]*sum .*1d.*1e/i);
  });
});

describe.skipIf(lacks("iverilog", "vvp"))("Verilog with no netlist", () => {
  test("has its signals, arrays and instances as fields", () =>
    run(
      opaque(
        `typedef enum logic [1:0] {IDLE, BUSY} state_t;
        module leaf #(parameter W = 1) (input [W-1:0] a); wire [W-1:0] n = ~a; endmodule
        module m #(parameter N = 2) (input clk, input [69:0] wide, output [69:0] next, output [7:0] word);
          reg [7:0] ram [4:1], grid [0:1][0:2]; state_t state; wire [3:0] nibbles [0:1]; reg \\odd.name ;
          for (genvar i = 0; i < N; i++) begin : lane leaf #(4) u(wide[4*i +: 4]); end
          assign next = wide + 1, word = ram[3], nibbles[1] = wide[7:4];
          always @(posedge clk) begin : step reg [3:0] t; t = 5; state <= BUSY; grid[1][2] <= 77; \\odd.name <= 1; end
        endmodule`,
        { parameters: { N: "3" } },
      ),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        dut.wide.value = 2n ** 69n + 0x321n;
        dut.ram.load([11, 22, 33], 1);
        expect([dut.next.value, dut.word.value, dut.state.value, dut.params.N]).toEqual([
          2n ** 69n + 0x322n,
          33,
          0,
          3,
        ]);
        await tb.step();
        expect([dut.lane_2_u.n.value, dut.nibbles.peek(1), dut.grid.peek(5)]).toEqual([0xc, 2, 77]);
        expect([dut.state.value, dut.step_t.value, dut.odd_name.value]).toEqual([1, 5, 1]);
        dut.state.value = 0;
        tb.force(dut.lane_2_u.n, 9);
        expect([dut.state.value, dut.lane_2_u.n.value, dut.word.value]).toEqual([0, 9, 33]);
        tb.release(dut.lane_2_u.n);
        tb.expect(dut.lane_2_u.n, 0xc);
        expect(() => dut.nibbles.load([1])).toThrow("cannot set m.nibbles: for Icarus the design drives it");
      },
    ));

  test("is a child of a TypeScript module, with a name that one of those has too", () => {
    const make = opaque(
      "module m(input clk, input [7:0] d, output reg [7:0] q); always @(posedge clk) q <= #1 d; endmodule",
    );
    class m extends hdl.Module {
      clk = input(1);
      total = output(8);
      inner = make();
      build() {
        this.inner.d.assign(this.inner.q.add(2));
        this.total.assign(this.inner.q);
      }
    }
    expect(hdl.exportVerilog(new m())).toMatch(/module m_wrapper [\s\S]* Needs .*m\.v\n +m posedge_verilog/);
    return run(
      () => new m(),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        await tb.step(3);
        tb.expect(dut.total, 4);
        await tb.delay(1);
        tb.expect(dut.total, 6);
      },
    );
  });

  test("keeps its delays in our time, without a clock too", async () => {
    const vcd = scratch()("delays.vcd");
    const make = opaque(`\`timescale 1ns/1ps
      module m(input a, output y, output reg tick = 0); assign #2.5 y = a; always #7 tick = ~tick; endmodule`);
    await run(
      make,
      async ({ dut, tb }) => {
        await tb.delay(10);
        dut.a.value = 1;
        await tb.delay(2);
        tb.expect(dut.y, 0);
        await tb.posedge(dut.y);
        expect(tb.time).toBe(13);
        await tb.posedge(dut.tick);
        expect(tb.time).toBe(21);
        await tb.delay(10);
      },
      { vcd },
    );
    expect(readFileSync(vcd, "utf8").match(/^#\d+/gm).join("")).toBe("#0#3#7#10#13#14#21#28#31");
  });

  test.each([
    ["m[a] <= 1; r[a] <= 1; m[1][a] <= 0; #0 r <= 0;", false],
    ["m[a] <= #a 1;", true],
    ["r[a] <= #3 1;", true],
    ["r <= #a 1;", true],
  ])("with %s is known to have delays or not", (body, expected) => {
    const dut = opaque(
      `module m(input [1:0] a); reg [7:0] m [0:3], r; always @(a) begin ${body} end endmodule`,
    )();
    expect(new hdl.Simulation(dut, { engine: "icarus" }).kernel.hasDelays).toBe(expected);
  });

  test.each(["utf8", "utf16le"])("is read from %s with a byte order mark", (encoding) =>
    expect(
      run(opaque(Buffer.from("\ufeffmodule m;\r\ninitial #1 $finish; endmodule", encoding)), ({ tb }) =>
        tb.delay(5),
      ),
    ).rejects.toThrow(/\/m.v:2:1: the design called/),
  );

  test("is sampled after a delay that ends within the last unit before an edge", () =>
    run(
      opaque("`timescale 1ns/1ps\nmodule m(input clk, input a, output y); assign #4.5 y = a; endmodule"),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        dut.a.value = 1;
        expect(await tb.sample(posedge(dut.clk), () => [dut.y.value, tb.time])).toEqual([1, 5]);
      },
    ));

  test("settles a long chain of non-blocking assignments, in no time", () =>
    run(
      opaque(`module m(input a, output y); reg [200:0] chain; assign y = chain[200];
        always @(a or chain) chain <= {chain[199:0], a}; endmodule`),
      ({ dut, tb }) => {
        dut.a.value = 1;
        tb.expect(dut.y, 1);
        dut.a.value = 0;
        tb.expect(dut.y, 0);
      },
    ));

  test("sees inputs change together, a clock start without an edge, and a reset start with one", () =>
    run(
      opaque(`module m(input clk, rst_n, input [7:0] a, b, output reg [7:0] y, falls, held);
        initial falls = 0;
        always @(a) y = a + b;
        always @(negedge clk) falls <= falls + 1;
        always @(posedge clk or negedge rst_n) if (!rst_n) held <= 42; endmodule`),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        expect([dut.falls.value, dut.held.value]).toEqual([0, 42]);
        [dut.a.value, dut.b.value] = [1, 2];
        await tb.step(2);
        dut.b.value = 5;
        expect([dut.y.value, dut.falls.value]).toEqual([3, 1]);
      },
    ));

  test("starts as it does in Icarus, unless x is turned off", async () => {
    const make = opaque("module m(output [1:0] y); reg [1:0] op; assign y = op === 0 ? 1 : 2; endmodule");
    await run(make, ({ dut, tb }) => tb.expect(dut.y, 1));
    const plain = ({ dut, tb }) => {
      tb.expect(dut.y, 2);
      expect(() => dut.op.value).toThrow(/m.op is xx; .* with { x: false }/);
    };
    await run(make, plain, { x: undefined });
  });

  test("shows a z, and does not take it for a number", () =>
    run(opaque("module m(output [3:0] y); assign y = 4'b10zx; endmodule"), ({ dut, tb }) => {
      expect(tb.format("%b", dut.y)).toBe("10zx");
      expect(() => dut.y.slice(1, 1).value).toThrow("nothing drives the signal");
    }));

  test("shares an inout port with the testbench", () =>
    run(
      opaque(
        "module m(input drive, inout [3:0] bus, output [3:0] seen); assign bus = drive ? 9 : 4'bz, seen = bus; endmodule",
      ),
      ({ dut, tb }) => {
        dut.bus_in.value = 6;
        tb.expect(dut.seen, 6);
        dut.drive.value = 1;
        tb.expect(dut.bus, 9);
      },
    ));

  test("prints once what it displays, though a force and a failure run it again", async () => {
    const lines = captured();
    const make = opaque(`module m(input clk, output y); assign y = clk;
      always @(posedge clk) begin $write("%m "); $display("at %0t", $time); end initial #16 $write("end"); endmodule`);
    const failing = run(make, async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.step();
      tb.display("between");
      tb.force(dut.y, 0);
      await tb.delay(12);
      tb.expect(dut.y, 1);
    });
    await expect(failing).rejects.toThrow("m.y");
    expect(lines).toEqual(["m at 5", "between", "m at 15", "end"]);
  });

  test("reads a data file from where the import found it, whatever its name", () => {
    const dataFiles = new Map([
      ["C:\\lab\\a.hex", scratch({ "año/a.hex": "12 34" })("año/a.hex")],
      ["b.hex", scratch({ "b.hex": "56" })("b.hex")],
    ]);
    const text = String.raw`module m #(parameter B = "b.hex") (); reg [7:0] a [0:1], b [0:0];
      initial begin $readmemh("C:\\lab\\a.hex", a); $readmemh(B, b); end endmodule`;
    return run(opaque(text, { dataFiles }), ({ dut }) =>
      expect([dut.a.peek(1), dut.b.peek(0)]).toEqual([0x34, 0x56]),
    );
  });
});
