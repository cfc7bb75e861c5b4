import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { Random } from "../../../hdl/bench/random.ts";
import { InputError } from "../../../hdl/io/index.ts";
import { lacks } from "../../../hdl/testing/external.ts";
import { trials } from "../../../hdl/testing/trials.ts";
import { runChecked } from "../../run/testing/lockstep.ts";
import { inScratchFolder } from "./assembler/testing/run.ts";
import { loadElf } from "./elf.ts";
import { mips } from "./instruction-set.ts";
import { layoutOf } from "./layout.ts";
import { MIPS_CORES } from "./testing/cores.ts";
import { runModel } from "./testing/run-model.ts";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const START = path("../../../testbenches/programs/mips/c/start.s");
const PRIMES = path("../../../testbenches/programs/mips/c/primes.c");
const FEATURES = path("fixtures/features.c");
const FLAGS = ["-nostdlib", "-ffreestanding", "-mno-abicalls", "-fno-pic", "-G0"];

const gcc = (...words) =>
  inScratchFolder((at) => {
    execFileSync("mipsel-linux-gnu-gcc", [...FLAGS, ...words, "-o", at("a.elf")], { stdio: "pipe" });
    return readFileSync(at("a.elf"));
  });
const build = (source, ...flags) => loadElf(gcc("-static", ...flags, START, source), "a.elf");

const SEED = 0x12345678;
const FEATURES_OUTPUT = `${[
  ...[0x78563412, 0x78, 3, (BigInt(SEED) * BigInt(SEED)) >> 32n, Math.trunc(SEED / -3), 0x78123456, -32768],
  ...[SEED + (SEED & 511), 0, 1],
].join(" ")} `;

describe.skipIf(lacks("mipsel-linux-gnu-gcc"))("programs from gcc", () => {
  test("the example runs", () => {
    const primes = [...Array(100).keys()].filter((n) => n > 1 && [2, 3, 5, 7].every((p) => n === p || n % p));
    const { stdout, ending } = runModel(build(PRIMES, "-O2"));
    expect([stdout, ending.exitCode]).toEqual([`primes: ${primes.join(" ")}\n38024 = 2^3 * 7^2 * 97^1\n`, 0]);
  });

  test.each([
    "-O0",
    "-O1",
    "-O2",
    "-O3",
    "-Os",
    "-O2 -s",
    "-O2 -Wl,-N",
    "-O2 -Wl,-z,separate-code",
    "-O2 -Wl,-Tdata=0x10010000",
  ])("built with %s", (flags) => {
    const { stdout, ending } = runModel(build(FEATURES, ...flags.split(" ")));
    expect([stdout, ending.exitCode]).toEqual([FEATURES_OUTPUT, 42]);
  });

  test("every hazard-safe core runs them", async () => {
    const program = build(FEATURES, "-O2");
    for (const core of MIPS_CORES)
      if (core.isa === mips && core.name !== "pipeline-bare")
        expect(await runChecked(core, program), core.name).toMatchObject({
          stdout: FEATURES_OUTPUT,
          exitCode: 42,
        });
  });

  test("linked with neither start-up code nor -e, it starts at main and says so", () => {
    const program = loadElf(gcc("-static", "-O0", PRIMES), "a.elf");
    expect(runModel(program).stdout).toContain("primes: 2 3 5");
    expect(program.warnings).toEqual([expect.stringContaining("no __start")]);
  });

  test("without start-up code, main can be the entry point and return", () => {
    const program = loadElf(gcc("-static", "-O1", "-e", "main", PRIMES), "a.elf");
    expect(program.entry).toBe(program.symbols.get("main"));
    expect(runModel(program).ending).toMatchObject({ kind: "exit" });
  });

  test("other kinds of ELF file are refused, with a hint", () => {
    expect(() => loadElf(gcc("-c", START), "a.o")).toThrow("a.o: this is an object file");
    expect(() => build(PRIMES, "-EB")).toThrow("big-endian");
    expect(() => build(PRIMES, "-mmicromips")).toThrow("-march=mips32r2");
    expect(() => build(PRIMES, "-e", "0x100")).toThrow("the entry point, 0x00000100, is not an instruction");
  });

  test("a damaged file gives a program or an InputError, never a crash", () => {
    const good = gcc("-static", START, PRIMES);
    const sections = good.readUInt32LE(32);
    const random = new Random(1);
    let refused = 0;
    for (let trial = 0; trial < trials(400); trial++) {
      const bytes = Buffer.from(
        good.subarray(0, random.chance(0.1) ? random.int(0, good.length) : undefined),
      );
      for (let edits = random.int(1, 6); edits > 0; edits--)
        bytes[random.chance(0.6) ? random.int(4, 250) : random.int(sections, good.length)] = random.pick([
          0,
          255,
          random.int(0, 255),
        ]);
      try {
        layoutOf(loadElf(bytes, "a.elf"), "default");
      } catch (error) {
        expect(error, `trial ${trial}: ${error.stack}`).toBeInstanceOf(InputError);
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(0);
  });
});
