import { describe, expect, test } from "vitest";
import { runTestbench } from "../bench/testbench.ts";
import * as hdl from "../index.ts";
import { lacks } from "../testing/external.ts";
import { icarus, PASSED, recorded } from "../verilog/testing/outside-tools.ts";
import { Ring } from "./fixtures/ring.ts";

describe.each([{}, { engine: "interpreter" }, { x: true }])("with %o", (options) => {
  test("a reset that is active from time 0 reaches a register on a divided clock", () =>
    runTestbench(
      "ring",
      () => new Ring(),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        await tb.reset(dut.rst_n);
        tb.expect(dut.ring, 0b0001);
        await tb.step(4);
        tb.expect(dut.ring, 0b0100);
      },
      { vcd: false, ...options },
    ));

  test("it has acted by the first read, and by the time it is let go", () => {
    const [read, pulsed] = [new Ring(), new Ring()];
    for (const dut of [read, pulsed]) new hdl.Simulation(dut, options);
    expect(read.ring.value).toBe(1);
    pulsed.rst_n.value = 0;
    pulsed.rst_n.value = 1;
    expect(pulsed.ring.value).toBe(1);
  });

  test("a reset whose first value is inactive never acts", () => {
    const dut = new Ring();
    new hdl.Simulation(dut, options);
    dut.rst_n.value = 1;
    expect(dut.ring.value).toBe(0b1010);
  });
});

test("a reset acts when it goes from X to active", () => {
  class Synchronised extends hdl.Module {
    clk = hdl.input(1);
    rst_n = hdl.input(1);
    held = hdl.reg(1);
    inner = new Ring();
    build() {
      hdl.always(hdl.posedge(this.clk), () => this.held.next(this.rst_n));
      this.inner.rst_n.assign(this.held);
    }
  }
  const dut = new Synchronised();
  const simulation = new hdl.Simulation(dut, { x: true });
  simulation.clock(dut.clk);
  simulation.step();
  expect(dut.inner.ring.value).toBe(1);
});

describe.skipIf(lacks("iverilog", "vvp"))("in Verilog", () => {
  test.each([0, 1])("a replay agrees when the reset starts at %i", async (level) => {
    const verilog = await recorded(
      () => new Ring(),
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        dut.rst_n.value = level;
        await tb.step();
        dut.rst_n.value = 1;
        await tb.step(6);
      },
    );
    for (const generation of ["2005", "2012"]) expect(icarus(verilog, generation)).toMatch(PASSED);
  });

  test("the export is reset by a level that has no edge", () => {
    const bench = `module tb; reg rst_n = 0; wire [3:0] ring; Ring dut(.clk(1'b0), .rst_n(rst_n), .ring(ring));
      initial #1 $display("%b", ring); endmodule`;
    for (const generation of ["2005", "2012"])
      expect(icarus(hdl.exportVerilog(new Ring()) + bench, generation)).toBe("0001\n");
  });
});
