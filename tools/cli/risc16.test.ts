import { expect, test } from "vitest";
import { posedge, scratch } from "./testing/posedge.ts";

const FIBONACCI = "testbenches/programs/risc16/fibonacci.asm";
const onRisc16 = (command, file, flags = [], stdin = "") =>
  posedge([command, file, "--core", "risc16", ...flags], { stdin });

test("the diagram shows each instruction's states", async () => {
  const at = scratch({ "a.asm": "CALL 2\nSv R0, 30" });
  const { stdout, stderr } = await onRisc16("run", at("a.asm"), ["--pipeline"]);
  expect(stdout + stderr).toMatch(/CALL 2 +IF +ID +WB\n.*Sv R0, 30 +IF +ID +MEM\n/);
});

test.each(["hex", "bin"])("a %s image runs as its source does", async (format) => {
  const image = scratch({ [`a.${format}`]: (await onRisc16("asm", FIBONACCI, ["--format", format])).stdout })(
    `a.${format}`,
  );
  expect(JSON.parse((await onRisc16("run", image, ["--json"])).stdout)).toMatchObject({
    cycles: 334,
    registers: [0, 144, 233, 233, 0, 24, 0, 0],
  });
});

test("a bad jump and a bad image name their line", async () => {
  const at = scratch({ "a.asm": "ADDI R7, R0, 3\nRET\nNOP", "a.hex": "3101\n@7fff 0000" });
  expect(await onRisc16("run", at("a.asm"))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a\.asm:2: .*jump to bad address 3: instructions are at 0 to 4/),
  });
  expect(await onRisc16("run", at("a.hex"))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/a\.hex:2:7: a program has at most 32767 words/),
  });
});

test("debug shows the control signals and the datapath's registers", async () => {
  const { stdout } = await onRisc16(
    "debug",
    FIBONACCI,
    [],
    "simulate 7\ndisplay control\ndisplay datapath\n",
  );
  expect(stdout).toMatch(/alu_src +1 +Immediate/);
  expect(stdout).toMatch(/alu_out +0x000c +12/);
});

test("a listing keeps the labels of the two memories apart", async () => {
  const at = scratch({ "a.asm": ".data\nx: .word 7\n.text\ntop: LW R1, x" });
  const { stdout } = await onRisc16("asm", at("a.asm"), ["--format", "listing"]);
  expect(stdout).toMatch(/^top:\n +0 +5100 .*\n\ndata\nx:\n +0 +07 00\n$/);
});

test("a data label is no place for a breakpoint", async () => {
  const { stderr } = await onRisc16("debug", "testbenches/programs/risc16/sort.asm", [], "break array\n");
  expect(stderr).toContain('"array" labels data');
});
