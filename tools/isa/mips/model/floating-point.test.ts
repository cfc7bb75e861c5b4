import { expect, test } from "vitest";
import { Random } from "../../../../hdl/bench/random.ts";
import { lacks } from "../../../../hdl/testing/external.ts";
import { trials } from "../../../../hdl/testing/trials.ts";
import { COMPARISONS } from "../../../../modules/mips/coprocessor/encoding.ts";
import { assembleMips } from "../assembler/assemble.ts";
import { runSpim } from "../assembler/testing/run.ts";
import { marsText } from "../calls/real-text.ts";
import { runModel } from "../testing/run-model.ts";

const show = (call) => `li $v0, ${call}\nsyscall\nli $a0, 10\nli $v0, 11\nsyscall\n`;
const like = (conventions, source, input?) =>
  runModel({ ...assembleMips(source), conventions }, { input }).stdout;

test.skipIf(lacks("spim"))("arithmetic, comparisons, conversions and printing are SPIM's", () => {
  const random = new Random(1);
  const number = () =>
    random.pick([
      () => `${random.int(1, 4096) / 512}`.replace(/^\d+$/, "$&.0"),
      () => `${random.int(1, 9)}.${random.int(0, 999_999_999)}e${random.int(-12, 18)}`,
      () => `-${random.int(1, 99_999)}.${random.int(0, 999)}`,
    ])();
  const steps = Array.from({ length: Math.min(trials(40), 200) }, (_, index) => {
    const [format, other, call, otherCall] = index % 2 ? ["s", "d", 2, 3] : ["d", "s", 3, 2];
    const first = number();
    const word = `li.${format} $f6, ${random.int(-4000, 4000)}.${random.pick([0, 25, 5, 75])}`;
    return [
      `li.${format} $f2, ${first}\nli.${format} $f4, ${random.chance(0.3) ? first : number()}`,
      ...["add", "sub", "mul", "div"].map((name) => `${name}.${format} $f12, $f2, $f4\n${show(call)}`),
      `abs.${format} $f12, $f2\nsqrt.${format} $f12, $f12\nneg.${format} $f12, $f12\n${show(call)}`,
      `cvt.${other}.${format} $f12, $f2\n${show(otherCall)}`,
      `${word}\n${random.pick(["cvt", "trunc", "ceil", "floor"])}.w.${format} $f6, $f6\ncvt.${format}.w $f12, $f6\n${show(call)}`,
      `c.${COMPARISONS[index % 16].replace(/^(olt|ult)$/, "lt")}.${format} $f2, $f4\nli $a0, 1\nbc1t t${index}\nli $a0, 0\nt${index}: ${show(1)}`,
    ].join("\n");
  });
  const source = `.globl main\nmain:\n${steps.join("\n")}\nli $v0, 10\nsyscall\n`;
  expect(runModel(source).stdout.split("\n")).toEqual(runSpim(source).stdout.split("\n"));
});

// As the documentation of Java's Float.toString and Double.toString defines them.
test.each([
  [Math.fround(0.1), "single", "0.1"],
  [Math.fround(0.1), "double", "0.10000000149011612"],
  [100, "single", "100.0"],
  [-0, "double", "-0.0"],
  [0.001, "double", "0.001"],
  [0.00099, "double", "9.9E-4"],
  [9_999_999, "single", "9999999.0"],
  [1e7, "single", "1.0E7"],
  [2 ** -149, "single", "1.4E-45"],
  [Number.MIN_VALUE, "double", "4.9E-324"],
  [Number.MAX_VALUE, "double", "1.7976931348623157E308"],
  [-1 / 0, "single", "-Infinity"],
  [Number.NaN, "double", "NaN"],
])("MARS prints %d as a %s: %s", (value, precision, text) => {
  expect(marsText(value, precision)).toBe(text);
});

test("floats are read from the start of a line", () => {
  const source = `li $v0, 6\nsyscall\nmov.s $f12, $f0\n${show(2)}li $v0, 7\nsyscall\nmov.d $f12, $f0\n${show(3)}`;
  expect(like("mars", source.repeat(2), " -2.5e1 m\n.1\nnone\n7\r\n")).toBe("-25.0\n0.1\n0.0\n7.0\n");
});

test("random floats are those of java.util.Random", () => {
  const source = `li $v0, 43\nsyscall\nmov.s $f12, $f0\n${show(2)}li $a0, 1\nli $a1, 42\nli $v0, 40\nsyscall\nli $v0, 44\nsyscall\nmov.d $f12, $f0\n${show(3)}`;
  expect(like("mars", source)).toBe("0.73096776\n0.7275636800328681\n");
});

test.each([
  ["round.w.s", "2.5", 2],
  ["round.w.s", "-3.5", -4],
  ["round.w.d", "0.49999999999999994", 0],
  ["trunc.w.d", "-2147483648.9", -2147483648],
  ["floor.w.d", "-2147483648.5", 0x7fffffff],
  ["cvt.w.s", "NaN", 0x7fffffff],
])("%s of %s is %i", (mnemonic, value, result) => {
  const { registers } = runModel(`li.${mnemonic.at(-1)} $f2, ${value}\n${mnemonic} $f0, $f2`);
  expect(registers.$f0 | 0).toBe(result);
});

test("another rounding mode is refused, not ignored", () => {
  expect(runModel("li $t0, 1; ctc1 $t0, $31; add.s $f0, $f0, $f0").ending.cause).toContain(
    "only rounding to nearest",
  );
});

test.each([
  ["main: l.s $f0, ($sp); li $v0, 10; syscall", "mars"],
  ["main: li.s $f0, 1.0; li $v0, 10; syscall", "spim"],
  ["main: addi $t0, 1; li $v0, 10; syscall", "spim"],
  ["f: jr $ra; main: jal f; li $v0, 10; syscall", "spim"],
  ["main: nop; jr $ra", "spim"],
  [".eqv N 1\nmain: li.s $f0, 1.0; jr $ra", "mars"],
  ["main: li $v0, 34; syscall; jr $ra", "mars"],
])("%j was written for %s", (source, conventions) => {
  expect(assembleMips(source).conventions).toBe(conventions);
});
