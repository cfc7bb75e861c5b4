import { expect, test } from "vitest";
import { allCores } from "../catalogue/index.ts";
import { posedge, scratch } from "./testing/posedge.ts";

const COUNTDOWN = `.data
value: .word 7, -1
.text
main:  li $t0, 3
again: addiu $t0, $t0, -1
       sw $t0, value
       bnez $t0, again
`;

function debug(commands: string[], { source = COUNTDOWN, flags = ["--core", "single-cycle"] } = {}) {
  return posedge(["debug", scratch({ "a.s": source })("a.s"), ...flags], { stdin: commands.join("\n") });
}

test.each((await allCores()).map((core) => [core.name, core] as const))(
  "%s: simulates, displays and runs to the end",
  async (name, core) => {
    const small = Object.entries(core.small ?? {}).flatMap(([key, value]) => ["--set", `${key}=${value}`]);
    const commands = [
      "simulate 9",
      "display",
      "display queues",
      "display memory",
      "display statistics",
      "continue",
      "quit",
    ];
    const { status, stdout, stderr } = await debug(commands, {
      source: core.isa.sample,
      flags: ["--core", name, ...small],
    });
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /^after 9 cycles.*\nstages\n[\s\S]*\nregisters\n[\s\S]*\nstatistics\n[\s\S]*ended at pc/,
    );
  },
);

test.each(["single-cycle", "tomasulo"])(
  "%s stops at a breakpoint each time, before it takes effect",
  async (core) => {
    const commands = ["break again", "c", "print $t0", "c", "p t0", "delete again", "c", "p $8"];
    const { stdout } = await debug(commands, { flags: ["--core", core] });
    expect(stdout.match(/a\.s:\d: \w+|^\$t0 = \d/gm)).toEqual([
      "a.s:5: breakpoint",
      "$t0 = 3",
      "a.s:5: breakpoint",
      "$t0 = 2",
      "a.s:7: ended",
      "$t0 = 0",
    ]);
  },
);

test("breaks on the first instruction, on an address and on a line", async () => {
  const { stdout } = await debug(["b main", "b 0x400004", "b line 7", "c", "c", "c"]);
  expect(stdout.match(/a\.s:\d(?=: breakpoint)/g)).toEqual(["a.s:4", "a.s:5", "a.s:7"]);
});

test("shows memory and signals, and starts again", async () => {
  const { stdout } = await debug([
    "next 4",
    "display memory value 2",
    "print retired",
    "initialize",
    "d m value 1",
    "quit",
    "help",
  ]);
  expect(stdout).toContain("0x10010000:   0x00000002 2   0xffffffff -1\nSingleCycle.retired = 0x00000004\n");
  expect(stdout).toMatch(
    /after 0 cycles, 0 instructions completed\nmemory\n {2}0x10010000: {3}0x00000007 7\n$/,
  );
});

test("the program reads the lines after the command", async () => {
  const source = "li $v0, 5\n syscall\n sll $a0, $v0, 1\n li $v0, 1\n syscall";
  expect((await debug(["continue", "21", "print $a0"], { source })).stdout).toMatch(
    /^42\n[\s\S]*\$a0 = 42\n$/,
  );
});

test("a bad command is reported, and the rest still run", async () => {
  const { status, stdout, stderr } = await debug([
    "simulte",
    "break agian",
    "simulate -1",
    "display memory 4",
    "break 0x10010000",
    "d regs",
    "print $t0",
  ]);
  expect([status, stdout]).toEqual([2, "$t0 = 0\n"]);
  expect(stderr.trimEnd().split("\n")).toEqual([
    'error: command 1: there is no command "simulte"; did you mean "simulate"?',
    'error: command 2: "agian" is no address, label or register; did you mean "again"?',
    'error: command 3: "-1" is not a whole number from 1 up',
    "error: command 4: there is no memory at 0x00000004",
    "error: command 5: there is no instruction at 0x10010000",
    expect.stringContaining(
      'command 6: there is no part "regs"; there are memory, stages, queues, registers',
    ),
  ]);
});
