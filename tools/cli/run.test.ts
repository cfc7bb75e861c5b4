import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { allCores } from "../catalogue/index.ts";
import { posedge, scratch } from "./testing/posedge.ts";

const SORT = "testbenches/programs/mips/sort.s";
const QUICK = ["--core", "single-cycle"];
const ECHO_SUM =
  "li $v0, 5\n syscall\n move $t0, $v0\n li $v0, 5\n syscall\n add $a0, $t0, $v0\n li $v0, 1\n syscall\n";
const FOREVER = "again: addiu $t0, $t0, 1\n j again\n";
const LOAD_USE = "lw $t0, 0($sp)\n addu $t1, $t0, $t0\n beq $zero, $zero, end\n nop\nend: nop\n";

function run(source: string, flags: string[] = QUICK, stdin: string | Uint8Array = "") {
  return posedge(["run", scratch({ "my program.s": source })("my program.s"), ...flags], { stdin });
}

test("sorts on the default core, and writes waves", async () => {
  const at = scratch();
  const { status, stdout, stderr } = await posedge(["run", SORT, "--lockstep", "--vcd", at("new/sort.vcd")]);
  const [before, sorted] = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(" ").slice(1).map(Number));
  expect([status, before.length]).toEqual([0, 24]);
  expect(sorted).toEqual(before.toSorted((a, b) => a - b));
  expect(stderr).toMatch(
    /^tomasulo: exit call\n {2}cycles +[\d,]+\n[\s\S]*IPC +0\.\d+\n[\s\S]*mispredictions +\d+/,
  );
  const vcd = readFileSync(at("new/sort.vcd"), "utf8");
  for (const name of ["dispatch_rd_tag", "cdb_valid", "retire_branch_taken"])
    expect(vcd).toContain(` ${name} `);
  expect(existsSync(at("new/sort.gtkw"))).toBe(true);
});

test.each((await allCores()).map((core) => [core.name, core] as const))(
  "%s: an untraced run and a traced one agree",
  async (name, core) => {
    const small = Object.entries(core.small ?? {}).flatMap(([key, value]) => ["--set", `${key}=${value}`]);
    const args = ["run", scratch({ "a.s": core.isa.sample })("a.s"), "--core", name, ...small, "--json"];
    const plain = JSON.parse((await posedge(args)).stdout);
    const { trace, ...traced } = JSON.parse((await posedge([...args, "--lockstep", "--pipeline"])).stdout);
    expect(plain.ending.kind).toBe("exit");
    expect(traced).toEqual(plain);
    expect(trace.filter(({ outcome }) => outcome === "retired")).toHaveLength(plain.instructions);
  },
);

test("--json prints one object, and the exit code passes through", async () => {
  const { status, stdout, stderr } = await run(
    "li $t0, -5\n mthi $t0\n li $a0, 7\n li $v0, 1\n syscall\n li $v0, 17\n syscall",
    [...QUICK, "--json"],
  );
  const result = JSON.parse(stdout);
  expect([status, stderr]).toEqual([7, ""]);
  expect(result).toMatchObject({
    core: "single-cycle",
    cycles: 7,
    instructions: 7,
    ipc: 1,
    exitCode: 7,
    stdout: "7",
  });
  expect([result.registers.length, result.registers[8], result.otherRegisters.hi]).toEqual([32, -5, -5]);
});

test("--json keeps a float that JSON has no number for", async () => {
  const { stdout } = await run("FDIV F1, F0, F0\nHALT", ["--core", "apex-scoreboard", "--json"]);
  expect(JSON.parse(stdout).otherRegisters).toMatchObject({ F0: 0, F1: "NaN" });
});

test("input comes from stdin or from a file", async () => {
  expect((await run(ECHO_SUM, [...QUICK, "--lockstep"], "40\n2")).stdout).toBe("42");
  expect((await run(ECHO_SUM, QUICK, Buffer.from("\ufeff10\r\n20\r\n", "utf16le"))).stdout).toBe("30");
  const file = scratch({ "in.txt": "\ufeff1\r\n2\r\n" })("in.txt");
  expect((await run(ECHO_SUM, [...QUICK, "--input", file])).stdout).toBe("3");
});

describe("a run that does not reach its end", () => {
  test("a fault gives the PC, the line and the cause", async () => {
    const { status, stderr } = await run("nop\n\n lw $t0, 1($gp)  # odd\n");
    expect(status).toBe(1);
    expect(stderr).toContain(
      "my program.s:3: fault at pc 0x00400004: misaligned load from 0x10008001\n    lw $t0, 1($gp)",
    );
  });

  test("the trap that guards a division says so", async () => {
    const { stderr } = await run("div $t1, $t0, $t2", [...QUICK, "--lockstep"]);
    expect(stderr).toMatch(/s:1: fault at pc \w+: division by zero/);
  });

  test("the cycle limit gives the PC and the line too", async () => {
    const { status, stderr } = await run(FOREVER, [...QUICK, "--max-cycles", "50_001"]);
    expect(status).toBe(1);
    expect(stderr).toContain("my program.s:1: stopped at pc 0x00400000: still running after 50,001 cycles");
  });

  test("a program that needs exactly the limit is within it", async () => {
    for (const source of ["nop\n nop", "li $v0, 10\n syscall"]) {
      expect((await run(source, [...QUICK, "--max-cycles", "2"])).status).toBe(0);
      expect((await run(source, [...QUICK, "--max-cycles", "1"])).status).toBe(1);
    }
  });

  test("with --json it is still one object", async () => {
    const { status, stdout } = await run("break", [...QUICK, "--json"]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      exitCode: 1,
      ending: { kind: "fault", pc: 0x400000, source: { line: 1 } },
    });
  });
});

test("the assembler's warnings are shown", async () => {
  expect(await run(".data\n.byte 300\n.text\nnop")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/s:2:\d+: warning/),
  });
});

test("a core's warnings name the line", async () => {
  const { stderr } = await run("li $t0, 1\n move $t1, $t0", ["--core", "pipeline-bare"]);
  expect(stderr).toMatch(/my program\.s:2: warning at pc 0x00400004: .*\$t0/);
});

describe("stage traces", () => {
  test("--pipeline draws the textbook's stall and flush, and --timing lists the cycles", async () => {
    const { stdout } = await run(LOAD_USE, [
      "--core",
      "pipeline",
      "--pipeline",
      "--timing",
      "--window",
      ":8",
    ]);
    const lines = stdout.split("\n");
    expect(lines.slice(0, 6).map((line) => line.slice(lines[0].indexOf("1")))).toEqual([
      "1   2   3   4   5   6   7   8",
      "IF  ID  EX  MEM WB",
      "    IF  ID  .   EX  MEM WB",
      "        IF  .   ID  EX  MEM WB",
      "                IF  x",
      "                    IF  ID  EX",
    ]);
    expect(stdout).toMatch(/addu \$t1, \$t0, \$t0 +2 +3 +5 +6 +7\n/);
  });

  test("a long run is drawn in blocks, up to a limit that it names", async () => {
    const { stdout, stderr } = await run(FOREVER, [
      "--core",
      "pipeline",
      "--pipeline",
      "--max-cycles",
      "2000",
    ]);
    const cycles = stdout
      .split("\n")
      .filter((line) => line.startsWith("cycle"))
      .flatMap((line) => line.split(/ +/).slice(1));
    expect(cycles.slice(0, 1000).map(Number)).toEqual(Array.from({ length: 1000 }, (_, i) => i + 1));
    expect(Math.max(...stdout.split("\n").map((line) => line.length))).toBeLessThanOrEqual(160);
    expect(stderr).toContain("only cycles 1 to 1000 are printed");
  });

  test("--kanata follows the rules of the format", async () => {
    const log = scratch()("sort.log");
    const result = JSON.parse((await posedge(["run", SORT, "--kanata", log, "--json"])).stdout);
    const [header, start, ...commands] = readFileSync(log, "utf8")
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t"))
      .filter(([name, , lane]) => !(/^[SE]$/.test(name) && lane === "1"));
    expect([header, start]).toEqual([
      ["Kanata", "0004"],
      ["C=", "1"],
    ]);
    const stageOf = new Map<string, string | undefined>();
    const counts = { cycles: 0, started: 0, retired: 0, flushed: 0 };
    const rules: Record<string, (id: string, second: string, third: string) => unknown> = {
      I: (id) => Number(id) === counts.started++ && stageOf.set(id, undefined),
      L: (id, type) => stageOf.has(id) && /^[01]$/.test(type),
      S: (id, _, stage) => stageOf.has(id) && !stageOf.get(id) && stageOf.set(id, stage),
      E: (id, _, stage) => stageOf.get(id) === stage && stageOf.set(id, undefined),
      W: (consumer, producer) => stageOf.has(consumer) && Number(producer) < Number(consumer),
      R: (id, serial, type) =>
        stageOf.delete(id) && (type === "1" ? ++counts.flushed : Number(serial) === counts.retired++),
    };
    const broken = commands.filter(([name, ...columns]) => {
      if (name === "C") counts.cycles += Number(columns[0]);
      return name === "C"
        ? Number(columns[0]) < 1
        : columns.length !== 3 || !rules[name](columns[0], columns[1], columns[2]);
    });
    expect([broken, stageOf.size]).toEqual([[], 0]);
    expect(counts).toMatchObject({ cycles: result.cycles, retired: result.instructions });
    expect(counts.flushed).toBeGreaterThan(result.statistics.mispredictions);
  });

  test("--window limits the waves", async () => {
    const vcd = scratch()("part.vcd");
    await run(FOREVER, [...QUICK, "--max-cycles", "30000", "--window", "25001:25002", "--vcd", vcd]);
    expect(readFileSync(vcd, "utf8").match(/^#\d+/gm)).toEqual([
      "#250005",
      "#250010",
      "#250015",
      "#250020",
      "#250025",
    ]);
  });
});

test.each([
  [["--core", "pipline"], 'there is no core "pipline"; did you mean "pipeline"?'],
  [["--core", "reorder-buffer"], "the cores are tomasulo,"],
  [["--set", "delayslot=on"], 'did you mean "delaySlots"?'],
  [["--set", "delaySlots"], "key=value"],
  [["--max-cycles", "many"], "whole number"],
  [["--window", "3:9"], "--window needs --vcd"],
  [["--window", "9:3"], "ends before it starts"],
  [["--pipeline", "--window", ":1e6"], "100,000 cycles at most"],
  [["--input", "no such file"], "no such file"],
  [[...QUICK, "--vcd", "package.json/a.vcd"], "cannot write package.json/a.vcd"],
  [[...QUICK, "--kanata", "tools"], "cannot write tools"],
])("refuses %j", async (flags, message) => {
  const { status, stdout, stderr } = await run("nop", flags);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("never writes over the program", async () => {
  const file = scratch({ "a.s": "nop" })("a.s");
  expect((await posedge(["run", file, "--vcd", file])).status).toBe(2);
  expect((await posedge(["asm", file, "-o", file])).status).toBe(2);
  expect(readFileSync(file, "utf8")).toBe("nop");
});
