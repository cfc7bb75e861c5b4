/** Forms of dump that are easily misread. The expected values are those that GTKWave 3.3 shows. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { bench } from "../../../hdl/bench/testing/benches.ts";
import { Sampler } from "../../../hdl/bench/testing/designs.ts";
import { lacks } from "../../../hdl/testing/external.ts";
import { dump } from "../../../hdl/wave/read/testing/dumps.ts";
import { posedge, scratch } from "../testing/posedge.ts";

const wave = (text, ...args) => posedge(["wave", scratch({ a: text })("a"), ...args]);
const rows = async (text, ...args) => (await wave(text, ...args)).stdout.trimEnd().split("\n").slice(1);
function diff(a, b, ...args) {
  const at = scratch({ a, b });
  return posedge(["diff", at("a"), at("b"), ...args]);
}

const bits = (...numbers) =>
  dump(
    numbers.map((n) => `1 ${"abcd"[n]} up [${n}]`),
    "#0 1a 0b 0c 0d #10 1b",
  );

test.each([
  [[0, 1, 2, 3], "|8 |c"],
  [[3, 2, 1, 0], "|1 |3"],
])("a bus dumped as the bits %j starts with its most significant", async (order, values) => {
  expect((await rows(bits(...order)))[1]).toBe(`up    ${values}`);
});

test("diff pairs single bits by their numbers, in whichever order they come", async () => {
  const [up, down] = [
    dump(["4 ! up [0:3]"], "#0 b1000 ! #10 b1100 !"),
    dump(["4 ! up [3:0]"], "#0 b1 ! #10 b11 !"),
  ];
  for (const split of [bits(0, 1, 2, 3), bits(3, 2, 1, 0), bits(1, 3, 0, 2)]) {
    for (const other of [up, down, bits(3, 2, 1, 0)])
      expect([(await diff(split, other)).status, (await diff(other, split)).status]).toEqual([0, 0]);
    expect((await diff(split, up.replace("[0:3]", "[3:0]"))).status).toBe(1);
  }
});

test("the parts of an ascending bus join in its order", async () => {
  expect((await rows(dump(["4 a d [4:7]", "4 b d [0:3]"], "#0 b10 a b1 b")))[1]).toBe("d     |12");
});

test("$timezero moves every time", async () => {
  const moved = (zero) => `$timezero ${zero} $end ${dump(["1 ! a"], "0! #10 1! #20")}`;
  const changes = async (...args) =>
    JSON.parse((await wave(...args, "--json")).stdout).signals[0].changes.join(" ");
  expect(await changes(moved(100))).toBe("100,0 110,1");
  expect(await changes(moved(-15))).toBe("-15,0 -5,1");
  expect(await changes(moved(-15), "--from", "-7ns")).toBe("-7,0 -5,1");
  expect(await changes(moved(2 ** 53 - 1))).toBe("9007199254740991,0 9007199254741001,1");
  expect((await diff(moved(100), dump(["1 ! a"], "#100 0! #110 1!"))).status).toBe(0);
  expect((await diff(moved(-15), moved(-14))).stdout).toContain("First difference at -5 ns");
  expect((await wave(moved("soon"))).stderr).toContain('a:1: expected "$timezero <number> $end"');
});

test.each([
  ["integer", "dec", "-2"],
  ["byte", "dec", "-2"],
  ["integer", "hex", "fe"],
  ["reg", "dec", "254"],
])("a variable of type %s is in %s %s", async (type, radix, text) => {
  const file = dump(["8 ! i"], "#0 b11111110 !").replace("wire", type);
  expect((await rows(file, "--radix", radix))[1]).toBe(`i     |${text}`);
});

test("the ports of extended VCD are read", async () => {
  const ports = (state) =>
    dump(
      ["1 <0 q", "[3:0] <1 bus"],
      `#0 $dumpports pD 6 0 <0 pLHTA 0006 6606 <1 $end #10 p${state} 0 6 <0 $vcdclose #20 $end`,
    );
  expect(await rows(ports("U"), "--radix", "bin")).toEqual(["time  0  10", "q     ___‾‾‾", "bus   |01zx"]);
  expect(await diff(ports("U"), ports("D"))).toMatchObject({ status: 1, stderr: "" });
});

test.each([
  ["an unknown record", "q1 !"],
  ["an unknown code", "b1 ?"],
  ["a bad digit", "b2 !"],
  ["a value that is too wide", "b101 !"],
  ["a time that goes back", "#2 b1 !"],
  ["an unknown section", "$later b1 ! $end"],
  ["a comment without its end", "$comment #6 b1 !"],
])("diff does not call dumps with %s the same", async (_, damage) => {
  const file = dump(["2 ! a"], `#0 b0 ! #5 ${damage}`);
  expect(await diff(file, file, "--json")).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/warning: .*a:4: [\s\S]*error: cannot tell whether the dumps are the same/),
  });
});

test("diff says where a dump was switched off", async () => {
  const file = dump(["1 ! a"], "#0 0! #5 $dumpoff x! $end #9 $dumpon 1! $end");
  expect((await diff(file, file)).stdout).toContain("has no values from its $dumpoff at 5 ns");
});

test("a signal with several names has one row, unless they are asked for one by one", async () => {
  const file = dump(["1 ! top.child.clk", "1 ! top.clk", "1 ! top.tick", "1 # top.child.q"], "#0 0! 1#");
  const names = async (...args) => (await rows(file, ...args)).slice(1).map((row) => row.split(" ")[0]);
  expect(await names()).toEqual(["clk", "child.q"]);
  expect(await names("--signals", "clk")).toEqual(["clk"]);
  expect(await names("--signals", "top.clk,tick")).toEqual(["clk", "tick"]);
  expect((await wave(file)).stderr).toContain("other names of these rows: top.child.clk and top.tick.");
});

async function sampled(vcd) {
  await bench(
    Sampler,
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      dut.write.valid.value = 1;
      await tb.step(2);
    },
    { vcd },
  );
  return vcd;
}

test("our dumps carry the names of enum values", async () => {
  const text = readFileSync(await sampled(scratch()("a.vcd")), "utf8");
  expect((await rows(text, "--signals", "state"))[1]).toBe("state  |Idle |Busy |Done");
  expect((await rows(text, "--signals", "state", "--radix", "bin"))[1]).toBe("state  |00 |01 |10");
});

test.skipIf(lacks("vcd2fst", "fst2vcd"))("FST is read, zipped or not, and damage is an error", async () => {
  const at = scratch();
  await sampled(at("a.vcd"));
  for (const flags of [[], ["--compress"]]) {
    execFileSync("vcd2fst", [...flags, at("a.vcd"), at("a.fst")]);
    expect(await posedge(["diff", at("a.vcd"), at("a.fst")])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^No difference in \d+ signals up to 15 ns\n$/),
    });
    writeFileSync(at("cut.fst"), readFileSync(at("a.fst")).subarray(0, 340));
    expect((await posedge(["wave", at("cut.fst")])).stderr).toContain("cut.fst: fst2vcd cannot read it");
  }
  vi.stubEnv("PATH", at("empty"));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await posedge(["wave", at("a.fst")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("apt install gtkwave"),
  });
});

test("the enum tables that fst2vcd passes on are read", async () => {
  const table = '$attrbegin misc 07 t.state_t 2 IDLE RUN 00 10 1 $end $attrbegin misc 07 "" 1 $end';
  expect(await rows(`${table} ${dump(["2 ! state", "2 # n"], "#0 b0 ! b10 # #5 b10 !")}`)).toEqual([
    "time   0     5",
    "state  |IDLE |RUN",
    "n      |2",
  ]);
});
