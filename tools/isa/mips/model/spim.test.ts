import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { lacks } from "../../../../hdl/testing/external.ts";
import { scratch } from "../../../../hdl/testing/scratch.ts";
import { trials } from "../../../../hdl/testing/trials.ts";
import { randomProgram } from "../testing/random-program.ts";
import { runModel } from "../testing/run-model.ts";

function spim(source: string, flags: string[], input = "") {
  const file = scratch({ "program.s": `.globl main\n${source}` })("program.s");
  const printed = execFileSync("spim", [...flags, "-file", file], {
    encoding: "utf8",
    input,
    timeout: 20_000,
  });
  return printed.replace(/^[\s\S]*?Loaded: .*\n/, "");
}

for (const delaySlots of [false, true]) {
  test.skipIf(lacks("spim"))(
    `random programs print what SPIM prints, delay slots ${delaySlots ? "on" : "off"}`,
    () => {
      for (let seed = 1; seed <= trials(5); seed++) {
        const source = randomProgram(seed, { portable: true, delaySlots, length: 80 });
        const { stdout, ending } = runModel(source, { settings: { delaySlots } });
        expect(ending.cause).toBe("exit call");
        expect(stdout.split("\n"), `seed ${seed}`).toEqual(
          spim(source, delaySlots ? ["-delayed_branches"] : []).split("\n"),
        );
      }
    },
  );
}

test.skipIf(lacks("spim"))("reads integers and strings as SPIM does", () => {
  const readInteger =
    "li $v0, 5\n syscall\n move $a0, $v0\n li $v0, 1\n syscall\n li $a0, 59\n li $v0, 11\n syscall\n";
  const readString = "la $a0, text\n li $a1, 16\n li $v0, 8\n syscall\n li $v0, 4\n syscall\n";
  const source = `.data\ntext: .space 16\n.text\nmain:\n${readInteger.repeat(6)}${readString.repeat(2)}li $v0, 10\n syscall\n`;
  const input = "  42\n-7 apples\n+3\nnone\n\n4294967297\ntwo words\nno newline";
  expect(runModel(source, { input }).stdout).toBe(spim(source, [], input));
});
