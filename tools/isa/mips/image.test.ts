import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../hdl/io/index.ts";
import { trials } from "../../../hdl/testing/trials.ts";
import { COMPACT_MAP } from "../../../modules/mips/memory-map.ts";
import { formatProgram } from "../../assembler/output.ts";
import { assembleMips } from "./assembler/assemble.ts";
import { inScratchFolder } from "./assembler/testing/run.ts";
import { disassemble } from "./disassemble.ts";
import { loadImage } from "./image.ts";
import { loadMipsProgram } from "./load.ts";
import { runModel } from "./testing/run-model.ts";

const load = (name, text, options?) =>
  inScratchFolder((at) => {
    writeFileSync(at(name), text);
    return loadMipsProgram(at(name), options);
  });
const image = (source, format) => formatProgram(assembleMips(source), format, { wordBytes: 4, disassemble });
const SOURCE = "li $a0, 7; j x; li $a0, 8; x: li $v0, 1; syscall";

test.each([
  ["a.hex", image(SOURCE, "hex")],
  ["a.bin", image(SOURCE, "bin")],
  ["a.mem", image(SOURCE, "bin").replace(/[01]{8}(?=[01])/g, "$&_")],
  ["a.txt", `// from MARS\n@0\n${image(SOURCE, "hex")}`],
  ["a.dat", image(SOURCE, "bin")],
  ["a.vmem", `@00100000 ${image(SOURCE, "hex")}`],
  ["a.txt", SOURCE],
])("%s runs", (name, text) => {
  expect(runModel(load(name, text)).stdout).toBe("7");
  expect(runModel(load(name, text, { delaySlots: true })).stdout).toBe("8");
});

test("words at a data address are data", () => {
  const text = `${image("lw $a0, 0x10010004; li $v0, 1; syscall", "hex")} @4004001 2a`;
  expect(runModel(load("a.hex", text)).stdout).toBe("42");
});

test.each([
  ["a.hex", "0000000c\n000000xc", "a.hex:2:1: a program cannot have x or z bits"],
  ["a.hex", "@8000000 0", "a.hex:1:10: there is no memory at 0x20000000"],
  ["a.hex", "07 00 04 24", "this image holds bytes"],
  ["a.hex", "// none", "no instructions"],
  ["a.c", "int main() {}", "this is C source"],
])("%s with %j is refused", (name, text, message) => {
  expect(() => load(name, text)).toThrow(message);
});

test("machine code cannot be scheduled", () => {
  expect(() => load("a.hex", "0", { schedule: "pipeline" })).toThrow("only assembly source can be scheduled");
});

test("any text gives a program or an InputError", () => {
  const unit = fc.constantFrom(
    "0",
    "1",
    "ffff",
    "x",
    "_",
    " @",
    " ",
    "\n",
    "/*",
    "*/",
    "//",
    "1000",
    "0".repeat(31),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      try {
        const { entry, textEnd } = loadImage(text, "a.bin", COMPACT_MAP);
        return entry < textEnd && textEnd <= COMPACT_MAP.text.size;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: 1, numRuns: trials(1000) },
  );
});
