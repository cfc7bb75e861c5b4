import { expect, test, vi } from "vitest";
import { always, input, Module, negedge, output, posedge, reg } from "../index.ts";
import { bench } from "./testing/benches.ts";

class TwoClocks extends Module {
  clk = input(1);
  fast = input(1);
  falls = reg(16, { init: 0 });
  rises = reg(16, { init: 0 });
  pulse = output(1);
  build() {
    always(negedge(this.fast), () => this.falls.next(this.falls.add(1)));
    always(posedge(this.clk), () => this.rises.next(this.rises.add(1)));
    this.pulse.assign(this.falls.eq(20_002).and(this.fast.not()));
  }
}

test("a long wait under two clocks runs inside the engine, and sees a pulse between two rises of the first", () =>
  bench(TwoClocks, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    tb.clock(dut.fast, { period: 4 });
    const calls = vi.spyOn(tb.simulation.engine, "run");
    await tb.wait(dut.pulse);
    expect([tb.simulation.time, dut.rises.value]).toEqual([4 * 20_002, 8001]);
    expect(calls.mock.calls.length).toBeLessThan(1000);
  }));
