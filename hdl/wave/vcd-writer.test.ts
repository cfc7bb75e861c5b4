import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { bench, failure, scratch } from "../bench/testing/benches.ts";
import { Counter, Sampler } from "../bench/testing/designs.ts";
import { enumeration, input, Module, Simulation, VcdWriter } from "../index.ts";
import { InputError } from "../io/input-error.ts";
import { pathOf } from "../netlist/walk.ts";
import { lacks } from "../testing/external.ts";
import { namesInDump, namesInView } from "./testing/names.ts";
import { lacksVcdStream, readWithVcdStream } from "./testing/vcd-stream.ts";

const KINDS = {
  plain: {},
  interpreted: { options: { engine: "interpreter", timescale: "100ps" } },
  "with X": { options: { x: true } },
  "with a forced port": {
    midway: ({ dut, tb }) => {
      tb.force(dut.counter.rst, 1);
      tb.fork(() => tb.delay(32).then(() => tb.release(dut.counter.rst)));
    },
  },
  "of a scope": { dump: (dut) => ({ scope: dut.slow }), only: /^Sampler\.slow\./ },
  "of one level": { dump: () => ({ depth: 1 }), only: /^Sampler\.\w+$/ },
  "of a window": { dump: () => ({ from: 42, to: "133ns" }), from: 42, to: 133 },
  "of a failure": {
    midway: ({ tb }) => tb.fork(() => tb.delay(13).then(() => tb.expect(1, 2))),
    fails: true,
  },
};

/** Runs with random stimulus, and notes every value as the testbench sees it. */
async function dump({ options, midway, dump, only = /./, from = 0, to = Infinity, fails }) {
  const vcd = scratch("dump.vcd");
  const expected = new Map();
  await (fails ? failure : bench)(
    Sampler,
    async ({ dut, tb }) => {
      if (dump) tb.dumpvars(dump(dut));
      const watched = [
        ...tb.simulation.netlist.nets.map((net) => [pathOf(net), net]),
        ...dut.slots.map((slot, i) => [`Sampler.slots_${i}`, slot.expr]),
      ];
      const sample = () => {
        for (const [name, expr] of watched.filter(
          ([name]) => only.test(name) && tb.time >= from && tb.time <= to,
        )) {
          const [changes, digits] = [expected.get(name) ?? [], tb.format("%b", { expr })];
          if (changes.at(-1)?.[1] !== digits) expected.set(name, [...changes, [tb.time, digits]]);
        }
      };
      tb.simulation.observers.add({ from, sample });
      tb.clock(dut.clk);
      for (let cycle = 0; cycle < 30; cycle++) {
        if (cycle === 10) midway?.({ dut, tb });
        dut.read_address.value = 0;
        dut.read_address.value = tb.random.bits(2);
        dut.write.value = { valid: cycle > 3, address: tb.random.bits(2), data: tb.random.bits(7) };
        await tb.step();
      }
      sample();
    },
    { vcd, ...options },
  );
  return { vcd, expected };
}

function withoutRepeats(variables) {
  const changing = (changes) => changes.filter(([, digits], i) => digits !== changes[i - 1]?.[1]);
  return new Map([...variables].map(([name, changes]) => [name, changing(changes)]));
}

describe.skipIf(lacksVcdStream()).each(Object.entries(KINDS))("a dump %s", (_, kind) => {
  test("reads back equal through vcd-stream", async () => {
    const { vcd, expected } = await dump(kind);
    expect(withoutRepeats(await readWithVcdStream(vcd))).toEqual(expected);
  });

  test.skipIf(lacks("vcd2fst", "fst2vcd"))("comes back equal from GTKWave's FST", async () => {
    const { vcd, expected } = await dump(kind);
    execFileSync("vcd2fst", [vcd, `${vcd}.fst`]);
    execFileSync("fst2vcd", ["-o", `${vcd}.back`, `${vcd}.fst`]);
    expect(withoutRepeats(await readWithVcdStream(`${vcd}.back`))).toEqual(expected);
  });
});

test("cycles outside the window run in bulk", () =>
  bench(
    Counter,
    async ({ dut, tb }) => {
      const run = vi.spyOn(tb.simulation.engine, "run");
      tb.clock(dut.clk);
      tb.dumpvars({ from: 500_000, to: 500_100 });
      await tb.step(100_000);
      expect(run.mock.calls.length).toBeLessThan(50);
    },
    { vcd: scratch("window.vcd") },
  ));

test("the view beside a dump has groups, radixes and enum names, and names only what is dumped", async () => {
  const { vcd } = await dump({});
  const view = readFileSync(vcd.replace(/vcd$/, "gtkw"), "utf8");
  expect(view).toContain(
    "-write\n@28\nSampler.write_valid\n@24\nSampler.write_address[1:0]\n@22\nSampler.write_data[7:0]\n",
  );
  expect(view).toContain("@2024\n^1 /waves/dump.enums/state.txt\nSampler.state[1:0]\n");
  expect(readFileSync(join(dirname(vcd), "dump.enums/state.txt"), "utf8")).toBe("0 Idle\n1 Busy\n2 Done\n");
  expect(namesInView(view).sort()).toEqual(namesInDump(readFileSync(vcd, "utf8")).sort());
});

test("a view that GTKWave saved is kept", async () => {
  const vcd = scratch("mine.vcd");
  const saved = "[*]\n[*] GTKWave Analyzer\n";
  writeFileSync(vcd.replace(/vcd$/, "gtkw"), saved);
  await bench(Counter, () => {}, { vcd });
  expect(readFileSync(vcd.replace(/vcd$/, "gtkw"), "utf8")).toBe(saved);
});

test("odd names stay text", () => {
  class Odd extends Module {
    "a $end\n#5" = input(1); // on purpose
    "a $end #5" = input(enumeration(2, ["?red?x", "y\n3 z"])); // on purpose
    build() {}
  }
  const [dut, vcd] = [new Odd(), scratch("odd.vcd")];
  new VcdWriter(new Simulation(dut), vcd, { view: { "t\n^>1 /bin/x": [dut] } }).close();
  const names = ["Odd.a__end__5", "Odd.a__end__5_2[1:0]"];
  const view = readFileSync(vcd.replace(/vcd$/, "gtkw"), "utf8");
  expect([namesInDump(readFileSync(vcd, "utf8")), namesInView(view)]).toEqual([names, names]);
  expect(view).toContain("\n-t ^>1 /bin/x\n");
  expect(readFileSync(join(dirname(vcd), "odd.enums/a__end__5_2.txt"), "utf8")).toBe("0 _red?x\n1 y 3 z\n");
});

test("bad paths and options are refused by name", () => {
  const dut = new Sampler();
  const open = (path, options) => () => new VcdWriter(new Simulation(dut), path, options);
  const file = scratch("file");
  writeFileSync(file, "");
  expect(open(join(file, "a.vcd"))).toThrow(
    new InputError(`cannot write ${join(file, "a.vcd")}: part of the path is a file, not a directory`),
  );
  expect(open(file, { scope: new Counter() })).toThrow("modules inside it");
  expect(open(file, { from: 5, to: 4 })).toThrow("before it starts");
  expect(open(file, { scope: dut.slow, view: { Top: [dut.half] } })).toThrow(
    "Sampler.half, which is not in the dump",
  );
  if (existsSync("/dev/full"))
    expect(open("/dev/full")).toThrow(new InputError("cannot write /dev/full: no space left on device"));
});
