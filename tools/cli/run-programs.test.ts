/** Programs as they come: several files, arguments, files of their own, and slips. */
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { afterEach, describe, expect, test } from "vitest";
import { posedge, scratch } from "./testing/posedge.ts";

const run = (words, stdin?) => posedge(["run", "--core", "single-cycle", ...words], { stdin });
const call = (number) => `li $v0, ${number}\nsyscall\n`;
const one = (source) => scratch({ "a.s": source })("a.s");

describe("several files", () => {
  const files = {
    "main.s": `main: li $a0, 21\njal twice\nj done\ndone: ${call(1)}lw $a0, count\n${call(1)}${call(10)}`,
    "lib.s":
      ".globl twice\n.extern count 4\ntwice: add $a0, $a0, $a0\nsw $a0, count\nj done\nbreak\ndone: jr $ra\n",
    "shy.s": "twice: jr $ra\n.extern count 4\n",
    "again.s": ".globl twice\ntwice: jr $ra\n",
  };

  test("share their global labels, and keep the others", async () => {
    const at = scratch(files);
    expect(await run([at("main.s"), at("lib.s"), at("shy.s"), at("main.s")])).toMatchObject({
      stdout: "4242",
      status: 0,
    });
    const { stdout } = await posedge(["asm", at("main.s"), at("lib.s"), "--format", "listing"]);
    expect(stdout.match(/^\S*done:/gm)).toEqual(["done:", "lib.s:done:"]);
  });

  test("a label that is not shared, or is shared twice, is explained", async () => {
    const at = scratch(files);
    const hidden = await run([at("main.s"), at("shy.s")]);
    expect([hidden.status, hidden.stderr]).toEqual([
      1,
      expect.stringMatching(/main.s:2: fault .*shy.s:1:1, put ".globl twice"/),
    ]);
    const twice = await run([at("main.s"), at("lib.s"), at("again.s")]);
    expect([twice.status, twice.stderr]).toEqual([
      2,
      expect.stringMatching(/again.s:2:1: "twice" is already defined, at .*lib.s/),
    ]);
  });

  test("are for MIPS only", async () => {
    expect((await posedge(["run", "--core", "risc16", "a.asm", "b.asm"])).stderr).toContain(
      "programs are one file",
    );
  });
});

test("arguments lie as MARS or SPIM leaves them", async () => {
  const file = one(`${call(1)}lw $a0, ($sp)\n${call(1)}lw $a0, ($a1)\n${call(4)}lw $a0, 4($a1)\n${call(4)}`);
  expect((await run([file, "--lockstep", "--", "año", "--json"])).stdout).toBe("22año--json");
  expect((await run([file, "--like", "spim", "--", "x"])).stdout).toBe(`22${file}x`);
  expect((await run(["--", file, "x", "y"])).stdout).toBe("22xy");
});

test.each([
  ["y\n37\n", [12, 5], "37"],
  ["yes\r\n37\r\n", [12, 5], "37"],
  ["+37\n", [12, 5], "37"],
  ["y\n\n37\n", [12, 5], "0"],
  ["y\nn\n", [12, 4, 12], "110"],
  ["y\nn\n", [12, 12], "10"],
  ["ab\n", [12, 4, 12, 4, 12], "10"],
])("given %j, the calls %j end with %s", async (stdin, calls, last) => {
  const source = `move $a0, $gp\n${calls.map(call).join("")}move $a0, $v0\n${call(1)}`;
  expect((await run([one(source), "--lockstep"], stdin)).stdout).toBe(last);
});

describe("a program's files", () => {
  const home = process.cwd();
  afterEach(() => process.chdir(home));
  const transfer = (number, flags, count) =>
    `la $a0, name\nli $a1, ${flags}\n${call(13)}move $a0, $v0\nla $a1, text\nli $a2, ${count}\n${call(number)}move $s0, $v0\n${call(16)}`;
  const program = (name) =>
    `.data\nname: .asciiz "${name}"\ntext: .ascii "abc"\n.space 20\n.text\n${transfer(15, 1, 3)}${transfer(15, 9, 2)}${transfer(14, 0, 20)}` +
    `move $a0, $s0\n${call(1)}li $a0, 1\nmove $a2, $s0\n${call(15)}li $a0, 2\nli $a2, 1\n${call(15)}`;
  function enter() {
    const at = scratch({ "kept.txt": "kept" });
    mkdirSync(at("work"));
    process.chdir(at("work"));
    return at;
  }

  test("are written, added to and read, once even in lockstep", async () => {
    enter();
    const { stdout } = await run([one(program("out.txt")), "--lockstep", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ stdout: "5abcab", stderr: "a", exitCode: 0, warnings: [] });
    expect(readFileSync("out.txt", "utf8")).toBe("abcab");
  });

  test("stay in the working directory, unless the user allows more", async () => {
    const at = enter();
    symlinkSync(at("kept.txt"), "link");
    symlinkSync(at("new.txt"), "dangling");
    symlinkSync(at(""), "up");
    for (const name of ["../kept.txt", at("kept.txt"), "link", "dangling", "up/new.txt", "../work2"])
      expect(await run([one(program(name))])).toMatchObject({
        stdout: "-1",
        stderr: expect.stringContaining(`cannot open "${name}"`),
      });
    expect([readFileSync(at("kept.txt"), "utf8"), existsSync(at("new.txt"))]).toEqual(["kept", false]);
    expect((await run([one(program("../new.txt")), "--allow-files", ".."])).stdout).toBe("5abcab");
  });
});

test("the debugger shows a register as a float and as half of a double", async () => {
  const { stdout } = await posedge(["debug", one("li.d $f2, 3.5"), "--core", "single-cycle"], {
    stdin: "continue\nprint $f2\nprint $f3\n",
  });
  expect(stdout).toContain("$f2 = 0.0 (as a double, 3.5)\n$f3 = 2.1875\n");
});

test("dialogs are lines on the terminal", async () => {
  const source = `.data\nq: .asciiz "n?"\n.text\nla $a0, q\n${call(51)}move $a1, $a0\nla $a0, q\n${call(56)}${call(50)}${call(1)}`;
  expect((await run([one(source)], "12\nNo\n")).stdout).toBe("n?\nn?12\nn?\n1");
});

test("an undefined label is a warning, a fault if it is reached, and no image", async () => {
  expect(await run([one(`${call(10)}j nowhere`)])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("a.s:3:3: warning"),
  });
  const reached = await run([one("la $a0, nowhere")]);
  expect([reached.status, reached.stderr]).toEqual([
    1,
    expect.stringContaining('fault at pc 0x00400000: "nowhere" is not defined'),
  ]);
  expect(await posedge(["asm", one("j nowhere")])).toMatchObject({ status: 2, stdout: "" });
});

test("data that is expected elsewhere is pointed out", async () => {
  expect((await run([one("lw $t0, 4($0)")])).stderr).toContain(
    "note: a program that expects its data at address 0 needs --set memoryMap=compact",
  );
  const reading = (origin) => one(`.data ${origin}\n.word 7\n.text\nlw $a0, 0($0)\n${call(1)}`);
  expect((await run([reading(""), "--set", "memoryMap=compact"])).stderr).toContain(
    '".data 0" puts it at address 0',
  );
  expect(await run([reading("0"), "--set", "memoryMap=compact"])).toMatchObject({
    stdout: "7",
    stderr: expect.not.stringContaining("warning"),
  });
  const bare = await run([one(`.data\n.word 7\n.text\nlui $t0, 0x1000\nlw $a0, ($t0)\n${call(1)}`)]);
  expect(bare).toMatchObject({ stdout: "7", stderr: expect.stringContaining("SPIM's bare machine") });
});

test("a guess between MARS and SPIM is told where it matters, with its reason", async () => {
  const file = one(`li.s $f12, 1.5\n${call(2)}`);
  expect((await run([file])).stderr).toContain(
    "note: run like spim, since it has li.s, which MARS lacks; --like mars changes how floats print",
  );
  expect((await run([file, "--like", "mars"])).stderr).not.toContain("note");
  const integer = one("addi $t0, 1");
  expect((await run([integer])).stderr).not.toContain("note");
  expect(JSON.parse((await run([integer, "--json"])).stdout)).toMatchObject({
    like: "spim",
    likeReason: "it has a form of addi, which MARS lacks",
  });
});

test.each([
  ["break\n.ktext 0x80000180\neret", "keeps faulting, last at 0x00400000"],
  ["li $t0, 2; sw $t0, 0xffff0000; a: j a\n.ktext 0x80000180\neret", "until the handler reads its key"],
  ["a: sw $t0, a", "changes its own code needs --like spim"],
  ["break\nf: jr $ra\n.ktext 0x80000180\njal f", "only jr and jalr reach"],
  ["c.gt.d $f0, $f2", "write c.le.d, and exchange bc1t and bc1f"],
  ["mfc0 $k0, $EPC", "write $14"],
  ["mtc1 $f0, $t0", "the general register comes first"],
  ["li $f0, 1.5", 'did you mean "li.s"?'],
  ["add.s $f0, $f0, 1.5", "load the number into one"],
])("the slip in %j is named", async (source, advice) => {
  expect((await run([one(source), "--max-cycles", "1000"], "k")).stderr).toContain(advice);
});
