import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Random } from "../bench/random.ts";
import { bench, failure, scratch } from "../bench/testing/benches.ts";
import { Sampler } from "../bench/testing/designs.ts";
import { always, assert, cat, input, Module, memory, mux, posedge, reg, Simulation, when } from "../index.ts";
import { trials } from "../testing/trials.ts";
import { RandomDesign } from "./testing/random-design.ts";

class Unsure extends Module {
  clk = input(1);
  check = input(1);
  a = reg(4);
  b = reg(4);
  either = reg(4, { init: 0 });
  held = reg(4, { init: 0b0011 });
  ram = memory(4, 4, { init: 0 });
  build() {
    const { a, either, held, ram } = this;
    always(posedge(this.clk), () => {
      a.next(a);
      this.b.next(this.b);
      either.next(0b1010);
      when(a.bit(0), () => {
        either.next(0b1001);
        held.next(0b0111);
      });
      ram.write(a.slice(1, 0).and(1), 0b0001);
      when(this.check, () => assert(a.ne(3), "a is not 3"));
    });
  }
}

const withX = { x: true };

test("operators keep what can be known", () =>
  bench(
    Unsure,
    ({ dut: { a, b, held }, tb }) => {
      const low = a.and(0b0011);
      const results = [
        low,
        a.or(0b0011),
        low.xor(held),
        low.add(1),
        low.shl(1),
        low.eq(8),
        low.eq(1),
        mux(a.bit(0), held, 1),
        low.signExtend(6),
      ];
      expect(results.map((result) => tb.format("%b", result)).join(" ")).toBe(
        "00xx xx11 00xx xxxx 0xx0 0 x 00x1 0000xx",
      );
      expect(tb.whyX(cat(a, b).slice(3, 0))).toMatch(
        /from Unsure\.b \(.*x\.test\.ts:\d+:\d+\), a register without/,
      );
      expect(tb.whyX(a.and(0))).toBeUndefined();
    },
    withX,
  ));

test("under an unknown condition or address, only what every case agrees on is known", () =>
  bench(
    Unsure,
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.step();
      expect(tb.format("%b %b", dut.either, dut.held)).toBe("10xx 0x11");
      expect([0, 1, 2].map((address) => tb.format("%b", dut.ram.read(address)))).toEqual([
        "000x",
        "000x",
        "0000",
      ]);
      dut.check.value = 1;
      expect(() => tb.simulation.step()).toThrow("a is not 3 (its condition is X; the X comes from Unsure.a");
    },
    withX,
  ));

test("reading an X as a number fails, and names its source and its way", async () => {
  const read = ({ dut, tb }) => {
    tb.clock(dut.clk);
    return tb.step(2).then(() => expect(dut.delayed.value).toBe(0));
  };
  await bench(Sampler, read);
  expect(await failure(Sampler, read, withX)).toMatch(
    /^Sampler.delayed is xxxxxxxx; the X comes from Sampler.unreset \(.*through Sampler.delayed\n[\s\S]*\ndelayed +\|0 +\|x/,
  );
});

test("a memory word is X until it is written, and where an image says x", () =>
  bench(
    Sampler,
    ({ dut, tb }) => {
      expect(() => tb.expect(dut.read_data, 0)).toThrow(/word 0 of Sampler.ram .*read before it was written/);
      const file = scratch("image.hex");
      writeFileSync(file, "05\n 1x");
      tb.readmemh(file, dut.ram);
      expect(dut.read_data.value).toBe(5);
      expect(() => dut.ram.peek(1)).toThrow(
        /is 0001xxxx; the X comes from an x or z digit at .*image.hex:2:2/,
      );
    },
    withX,
  ));

test("a bit that is known has that value whatever the unknown state holds", () => {
  const seen = { known: 0, unknown: 0 };
  for (let seed = 1; seed <= trials(5); seed++) {
    const random = new Random(seed);
    const [carried, plain] = [withX, {}].map((options) => {
      const dut = new RandomDesign({ seed, clocking: false });
      const simulation = new Simulation(dut, options);
      simulation.clock(dut.clk);
      return { dut, simulation };
    });
    const { engine, netlist } = plain.simulation;
    for (const net of netlist.nets)
      if (net.storage === "reg" && net.initial === undefined) engine.set(net, random.bits(net.width));
    for (const ram of netlist.memories)
      for (let at = ram.initial.length; at < ram.depth; at++) engine.setWord(ram, at, random.bits(ram.width));
    for (let cycle = 0; cycle < 4; cycle++) {
      const inputs = plain.dut.inputs.map(({ width }) => random.bits(width));
      const [pattern, actual] = [carried, plain].map(({ dut, simulation }) => {
        for (const [i, value] of inputs.entries()) dut.inputs[i].value = value;
        simulation.step();
        return simulation.netlist.nets.map((net) => simulation.bitsOf(net)).join(" ");
      });
      expect(
        actual.replace(/./g, (digit, i) => (pattern[i] === "x" ? "x" : digit)),
        `seed ${seed}`,
      ).toBe(pattern);
      seen.known += pattern.split("1").length - 1;
      seen.unknown += pattern.split("x").length - 1;
    }
  }
  expect(Math.min(seen.known, seen.unknown)).toBeGreaterThan(100);
});
