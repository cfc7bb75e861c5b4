import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { lacks } from "../../../hdl/testing/external.ts";
import { scratch } from "../../../hdl/testing/scratch.ts";
import { runProgram } from "../../run/run.ts";
import { singleCycle } from "./cores/in-order.ts";
import { loadMipsProgram } from "./load.ts";
import { runModel } from "./testing/run-model.ts";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const START = path("../../../testbenches/programs/mips/c/start.s");
const REALS = path("fixtures/reals.c");
const BARE = "-static -nostdlib -mno-abicalls -fno-pic";

function gcc(flags, ...files) {
  const output = scratch()(flags.includes("-S") ? "a.s" : "a.elf");
  execFileSync("mipsel-linux-gnu-gcc", [...flags.split(" "), ...files, "-o", output], { stdio: "pipe" });
  return output;
}
const written = (name, text) => scratch({ [name]: text })(name);
const ending = async (file, settings?) =>
  (await runProgram(singleCycle, loadMipsProgram(file), { settings })).ending;

describe.skipIf(lacks("mipsel-linux-gnu-gcc"))("what gcc writes", () => {
  const step = Math.fround(0.3);
  const table = Array.from({ length: 8 }, (_, i) => Math.fround(i * step));
  const dot = table.reduce((sum, value, i) => sum + value * table[7 - i], 0) / 7;

  test.each([
    ["-S -O0", []],
    ["-S -O2 -g", []],
    ["-S -Os -mno-abicalls -fno-pic -G8", []],
    ["-S -O2 -fno-pic -march=mips1 -mfp32", []],
    ["-S -O1", [START]],
    [`-O2 ${BARE} -G0`, []],
  ])("floats and arguments, with %s", (flags, others) => {
    const program = {
      ...loadMipsProgram(gcc(flags, REALS, ...(flags.includes("-S") ? [] : [START])), { others }),
      args: ["one", "two"],
    };
    const { stdout, ending } = runModel(program, { input: "1.5\n3.25\n" });
    expect([stdout, ending.exitCode, program.warnings]).toEqual([
      `${dot} 5.0 3250000 1030x01y47-1two`,
      3,
      [],
    ]);
  });

  test("start-up code finds data at its load address", () => {
    const source =
      "__start: la $t0, copy; lw $a0, ($t0); li $v0, 17; syscall\n.globl __start\n.data\n.word 42\n";
    const script = `SECTIONS { .text 0x400000 : { *(.text) } .data 0x10010000 : AT(0x401000) { *(.data) }
      copy = LOADADDR(.data); /DISCARD/ : { *(.MIPS.abiflags .reginfo .note*) } }`;
    const file = gcc(`${BARE} -Wl,--build-id=none`, "-T", written("a.ld", script), written("a.s", source));
    expect(runModel(loadMipsProgram(file)).ending.exitCode).toBe(42);
  });

  test("an entry point that was asked for wins over main, even at the start of the text", () => {
    const source = ".globl reset, main\nreset: li $s0, 7\nmain: move $a0, $s0; li $v0, 17; syscall\n";
    const program = loadMipsProgram(gcc(`${BARE} -e reset`, written("a.s", source)));
    expect([runModel(program).ending.exitCode, program.warnings]).toEqual([7, []]);
  });

  test("a section at 0x80000180 is the handler", () => {
    const source = `.globl __start\n__start: break\n.section .ktext, "ax"\nmfc0 $a0, $13; li $v0, 17; syscall\n`;
    const file = gcc(`${BARE} -Wl,--section-start=.ktext=0x80000180`, written("a.s", source));
    expect(runModel(loadMipsProgram(file)).ending.exitCode).toBe(9 << 2);
  });

  test("a fault names its usual cause", async () => {
    const global = written("a.c", "int x = 1; int main(void) { return x; }");
    expect((await ending(gcc("-static -nostdlib", global))).hint).toMatch(/no start-up file.*-mno-abicalls/);
    const hello = gcc("-S", written("a.c", 'int puts(const char *); int main(void) { return puts("hi"); }'));
    expect(await ending(hello)).toMatchObject({
      cause: expect.stringContaining('"puts" is not defined'),
      hint: expect.stringContaining("no C library"),
    });
    const glibc = written("a.s", ".globl __start\n__start: __libc_start_main: li $v0, 4045; syscall\n");
    expect(await ending(gcc(BARE, glibc))).toMatchObject({
      cause: expect.stringContaining("Linux"),
      hint: expect.stringContaining("glibc is linked in"),
    });
  });
});
