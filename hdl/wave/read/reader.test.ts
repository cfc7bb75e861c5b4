import fc from "fast-check";
import { expect, test } from "vitest";
import { trials } from "../../testing/trials.ts";
import { readHeader } from "./header.ts";
import { Input } from "./input.ts";
import { VcdReader } from "./reader.ts";
import { dump, FORMS } from "./testing/dumps.ts";
import { collectChanges } from "./window.ts";

async function everything(reader) {
  const { timescale, variables } = reader.header;
  const lists = await collectChanges(reader, variables, {});
  const changes = lists.map(({ times, values }) => times.map((time, i) => `${time}=${values[i]}`).join(" "));
  return { timescale, signals: Object.fromEntries(variables.map(({ name }, i) => [name, changes[i]])) };
}

/** Reads text that arrives `size` bytes at a time. */
async function read(text, size = text.length) {
  async function* chunks() {
    for (let at = 0; at < text.length; at += size) yield Buffer.from(text.slice(at, at + size), "latin1");
  }
  const warnings: string[] = [];
  const warn = (message) => warnings.push(message);
  const input = new Input("a.vcd", chunks());
  return { ...(await everything(new VcdReader(await readHeader(input, warn), input, warn))), warnings };
}

const EXPECTED = {
  timescale: "10ps",
  warnings: [],
  signals: {
    "top.clk": "0=0 5=1 7.5=0 10=1",
    "top.count": "0=xxxxxxxx 5=00000101 7.5=zzzzzzz1 10=0000000x",
    "top.levels": "0=uwlh-",
    "top.volts": "0=0 5=-1.5e3",
    "top.state": "0=idle 7.5=in use",
    "top.tick": "5=1 10=1",
    "top.bus[2]": "0=0 7.5=1",
    "top.bus[0]": "0=x 7.5=1",
    "top.bus[1]": "0=0",
    "top.row[0].clk": "0=0 5=1 7.5=0 10=1",
    'top.row[0].odd<b>&"name': "0=zz 7.5=10",
    "top.row[0].words[1]": "0=0001",
  },
};

test.each([1, 2, 3, 7, 64, 10_000])("reads every form, in pieces of %i bytes", async (size) => {
  expect(await read(FORMS, size)).toEqual(EXPECTED);
});

test("times above 2^53 stay exact", async () => {
  const body = "#9007199254740991 0! #9007199254740992 1! #9007199254740993 0! #18446744073709551617.0 1!";
  expect((await read(dump(["1 ! a"], body))).signals.a).toBe(
    "9007199254740991=0 9007199254740992=1 9007199254740993=0 18446744073709551617=1",
  );
});

test("needs no timescale, scope, $enddefinitions or end of $dumpvars", async () => {
  expect(await read("$var wire 1 ! a $end\n$dumpvars\n#4\n1!\n")).toEqual({
    signals: { a: "4=1" },
    warnings: [],
  });
});

test("parts of a bus keep their ranges in their names", async () => {
  const { signals } = await read(dump(["4 ! d [7:4]", "4 # d [3:0]"], "#0 b1 ! b10 #"));
  expect(signals).toEqual({ "d[7:4]": "0=0001", "d[3:0]": "0=0010" });
});

test.each(["b10", "b10 ", "b10\n", "b10 !", "1", "#1", "#", "$comment so", "$dumpo"])(
  "a file that ends in %j gives what came before",
  async (tail) => {
    const { signals, warnings } = await read(dump(["1 ! a", "2 !! b"], "#0 0! b1 !! #20 1!") + tail);
    expect(signals).toEqual({ a: "0=0 20=1", b: "0=01" });
    expect(warnings).toEqual([expect.stringMatching(/^a\.vcd:6: the file is cut off/)]);
  },
);

test("a whole last record needs no newline", async () => {
  expect(await read(dump(["1 ! a"], "#3 1!").trimEnd())).toMatchObject({
    signals: { a: "3=1" },
    warnings: [],
  });
});

test("wherever the file is cut, no value is made up", async () => {
  const whole = dump(
    ["1 ! a", "4 !! b", "1 !# c"],
    "#0\n0!\nb1 !!\n0!#\n#95\n1!#\nb1010 !!\n#100\n1!\n#1000\n0!#",
  );
  const { signals } = await read(whole);
  for (let length = whole.indexOf("a $end") + 6; length < whole.length; length++) {
    for (const [name, changes] of Object.entries((await read(whole.slice(0, length))).signals))
      expect(`${signals[name]} `.startsWith(changes && `${changes} `)).toBe(true);
  }
});

test("a damaged record is reported with its line, and skipped", async () => {
  const { signals, warnings } = await read(dump(["2 ! a"], "#0\n1?\nb12 !\nb1\n#5\nb10 !\n#3\n?!"));
  expect(signals.a).toBe("0=1x 5=10");
  expect(warnings).toEqual([
    'a.vcd:5: skipped "1?", which names no variable',
    'a.vcd:6: "12" is not binary; read its other digits as x',
    'a.vcd:7: skipped "b1", which names no variable',
    'a.vcd:10: "#3" goes back in time; staying at 5',
    'a.vcd:11: skipped "?!", which is no record',
  ]);
});

test.each([
  ["", "a.vcd is not a VCD file: it is empty"],
  ["main: addi $t0, $t0, 1\n#5\n", "a.vcd is not a VCD file: it does not start with"],
  ["$date today", "it ends before it declares a variable"],
  ["\n$var wire wide ! a $end", 'a.vcd:2: expected "$var <type> <width> <code> <name> $end"'],
  ["$var wire 99999999999 ! a $end", "wider than the limit of 1048576 bits"],
  ["$scope module a $end ".repeat(1001), "deeper than the limit of 1000"],
  ["x".repeat(5 << 20), "longer than the limit of 4 MiB"],
])("refuses bad input %#", async (text, message) => {
  await expect(read(text, 1 << 18)).rejects.toThrow(message);
});

test("seeded damage causes a result or an InputError, whatever the size of the pieces", async () => {
  const words = FORMS.split(/(?<=\s)/);
  const insert = fc.oneof(
    fc.constantFrom(...words, "", "#", "b", "\0", "\\", "[", "#1e99 ", "9999", "\xff\xfe"),
    fc.string(),
  );
  const edits = fc.array(fc.tuple(fc.nat(FORMS.length), fc.nat(12), insert), { minLength: 1, maxLength: 6 });
  const outcome = (text, size) =>
    read(text, size).catch((error) => {
      if (error.name !== "InputError") throw error;
      return error.message;
    });
  await fc.assert(
    fc.asyncProperty(edits, fc.integer({ min: 1, max: 200 }), async (changes, size) => {
      const text = changes.reduce(
        (old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut),
        FORMS,
      );
      expect(await outcome(text, size)).toEqual(await outcome(text, text.length));
    }),
    { seed: 1, numRuns: trials(400) },
  );
});
