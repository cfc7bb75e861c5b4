import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { cycles, Source, stream } from "../../../hdl/bench/contract/testing/stream.ts";
import { lacks } from "../../../hdl/testing/external.ts";
import { dump } from "../../../hdl/wave/read/testing/dumps.ts";
import { lacksGtkwave, openInGtkwave } from "../../../hdl/wave/testing/gtkwave.ts";
import { posedge, scratch } from "../testing/posedge.ts";

const STREAM = fileURLToPath(new URL("../../../hdl/bench/contract/testing/stream.ts", import.meta.url));
const VERILOG = fileURLToPath(new URL("fixtures/source.v", import.meta.url));

const NAMES = ["1 ! tb.clk", "1 R tb.rst", "1 r tb.dut.ready", "1 v tb.dut.valid", "8 d tb.dut.data"];
const GOOD = { R: "1 0 0 0 0 0", r: "x 0 0 1 1 0", v: "x 0 1 1 1 0", d: "x z 0 0 1 x" };
const BAD = { ...GOOD, d: "x z 0 7 8 x" };

const check = (text, options = {}) => stream.check(scratch({ "a.vcd": text })("a.vcd"), options);
const renamed = (from, to) => NAMES.map((name) => name.replace(from, to));

describe("a dump", () => {
  test.each(["x0000000", "000x0000", "000000z0", "1x"])("has an unknown value in b%s", async (digits) => {
    const body = `#0 0! 1R 1r 1v b0 d\n#5 1!\n#10 0! 0R b${digits} d\n#15 1!`;
    expect((await check(dump(NAMES, body))).violations).toMatchObject([{ message: "data is unknown" }]);
  });

  test.each([0, 1])("is sampled just before the edge, when values follow %i later", async (delay) => {
    expect(await check(dump(NAMES, cycles(GOOD, delay)))).toMatchObject({
      verdict: "pass",
      scope: "tb.dut",
      cycles: 5,
    });
    expect((await check(dump(NAMES, cycles(BAD, delay)))).violations).toMatchObject([
      { rule: "an offer holds", time: 35, cycle: 4, values: { data: 7 } },
      { rule: "data counts up", time: 35, message: "expected 0" },
    ]);
  });

  test("may have other letter case, an active-low reset, and a bus in parts", async () => {
    const names = [
      "1 ! T.SysClk",
      "1 R T.RESETN",
      "1 r T.READY",
      "1 v T.Valid [0]",
      "1 d T.DATA [0]",
      "7 e T.DATA [7:1]",
    ];
    const report = await check(dump(names, cycles({ ...GOOD, R: "0 1 1 1 1 1", e: "x x 0 0 0 0" })));
    expect(report).toMatchObject({ verdict: "pass", clock: "SysClk", reset: "!RESETN" });
  });

  test("gives away a clock of any name by its ticking", async () => {
    expect(await check(dump(renamed("clk", "reloj"), cycles(GOOD)))).toMatchObject({
      verdict: "pass",
      clock: "reloj",
    });
    await expect(check(dump(NAMES.slice(1), "#0 1R"))).rejects.toThrow("name it with --map clock=<signal>");
  });

  test("is checked under other names with a map", async () => {
    const text = dump(
      renamed("dut.", "dut.out_").with(1, "1 R tb.go"),
      cycles({ ...GOOD, R: "0 1 1 1 1 1" }),
    );
    expect((await check(text)).portProblems.map(({ suggestion }) => suggestion)).toEqual([
      "out_ready",
      "out_valid",
      "out_data",
    ]);
    expect((await check(text, { map: { "*": "out_*", reset: "!go" } })).verdict).toBe("pass");
    await expect(check(text, { map: { vaild: "v" } })).rejects.toThrow('did you mean "valid"?');
  });

  test("with two instances needs a scope", async () => {
    const text = dump(
      [...NAMES, "1 r tb.other.ready", "1 v tb.other.valid", "8 e tb.other.data"],
      cycles({ ...GOOD, e: BAD.d }),
    );
    await expect(check(text)).rejects.toThrow(
      "tb.dut and tb.other have the contract's ports; choose one with --scope",
    );
    expect([
      (await check(text, { scope: "dut" })).verdict,
      (await check(text, { scope: "TB.Other" })).verdict,
    ]).toEqual(["pass", "fail"]);
    await expect(check(text, { scope: "otehr" })).rejects.toThrow('did you mean "other"?');
  });

  test("resets the rules on a pulse between two edges", async () => {
    const body = cycles({ R: "0 0 0", r: "1 1 1", v: "1 1 1", d: "0 1 0" });
    expect((await check(dump(NAMES, body))).violationCount).toBe(1);
    expect((await check(dump(NAMES, body.replace("#20", "#17 1R #18 0R #20")))).violationCount).toBe(0);
  });

  test("that never leaves reset is no pass", async () => {
    const report = await check(dump(NAMES, cycles({ ...GOOD, R: "1 1 1 1 1 1" })));
    expect(report).toMatchObject({
      verdict: "incomplete",
      notes: [expect.stringContaining("is its polarity right?")],
    });
  });

  test("of a driven design gives the same violations as the drive", async () => {
    const vcd = scratch()("run.vcd");
    const driven = await stream.check(new Source({ impatient: true }), { cycles: 40, vcd });
    expect(driven.violationCount).toBeGreaterThan(0);
    expect((await stream.check(vcd)).violations).toEqual(driven.violations);
  });

  test.skipIf(lacks("iverilog", "vvp"))(
    "from Icarus Verilog passes, and fails once the design is broken",
    async () => {
      const bench = `module tb; reg Clock = 0, Reset_n = 1, Ready = 0; wire Valid; wire [7:0] Data;
      source dut (Clock, Reset_n, Ready, Valid, Data);
      always #5 Clock = !Clock; always @(posedge Clock) Ready <= $random;
      initial begin $dumpfile("a.vcd"); $dumpvars; #22 Reset_n = 0; #10 Reset_n = 1; #500 $finish; end endmodule`;
      const good = readFileSync(VERILOG, "utf8");
      for (const [design, verdict] of [
        [good, "pass"],
        [good.replace(" && Ready", ""), "fail"],
      ]) {
        const at = scratch({ "a.v": design + bench });
        execFileSync("iverilog", ["-o", "a.out", "a.v"], { cwd: at("") });
        execFileSync("vvp", ["a.out"], { cwd: at("") });
        expect(await stream.check(at("a.vcd"))).toMatchObject({
          verdict,
          scope: "tb.dut",
          reset: "!Reset_n",
        });
      }
    },
  );
});

describe("the command", () => {
  const run = (text, ...args) => posedge(["check", STREAM, scratch({ "a.vcd": text })("a.vcd"), ...args]);

  test("draws the first violation of each rule, then sums up, and exits with 1", async () => {
    const { status, stdout } = await run(dump(NAMES, cycles(BAD)), "--no-gtkw");
    expect([status, ...stdout.split("\n")]).toEqual([
      1,
      "35 ns (cycle 4): an offer holds: data changed from 0 to 7",
      "    cycle  1  2  3  [4]",
      "    valid  xxx___‾‾‾‾‾‾‾",
      "    data   |x |z |0 |7",
      "    it began at 25 ns (cycle 3)",
      "",
      "35 ns (cycle 4): data counts up: expected 0",
      "    cycle  1  2  3  [4]",
      "    valid  xxx___‾‾‾‾‾‾‾",
      "    ready  xxx______‾‾‾‾",
      "    data   |x |z |0 |7",
      "",
      "stream on tb.dut, clock clk, reset rst",
      "  an offer holds  1 violation",
      "  data counts up  1 violation",
      "FAIL: 2 violations in 5 cycles",
      "",
    ]);
  });

  test("does not call an idle trace a pass, and --strict fails it", async () => {
    const { status, stdout } = await run(dump(NAMES, cycles({ ...GOOD, v: "0 0 0 0 0 0" })), "--strict");
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /an offer holds {2}NEVER EXERCISED.*INCOMPLETE: no violation in 5 cycles, but 2 of 2 rules never exercised/s,
    );
  });

  test("lists every violation of a driven design as JSON", async () => {
    const { status, stdout } = await posedge([
      "check",
      STREAM,
      STREAM,
      "--set",
      "impatient=true",
      "--cycles",
      "2000",
      "--seed",
      "7",
      "--json",
      "--no-gtkw",
    ]);
    const report = JSON.parse(stdout);
    expect([status, report.seed, report.violations.length]).toEqual([1, 7, report.violationCount]);
    expect(report.violationCount).toBeGreaterThan(1000);
  });

  test("counts the violations of a rule after the first", async () => {
    const { stdout } = await posedge(["check", STREAM, STREAM, "--set", "impatient=true", "--no-gtkw"]);
    expect(stdout.split("\n").length).toBeLessThan(25);
    expect(stdout).toMatch(/and \d{4} more of this rule/);
  });

  test("writes a .gtkw beside a dump, which opens at the first violation on its signals", async () => {
    const { gtkw } = JSON.parse((await run(dump(NAMES, cycles(BAD)), "--json")).stdout);
    expect(gtkw).toMatch(/a\.stream\.gtkw$/);
    const text = readFileSync(gtkw, "utf8");
    expect(text).toMatch(/^\*\S+ 35\b/m);
    expect(text).toMatch(/-an offer holds\n(@\w+\n)?tb\.dut\.valid\n(@\w+\n)?tb\.dut\.data/);
    expect(JSON.parse((await run(dump(NAMES, cycles(GOOD)), "--json")).stdout).gtkw).toBeUndefined();
  });

  test.skipIf(lacksGtkwave())(
    "writes a .gtkw that GTKWave opens so, also for a port under another name",
    async () => {
      const text = dump(renamed("dut.valid", "dut.o_vld"), cycles(BAD));
      const { gtkw, firstViolations } = JSON.parse((await run(text, "--json")).stdout);
      expect(firstViolations[0].waveform).toContain("valid=o_vld");
      const { from, to, marker, rows } = openInGtkwave(gtkw);
      expect([from <= 25, marker, to >= 35]).toEqual([true, 35, true]);
      expect(rows.slice(0, 4)).toEqual(["tb.clk", "tb.rst", "tb.dut.o_vld", "tb.dut.data[7:0]"]);
    },
  );

  test("says how to map a port that is missing", async () => {
    const { stdout } = await run(dump(renamed("dut.ready", "dut.go"), cycles(GOOD)));
    expect(stdout).toContain("for a missing port: --map port=signal");
  });

  test("writes the waves of a failing design for its .gtkw", async () => {
    const [home, at] = [process.cwd(), scratch()];
    onTestFinished(() => process.chdir(home));
    process.chdir(at(""));
    const { stdout } = await posedge(["check", STREAM, STREAM, "--set", "impatient=true", "--json"]);
    const { gtkw, violations } = JSON.parse(stdout);
    expect(readFileSync(gtkw, "utf8")).toContain("Source.stream.vcd");
    expect((await stream.check(at("waves/check/Source.stream.vcd"))).violations[0]).toEqual(violations[0]);
  });

  test("drafts a map file, which works once its guesses are accepted", async () => {
    const at = scratch({ "a.vcd": dump(renamed("dut.data", "dut.data_byte"), cycles(GOOD)) });
    const check = (...args) => posedge(["check", STREAM, at("a.vcd"), ...args]);
    expect((await check("--draft-map", at("a.map"))).status).toBe(0);
    const draft = readFileSync(at("a.map"), "utf8");
    expect(draft).toMatch(/^valid = valid .*\n# data = data_byte +# output, 8 bits; NOT FOUND; a guess$/m);
    expect((await check("--map", at("a.map"))).status).toBe(1);
    writeFileSync(at("a.map"), `\ufeff${draft.replace("# data", "data").replaceAll("\n", "\r\n")}`);
    expect((await check("--map", at("a.map"))).stdout).toContain("PASS");
    expect((await check("--map", at("a.map"), "--map", "data=none")).stdout).toContain("INCOMPLETE");
    expect((await check("--draft-map", at("a.map"))).stderr).toContain("will not write over");
    writeFileSync(at("a.map"), "# ports\nvalid valid\n");
    expect((await check("--map", at("a.map"))).stderr).toMatch(/a\.map:2: write one port = signal a line/);
  });

  test("names the options that there are", async () => {
    const refusal = async (option) =>
      (await posedge(["check", "tag-fifo", "tag-fifo", "--option", option])).stderr;
    expect(await refusal("dept=32")).toContain('did you mean "depth"?');
    expect(await refusal("read=fast")).toContain('read is combinational or registered, not "fast"');
  });

  test("gives no pass to a dump with damaged records", async () => {
    const { status, stdout } = await run(dump(NAMES, cycles(GOOD).replace("#30", "1? #30")));
    expect([status, stdout]).toEqual([2, expect.stringMatching(/1 damaged record.*INCOMPLETE/s)]);
  });

  test("refuses a file that is no dump, and options that do not apply", async () => {
    expect(await run("hello", "--json")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("is not a VCD file"),
    });
    expect((await run("", "--seed", "1")).stderr).toContain("--seed is for checking a design, not a VCD");
  });
});
