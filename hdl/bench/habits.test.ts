import { expect, test } from "vitest";
import { always, bundle, enumeration, input, Module, outputReg, posedge } from "../index.ts";
import { bench, failure } from "./testing/benches.ts";
import { Counter } from "./testing/designs.ts";

class Slow extends Module {
  clk = input(1);
  rst_n = input(1);
  count = outputReg(8, { reset: 0 });
  build() {
    always(posedge(this.clk), { reset: this.rst_n.not() }, () => this.count.next(this.count.add(1)));
  }
}

class TwoDomains extends Module {
  fast = input(1); // on purpose
  clk = input(1);
  rst_n = input(1);
  request = input(bundle({ op: enumeration(1, ["Get", "Put"]), key: 40 })); // on purpose
  slow = new Slow();
  build() {}
}

test("a reset counts the clock that it is given, and rst_n is active low and reaches children", () =>
  bench(TwoDomains, async ({ dut, tb }) => {
    tb.clock(dut.fast);
    tb.clock(dut.clk, { period: 100 });
    dut.rst_n.value = 1;
    await tb.delay(260);
    expect(dut.slow.count.value).toBe(3);
    await tb.reset(dut.rst_n, { clock: dut.clk });
    expect([tb.time, dut.slow.count.value, dut.rst_n.value]).toEqual([350, 0, 1]);
  }));

test("a bundle prints with its enum names", () =>
  bench(TwoDomains, ({ dut, tb }) => {
    dut.request.value = { op: 1, key: 300n };
    expect(tb.format("%s %h", dut.request, dut.request)).toBe("{ op: Put, key: 300 } { op: 1, key: 12c }");
  }));

test("one signal can be expected to equal another", async () => {
  const message = await failure(Counter, ({ dut, tb }) => {
    tb.expect(dut.enable, dut.rst);
    dut.rst.value = 1;
    tb.expect(dut.enable, dut.rst);
  });
  expect(message).toContain("Counter.enable is 0, expected 1");
});

test.each([
  ["awaiting posedge()", async ({ dut }) => await posedge(dut.clk), "awaits tb.posedge(clk)"],
  ["awaiting a fork", async ({ tb }) => await tb.fork(() => tb.expect(1, 2)), "await tb.join(task)"],
  ["a time past 2^53", ({ tb }) => tb.delay(2 ** 53 - 9).then(() => tb.delay(51)), "2^53"],
  [
    "setting a port without .value",
    ({ dut }) => Object.assign(dut, { enable: 1 }),
    "read only property 'enable'",
  ],
])("%s fails", async (_, body, advice) => {
  expect(await failure(Counter, body)).toContain(advice);
});

// The expected texts are those that Icarus prints.
test("a signed value is padded like Verilog's", () =>
  bench(Counter, ({ dut, tb }) => {
    dut.count.value = -3;
    const { signed } = dut.count;
    expect(tb.format("[%d] [%06d] [%0d] [%h]", signed, signed, signed, signed)).toBe(
      "[  -3] [-00003] [-3] [fd]",
    );
  }));
