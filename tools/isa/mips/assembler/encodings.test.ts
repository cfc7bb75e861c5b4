import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Random } from "../../../../hdl/bench/random.ts";
import { lacks } from "../../../../hdl/testing/external.ts";
import { trials } from "../../../../hdl/testing/trials.ts";
import { wordsOf } from "../../../assembler/program.ts";
import { disassemble } from "../disassemble.ts";
import { ALL_ENCODINGS as ENCODINGS } from "../instruction-table.ts";
import { assembleMips } from "./assemble.ts";
import { inScratchFolder } from "./testing/run.ts";

const MNEMONICS = Object.keys(ENCODINGS);
const random = new Random(1);

/** With three different registers, none of them $ra, since GNU as refuses some other choices. */
function instance(mnemonic) {
  const [first, position] = [random.int(0, 30), random.int(0, 31)];
  const register = (offset) => `$${(first + offset) % 31}`;
  const signed = random.pick([-32768, 32767, random.int(-32768, 32767)]);
  const size = random.int(1, 32 - position);
  const label = random.pick(["top", "bottom"]);
  const text = {
    ...{ rs: register(0), rt: register(7), rd: register(18), rdAndRt: register(18) },
    ...{ shamt: position, hint: position, extractSize: size, insertSize: size },
    ...{
      signed,
      unsigned: signed & 0xffff,
      address: `${signed}(${register(0)})`,
      branch: label,
      jump: label,
    },
    ...{
      control: `$${position}`,
      indexed: `${register(7)}(${register(0)})`,
      cc: `$fcc${size % 8}`,
      compareCc: `$fcc${size % 8}`,
    },
  };
  for (const name of ["fr", "fs", "ft", "fd"])
    Object.assign(text, { [name]: `$f${random.int(0, 31)}`, [`${name}Pair`]: `$f${2 * random.int(0, 15)}` });
  const operands = ENCODINGS[mnemonic].operands.map((syntax) => text[syntax]);
  return `${mnemonic} ${(/^divu?$/.test(mnemonic) ? ["$0", ...operands] : operands).join(", ")}`;
}

const rows = MNEMONICS.flatMap((mnemonic) =>
  Array.from({ length: Math.min(trials(6), 200) }, () => instance(mnemonic)),
);
rows.push("break 7", "teq $4, $0, 7", "jalr $5", "sync 16", "nop", "ssnop", "ehb", "b top", "bal bottom");
rows.push("lui $2, %hi(bottom+0x8000)", "lw $2, %lo(bottom+0x8000)($2)");
const source = `.set noreorder\n.set noat\n.globl __start\n__start:\ntop:\n${rows.join("\n")}\nbottom: nop\n`;
const wordsIn = (text) => wordsOf(assembleMips(text).segments[0], 4);

test.skipIf(lacks("mipsel-linux-gnu-as"))("every row of the table is encoded as GNU as does it", () => {
  const bytes = inScratchFolder((at) => {
    writeFileSync(at("a.s"), source);
    execFileSync("mipsel-linux-gnu-as", [
      "-mips32r2",
      "-mno-fix-loongson3-llsc",
      "-mfp32",
      "-modd-spreg",
      "-W",
      "-o",
      at("a.o"),
      at("a.s"),
    ]);
    execFileSync("mipsel-linux-gnu-ld", [
      "-Ttext=0x400000",
      "-Ttext-segment=0x300000",
      "-o",
      at("a"),
      at("a.o"),
    ]);
    execFileSync("mipsel-linux-gnu-objcopy", ["-O", "binary", "-j", ".text", at("a"), at("a.bin")]);
    return readFileSync(at("a.bin"));
  });
  const ours = wordsIn(source);
  expect(rows.map((row, index) => `${row}: ${ours[index].value.toString(16)}`)).toEqual(
    rows.map((row, index) => `${row}: ${bytes.readUInt32LE(4 * index).toString(16)}`),
  );
});

test("the disassembler's text assembles to the same words", () => {
  const words = wordsIn(
    `.set noreorder\ntop: ${MNEMONICS.map(instance).join("\n")}\nbottom: .word 0xffffffff`,
  );
  const text = words.map(({ value, address }) => disassemble(value, address));
  expect(text.map((line) => line.split(" ")[0])).toEqual([...MNEMONICS, ".word"]);
  expect(wordsIn(`.set noreorder\n${text.join("\n")}`)).toEqual(words);
});
