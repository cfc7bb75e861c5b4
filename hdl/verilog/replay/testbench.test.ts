import { describe, expect, test } from "vitest";
import * as hdl from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { icarus, PASSED, recorded } from "../testing/outside-tools.ts";

const { always, input, negedge, output, outputReg, posedge } = hdl;

class Counters extends hdl.Module {
  fast = input(1);
  slow = input(1);
  rst_n = input(1);
  step = input(8);
  rises = outputReg(8, { reset: 0 });
  falls = outputReg(8, { init: 3 });
  ripples = outputReg(8, { init: 0 });
  sampled = outputReg(8);
  word = output(8);
  ram = hdl.memory(4, 8);

  build() {
    const { fast, slow, rises, falls, ripples, ram } = this;
    always(posedge(fast), { asyncReset: this.rst_n.not() }, () => rises.next(rises.add(this.step)));
    always(negedge(fast), () => {
      hdl.assert(this.step.ne(0), "the step is set before the first edge");
      falls.next(falls.add(1));
      ram.write(0, falls);
    });
    always(posedge(falls.bit(0)), () => ripples.next(ripples.add(falls.xor(rises))));
    always(posedge(slow), () => this.sampled.next(rises));
    this.word.assign(
      ram
        .read(falls.slice(1, 0))
        .add(ram.read(0))
        .xor(rises.shr(ram.read(0))),
    );
  }
}

async function everyPoke({ dut, tb }) {
  dut.step.value = 1;
  tb.clock(dut.fast);
  tb.clock(dut.slow, { period: 30 });
  await tb.step(2);
  dut.rst_n.value = 1;
  dut.ram.load([10, 20, 30], 1);
  await tb.step(4);
  dut.rises.value = 100;
  await tb.delay(12);
  for (const [signal, value] of [
    [dut.word, 77],
    [dut.rises, 5],
    [dut.fast, 1],
    [dut.step, 9],
  ]) {
    tb.force(signal, value);
    await tb.delay(23);
    tb.release(signal);
    await tb.delay(23);
  }
  dut.rst_n.value = 0;
  dut.rst_n.value = 1;
  await tb.step(3);
}

const record = (body = everyPoke, options = {}) => recorded(() => new Counters(), body, options);

describe.skipIf(lacks("iverilog", "vvp"))("an exported testbench", () => {
  test.each(["2005", "2012"])(
    "replays clocks, loads, forces and pulses in Verilog-%s",
    async (generation) => {
      expect(icarus(await record(), generation)).toMatch(PASSED);
    },
  );

  test("replays thousands of edges made by hand at one time", async () => {
    const testbench = await record(
      async ({ dut, tb }) => {
        dut.rst_n.value = 1;
        for (let i = 0; i < 600; i++) {
          dut.step.value = 1 + (i % 200);
          dut.fast.value = 1;
          dut.fast.value = 0;
        }
        await tb.delay(2 ** 33);
        dut.slow.value = 1;
      },
      { timescale: "10us" },
    );
    expect(testbench).toContain("`timescale 1ns / 1ns");
    expect(icarus(testbench)).toMatch(PASSED);
  });

  test("expects the power-on zeros where the run carried X", async () => {
    const body = async ({ dut, tb }) => {
      dut.step.value = 1;
      dut.rst_n.value = 1;
      tb.clock(dut.fast);
      await tb.step(5);
    };
    expect(icarus(await record(body, { x: true }))).toMatch(PASSED);
  });

  test.each([
    ["a wrong value", "falls + 8'd1", "falls + 8'd3", "FAIL at time 10: falls is 'h06, expected 'h04"],
    [
      "a change that should not be there",
      "posedge slow",
      "posedge slow or negedge fast",
      "FAIL at time 30: sampled is 'h01, expected 'h00",
    ],
    ["an X", "sampled = 8'd0;", "", "FAIL at time 0: sampled is 'hxx, expected 'h00"],
  ])("fails on %s, with the time and the port", async (_, right, wrong, message) => {
    const printed = icarus((await record()).replace(right, wrong));
    expect(printed).toContain(message);
    expect(printed).toMatch(/vvp failed: 1$/);
    expect(printed).not.toContain("PASS");
  });

  test("checks the last time too", async () => {
    const testbench = await record(async ({ dut, tb }) => {
      await tb.delay(4);
      dut.sampled.value = 7;
    });
    expect(icarus(testbench.replace("dut.sampled = 8'd7", "dut.sampled = 8'd6"))).toContain("FAIL at time 4");
  });
});
