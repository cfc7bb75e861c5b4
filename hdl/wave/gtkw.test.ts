import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bench, failure, scratch } from "../bench/testing/benches.ts";
import { Adder, Counter, Sampler } from "../bench/testing/designs.ts";
import { lacksGtkwave, openInGtkwave } from "./testing/gtkwave.ts";

async function viewOf(run, Design, body, options = {}) {
  const vcd = scratch("a.vcd");
  await run(Design, body, { vcd, ...options });
  return vcd.replace(/vcd$/, "gtkw");
}

async function count(tb, dut, steps) {
  for (let n = 1; n <= steps; n++) {
    dut.a.value = n % 16;
    await tb.delay("10ns");
  }
}

describe.skipIf(lacksGtkwave())("GTKWave opens", () => {
  // The last two are the times, in ps, that have to be in the window and fill most of it.
  test.each([
    ["all of a short run", Adder, "1ps", ({ dut, tb }) => count(tb, dut, 8), 0, 80e3],
    [
      "the activity after a long quiet",
      Adder,
      "100ps",
      ({ dut, tb }) => tb.delay("1ms").then(() => count(tb, dut, 500)),
      1e9,
      1e9 + 240e3,
    ],
    [
      "12 cycles of a slow clock",
      Counter,
      "10ps",
      ({ dut, tb }) => tb.clock(dut.clk, { period: "1us" }) ?? tb.step(500),
      0,
      12e6,
    ],
  ])("on %s", async (_, Design, timescale, body, first, last) => {
    const { from, to, marker } = openInGtkwave(await viewOf(bench, Design, body, { timescale }));
    expect([from <= first, to >= last, to - from < 1.3 * (last - first), marker]).toEqual([
      true,
      true,
      true,
      -1,
    ]);
  });

  test("at a failure, with a marker, and its signals first", async () => {
    const body = async ({ dut, tb }) => {
      tb.clock(dut.clk, { period: "10ns" });
      await tb.step(300);
      tb.expect(dut.slow.full, 1);
    };
    const { from, to, marker, rows } = openInGtkwave(
      await viewOf(failure, Sampler, body, { timescale: "10ps" }),
    );
    expect([marker, from < marker - 80e3, to > marker, to - from < 200e3]).toEqual([
      2_995_000,
      true,
      true,
      true,
    ]);
    expect(rows.slice(0, 3)).toEqual(["Sampler.clk", "Sampler.slow.full", "Sampler.slow.count[7:0]"]);
  });
});

test("a failed assertion shows what it reads", async () => {
  const path = await viewOf(failure, Sampler, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    tb.force(dut.write.data, 0xff);
    tb.force(dut.write.valid, 1);
    await tb.step(3);
  });
  expect(readFileSync(path, "utf8")).toMatch(
    /^\*\S+ 5\n[\s\S]*-Failure\n@28\nSampler.clk\n@22\nSampler.write_data\[7:0\]\n/m,
  );
});

test("no two rows share a label", async () => {
  const path = await viewOf(bench, Sampler, ({ dut, tb }) =>
    tb.dumpvars({
      view: { A: [dut.clk, dut.slow.clk, dut.slow.count, dut.counter.count], B: [dut.clk, dut.half] },
    }),
  );
  const labels = readFileSync(path, "utf8").match(/(?<=^\+\{).*(?=\})|(?<=^Sampler\.).*/gm);
  expect(labels).toEqual(["clk", "slow/clk", "slow/count", "counter/count", "clk (B)", "half"]);
});
