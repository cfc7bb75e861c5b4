import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { trials } from "../../../hdl/testing/trials.ts";
import { dump, FORMS, FORMS_PATH } from "../../../hdl/wave/read/testing/dumps.ts";
import { posedge, scratch } from "../testing/posedge.ts";

const json = async (...args) => JSON.parse((await posedge(["wave", ...args, "--json"])).stdout);
const ticking = (steps) =>
  dump(["1 ! clk"], Array.from({ length: steps }, (_, i) => `#${i} ${i % 2}!`).join("\n"));

test("draws chosen signals in their order, with a split bus as one", async () => {
  const { stdout } = await posedge(["wave", FORMS_PATH, "--signals", "BUS,top.clk", "ti*", "--radix", "bin"]);
  expect(stdout.split("\n")).toEqual([
    "top, time in units of 10ps, buses in bin",
    "time  0  5 7.5 10",
    "bus   |00x |101",
    "clk   ___‾‾____‾‾‾",
    "tick  ...^.....^..",
    "",
  ]);
});

test("JSON has an entry for each $var, and a window starts with the values of its first time", async () => {
  expect((await json(FORMS_PATH)).signals).toHaveLength(12);
  expect(await json(FORMS_PATH, "--signals", "count,tick,bus[0]", "--from", "60ps", "--to", "7.5")).toEqual({
    timescale: "10ps",
    signals: [
      {
        name: "top.count",
        width: 8,
        changes: [
          [6, "00000101"],
          [7.5, "zzzzzzz1"],
        ],
      },
      { name: "top.tick", width: 1, changes: [] },
      {
        name: "top.bus[0]",
        width: 1,
        changes: [
          [6, "x"],
          [7.5, "1"],
        ],
      },
    ],
  });
});

test("a window above 2^53 is exact", async () => {
  const at = scratch({
    "a.vcd": dump(["1 ! a"], "#0 0! #9007199254740993 1! #9007199254740994 0! #9007199254740995 1!"),
  });
  const window = [at("a.vcd"), "--from", "9007199254740993", "--to", "9007199254740994"];
  expect((await json(...window)).signals[0].changes).toEqual([
    ["9007199254740993", "1"],
    ["9007199254740994", "0"],
  ]);
  expect((await posedge(["wave", ...window])).stdout).toContain("time  9007199254740993 9007199254740994\n");
});

test("a window may start before the dump does", async () => {
  const at = scratch({ "a.vcd": dump(["1 ! a"], "#10 0! #20 1!") });
  expect((await json(at("a.vcd"), "--from", "5")).signals[0].changes).toEqual([
    [10, "0"],
    [20, "1"],
  ]);
});

test("a long dump is drawn in part, with the way to go on", async () => {
  const at = scratch({ "a.vcd": ticking(150) });
  expect((await posedge(["wave", at("a.vcd")])).stderr).toContain("go on with --from 100");
  expect(await posedge(["wave", at("a.vcd"), "--to", "149"])).toMatchObject({
    stdout: expect.stringContaining("149"),
    stderr: "",
  });
});

test.each([
  ["gzip", gzipSync(FORMS)],
  ["CRLF and a byte-order mark", `\ufeff${FORMS.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${FORMS}`, "utf16le")],
  ["zeros at the end", FORMS + "\0".repeat(100)],
])("reads a file with %s", async (_, contents) => {
  expect(await json(scratch({ a: contents })("a"))).toEqual(await json(FORMS_PATH));
});

test("a .gz that is cut off gives what it has", async () => {
  const zipped = gzipSync(ticking(2000));
  const at = scratch({ "a.vcd.gz": zipped.subarray(0, zipped.length >> 1) });
  const { status, stdout, stderr } = await posedge(["wave", at("a.vcd.gz"), "--json"]);
  expect([status, JSON.parse(stdout).signals[0].changes[501]]).toEqual([0, [501, "1"]]);
  expect(stderr).toContain("the compressed data is cut off");
});

test("names and strings stay text in SVG", async () => {
  const at = scratch({
    "a.vcd": dump(["1 ! <script>.<b>a&b</b>", "1 # <script>.\x7f"], "#0 1! s<i>]]>\\000 #"),
  });
  expect((await posedge(["wave", at("a.vcd"), "--svg", at("a.svg")])).status).toBe(0);
  const svg = readFileSync(at("a.svg"), "utf8");
  expect(svg).toContain("&#60;b&#62;a&#38;b&#60;/b&#62;");
  expect(svg).toContain("&#60;i&#62;]]&#62;\\u{0}");
  expect(svg).not.toMatch(/<script|\p{Cc}(?<!\n)/u);
});

test.each([
  [["--signals", "cuont"], 'has no signal "cuont"; did you mean "count"?'],
  [["--from", "soon"], '--from takes a time such as 150 or 2.5us, not "soon"'],
  [["--from", "9", "--to", "3"], "--to 3 is before --from 9"],
  [["--from", "21"], "--from 21 is after the dump's end, at 20"],
  [["--from", "21", "--json"], "--from 21 is after the dump's end, at 20"],
])("refuses %j", async (args, message) => {
  expect(await posedge(["wave", FORMS_PATH, ...args])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("refuses what is no dump, and does not draw over one", async () => {
  const at = scratch({ "a.png": Buffer.from("89504e470d0a1a0a0000000d", "hex"), "a.vcd": FORMS });
  expect(await posedge(["wave", at("a.png")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is not a VCD file"),
  });
  expect((await posedge(["wave", at("a.vcd"), "--svg", at("a.vcd")])).status).toBe(2);
  expect(readFileSync(at("a.vcd"), "utf8")).toBe(FORMS);
});

test("seeded damage to plain and zipped files never ends in a stack trace", async () => {
  const at = scratch();
  const commands = [
    ["wave"],
    ["wave", "--svg", at("a.svg")],
    ["wave", "--json", "--from", "6"],
    ["diff", FORMS_PATH],
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(FORMS, FORMS, gzipSync(FORMS)),
      edits,
      fc.constantFrom(...commands),
      async (file, changes, command) => {
        const bytes = Buffer.from(file);
        for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
        writeFileSync(at("a.vcd"), bytes);
        expect((await posedge([...command, at("a.vcd")])).stderr).not.toMatch(/^\s+at /m);
      },
    ),
    { seed: 1, numRuns: trials(100) },
  );
});
