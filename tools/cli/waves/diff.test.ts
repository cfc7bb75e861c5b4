import { expect, test } from "vitest";
import { dump, FORMS } from "../../../hdl/wave/read/testing/dumps.ts";
import { posedge, scratch } from "../testing/posedge.ts";

async function diff(a, b, ...args) {
  const at = scratch({ a, b });
  const { status, stdout, stderr } = await posedge(["diff", at("a"), at("b"), ...args]);
  return { status, text: (stdout + stderr).replaceAll(at("a"), "a").replaceAll(at("b"), "b") };
}

const SIGNALS = ["1 ! top.clk", "8 # top.count"];
const A = dump(SIGNALS, "#0 0! b0 # #5 1! b1 # #10 0! #15 1! b10 #");

test("gives the first difference with its time and values", async () => {
  expect(await diff(A, A.replace("b1 #", "b1x #").replace("b10", "b11"))).toEqual({
    status: 1,
    text: "First difference at 5 ns, in 1 of 2 signals\n  top.count\n    a  8'h1\n    b  8'h0X\n",
  });
});

test("how a dump is written makes no difference", async () => {
  const other = dump(
    ["8 a TOP.Count [7:0]", "1 b TOP.CLK"],
    "b00000000 a 0b #5000 b111 a b01 a 1b #7000 1b #10000 0b #15000 1b b10 a",
    "1 ps",
  );
  expect(await diff(A, other)).toEqual({ status: 0, text: "No difference in 2 signals up to 15000 ps\n" });
  expect((await diff(FORMS, FORMS.replace("R-1.5e3", "r-1500.0"))).status).toBe(0);
});

test("a bus equals its bits", async () => {
  const bits = dump(["1 a d [0]", "1 b d [1]"], "#0 1a 0b #5 1b");
  expect((await diff(dump(["2 ! d"], "#0 b1 ! #5 b11 !"), bits)).status).toBe(0);
  expect((await diff(dump(["2 ! d"], "#0 b10 ! #5 b11 !"), bits)).status).toBe(1);
});

test("lines up different scopes, and says what it left out", async () => {
  const b = dump(
    ["1 ! tb.dut.clk", "8 # tb.dut.count", "1 ! tb.clk", "1 % tb.dut.extra"],
    "#0 0! b0 # #5 1! b1 # #10 0! #15 1! b10 #",
  );
  for (const args of [[], ["--scope-b", "dut"], ["--scope-a", "top", "--scope-b", "tb.dut"]]) {
    expect((await diff(A, b, ...args)).text.split("\n")).toEqual([
      "No difference in 2 signals up to 15 ns",
      "note: compared top in a with tb.dut in b",
      "note: only in b: tb.dut.extra",
      "",
    ]);
  }
});

test("a dump that stops early differs where the other goes on; one that starts late is compared from there", async () => {
  expect((await diff(A, A.slice(0, A.indexOf("#15")))).text).toMatch(
    /^First difference at 15 ns.*note: b ends at 10 ns/s,
  );
  expect(await diff(A, dump(SIGNALS, "#7 1! b1 # #10 0! #15 1! b10 #"))).toEqual({
    status: 0,
    text: "No difference in 2 signals up to 15 ns\nnote: compared from 7 ns on\n",
  });
});

test("sees a missing event, and widths that differ", async () => {
  expect((await diff(FORMS, FORMS.replace("b0x #\n1'", "b0x #"))).text).toMatch(
    /^First difference at 100 ps.*top\.tick/s,
  );
  expect((await diff(A, A.replace("wire 8", "wire 9"))).text).toContain("top.count (the widths differ)");
});

test("--signals, --from and --to narrow the comparison", async () => {
  const b = A.replace("b1 #", "b111 #");
  for (const args of [
    ["--signals", "clk"],
    ["--from", "15ns"],
    ["--to", "4"],
  ])
    expect((await diff(A, b, ...args)).status).toBe(0);
  expect((await diff(A, b, "--from", "7")).text).toContain("First difference at 7 ns");
});

test("JSON keeps a time above 2^53 exact, across timescales", async () => {
  const [a, b] = [
    dump(["1 ! d"], "#0 0! #9007199254741 1!", "1ns"),
    dump(["1 ! d"], "#0 0! #9007199254740999 1!", "1ps"),
  ];
  expect(JSON.parse((await diff(a, b, "--json")).text)).toEqual({
    same: false,
    timescale: "1ps",
    time: "9007199254740999",
    differences: [{ a: { name: "d", value: "0" }, b: { name: "d", value: "1" } }],
    compared: 1,
    onlyInA: [],
    onlyInB: [],
  });
});

test("comparing nothing is an error, not a match", async () => {
  expect(await diff(A, dump(["1 ! other"], "#0 0!"))).toEqual({
    status: 2,
    text: "error: a and b have no signal in common\n",
  });
  expect((await diff(A, dump(SIGNALS, ""))).status).toBe(2);
  expect((await diff(A, A, "--from", "99")).status).toBe(2);
});

test("the margin after a failed testbench's last values is no part of its run", async () => {
  const failed = dump(SIGNALS, "#0 0! b0 # #5 1! b1 # $comment end-of-run $end #100");
  expect((await diff(A, failed)).text).toContain("note: b ends at 5 ns");
  expect((await diff(failed, failed)).text).toBe("No difference in 2 signals up to 5 ns\n");
});

test("a dump whose last record is cut off is not called the same, but a window before it can be", async () => {
  const cut = `${A}\n#20 b11`;
  expect(await diff(A, cut)).toEqual({ status: 2, text: expect.stringContaining("cannot tell") });
  expect((await diff(A, cut, "--to", "15")).status).toBe(0);
});
