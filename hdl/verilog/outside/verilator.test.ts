import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { posedge, Simulation } from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { isSoak } from "../../testing/trials.ts";
import { cached } from "../cache.ts";
import { opaqueModule } from "./opaque.ts";
import { captured, NEED, run, sourceOf } from "./testing/designs.ts";

const FILE = fileURLToPath(new URL("fixtures/packets.sv", import.meta.url));

// All of these tests share one build.
function packets() {
  const dataFiles = new Map([["C:/lab/rom.hex", scratch({ "rom.hex": "11 22 33 44" })("rom.hex")]]);
  return opaqueModule(sourceOf(FILE, "top", { parameters: { HIGH: "5" }, dataFiles }), NEED);
}

beforeEach(() => void vi.stubEnv("CXXFLAGS", "-O0"));
afterEach(() => void vi.unstubAllEnvs());

describe.skipIf(lacks("verilator", "c++"))("SystemVerilog", () => {
  const options = { engine: "verilator" };

  test("runs in Verilator by itself, with its hierarchy, memories, delays, waves and output", async () => {
    const [lines, notes, vcd] = [captured(), captured("warn"), scratch()("top.vcd")];
    await run(
      packets,
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        dut.low.value = 1;
        dut.wide.value = 2n ** 69n - 1n;
        expect([dut.pair.value, dut.next.value, dut.word.value, dut.lane_1_u.q.value]).toEqual([
          0x51,
          2n ** 69n,
          0x33,
          1,
        ]);
        await tb.reset(dut.rst_n);
        dut.low.value = 0;
        dut.rom.load([7], 3);
        expect([dut.word.value, dut.rom.peek(4), dut.count.value, dut.late.value]).toEqual([7, 0x44, 1, 0]);
        await tb.change(dut.late);
        expect(tb.time).toBe(8);
        dut.count.value = 100;
        await tb.step(4);
        expect([dut.count.value, dut.lane_0_q.value]).toEqual([104, 0b0100]);
      },
      { engine: undefined, vcd },
    );
    expect(lines).toEqual(["top has 0"]);
    expect(notes).toEqual(["it is not for Yosys, so Verilator runs this design"]);
    expect(readFileSync(vcd, "utf8")).toMatch(/^#38\nb1100111 /m);
  });

  test.each([
    [1, "packets.sv:45:1: the design called $finish at time 1005"],
    [2, "packets.sv:46:1: assertion failed in top at time 1005: the mode is 2"],
    [3, "Verilator did not answer for 1.5 s after time 995"],
  ])("ends in mode %i with a message", async (mode, message) => {
    captured();
    vi.stubEnv("POSEDGE_ENGINE_TIMEOUT", "1.5");
    const ending = run(
      packets,
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        await tb.step(100);
        dut.mode.value = mode;
        await tb.step(100);
      },
      options,
    );
    await expect(ending).rejects.toThrow(message);
  });

  test("shows an array of several dimensions, and says that it cannot show an unpacked struct", () =>
    run(
      packets,
      ({ dut }) => {
        dut.grid.load([0x12, 0x34], 4);
        expect(dut.grid.peek(5)).toBe(0x34);
        expect(() => dut.loose.value).toThrow("Verilator, which does not show top.loose");
        expect(() => {
          dut.loose.value = 1;
        }).toThrow("cannot set top.loose: Verilator does not show it");
      },
      options,
    ));

  test("settles vectors whose bits feed each other", () =>
    run(
      packets,
      ({ dut }) => {
        dut.wide.value = 0xdcban;
        const chosen = [0b1100, 0, 0b1000, 0b0110].map((low) => {
          dut.low.value = low;
          return dut.chosen.value;
        });
        expect(chosen).toEqual([0xc, 0, 0xd, 0xb]);
      },
      options,
    ));

  test("is sampled on an input's edge, and says that it cannot be on another", () =>
    run(
      packets,
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        expect([await tb.sample(posedge(dut.clk), () => dut.count.value), dut.count.value]).toEqual([0, 1]);
        await expect(tb.sample(posedge(dut.half), () => 0)).rejects.toThrow(
          "just before an edge of top.half",
        );
      },
      options,
    ));

  test("has no X", () => {
    expect(() => new Simulation(packets(), { ...options, x: true })).toThrow("Verilator has no X");
  });

  // Each signal that is forced takes a build.
  test.runIf(isSoak)("has its wires and registers forced", () =>
    run(
      packets,
      async ({ dut, tb }) => {
        tb.clock(dut.clk);
        await tb.step(2);
        tb.force(dut.count, 50);
        await tb.step(2);
        expect([dut.count.value, dut.late.value]).toEqual([50, 50]);
        tb.release(dut.count);
        tb.force(dut.word, 1);
        await tb.step();
        expect([dut.count.value, dut.word.value]).toEqual([51, 1]);
        tb.release(dut.word);
        tb.expect(dut.word, 0x33);
      },
      options,
    ),
  );
});

test("a build is made once, and one that fails leaves nothing", () => {
  const folder = scratch()("cache");
  vi.stubEnv("POSEDGE_CACHE", folder);
  const make = vi.fn((path: string) => writeFileSync(path, "built"));
  expect(cached("a", make)).toBe(cached("a", make));
  expect(make).toHaveBeenCalledOnce();
  expect(() =>
    cached("b", (path) => {
      make(path);
      throw new Error("no");
    }),
  ).toThrow("no");
  expect(readdirSync(`${folder}/verilator`)).toEqual(["a"]);
});
