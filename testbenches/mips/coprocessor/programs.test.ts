import { describe, expect, test } from "vitest";
import { pipeline, pipelineBare, singleCycle } from "../../../tools/isa/mips/cores/in-order.ts";
import { superscalar } from "../../../tools/isa/mips/cores/superscalar.ts";
import { tomasulo } from "../../../tools/isa/mips/cores/tomasulo.ts";
import { resolveSettings } from "../../../tools/run/parameters.ts";
import { runProgram } from "../../../tools/run/run.ts";
import { Session, WHOLE_RUN } from "../../../tools/run/session.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

const EXIT = "li $v0, 10\nsyscall";
const SKIPPING_HANDLER = ".ktext 0x80000180\nmfc0 $k0, $14\naddiu $k0, $k0, 4\nmtc0 $k0, $14\neret";
const PRINT = (register) => `move $a0, ${register}\nli $v0, 1\nsyscall\nli $a0, 32\nli $v0, 11\nsyscall`;

function assembled(core, source, settings = {}, conventions = "mars") {
  return { ...core.isa.assemble(source, resolveSettings(core, settings)), conventions };
}

const run = (core, source, { conventions, ...options } = {}) =>
  runChecked(core, assembled(core, source, options.settings, conventions), options);

test("the handler is told the code, the place and the address of each fault", async () => {
  const source = `
    main:   lui $t0, 0x7fff
            add $t1, $t0, $t0
            lw $t1, 2($zero)
            sw $t1, 8($zero)
            break
            .word 0xfc000000
            teq $t0, $t0
            b skipped
            sh $t1, 1($zero)
            li $t2, 1
            ctc1 $t2, $31
            add.s $f0, $f0, $f0
            ${PRINT("$t1")}
    skipped: ${EXIT}
            .ktext 0x80000180
            mfc0 $k0, $13
            srl $s0, $k0, 31
            ext $s1, $k0, 2, 5
            mfc0 $k1, $14
            andi $s2, $k1, 0xff
            mfc0 $s3, $8
            ${["$s1", "$s2", "$s0", "$s3"].map(PRINT).join("\n")}
            sll $s0, $s0, 2
            addu $k1, $k1, $s0
            addiu $k1, $k1, 4
            mtc0 $k1, $14
            eret`;
  const { stdout } = await run(singleCycle, source, { settings: { delaySlots: true } });
  // Code, EPC, branch delay and BadVAddr; last, the register that no faulting instruction wrote.
  const told = [
    "12 4 0 0",
    "4 8 0 2",
    "5 12 0 8",
    "9 16 0 8",
    "10 20 0 8",
    "13 24 0 8",
    "5 28 1 1",
    "15 44 0 1",
    "0",
  ];
  expect(stdout).toBe(`${told.join(" ")} `);
});

test("a branch-likely that comes straight after a restart still skips its slot", async () => {
  const source = "mfc0 $t0, $12\nbeql $t0, $zero, 0x400000\nli $s0, 1\nli $s1, 2";
  expect(
    (await run(singleCycle, source, { settings: { delaySlots: true } })).registers.slice(16, 18),
  ).toEqual([0, 2]);
});

test("a program advances under an interrupt that its handler never clears", async () => {
  const source = `li $t0, 9\nmtc0 $t0, $11\nmtc0 $zero, $9\nagain: divu $t0, $t0\naddiu $t0, $t0, -1\nbnez $t0, again\n${EXIT}\n.ktext 0x80000180\neret`;
  const { ending, statistics } = await run(tomasulo, source);
  expect([ending.kind, statistics.interrupts > 20]).toEqual(["exit", true]);
});

test("superscalar is interrupted in a loop whose every group would begin with a delay slot", async () => {
  const source = `
            li $t0, 200
            mtc0 $t0, $11
    again:  nop
            beq $zero, $zero, again
            mul $t1, $t1, $t1
            .ktext 0x80000180
            mfc0 $s0, $9
            ${EXIT}`;
  const settings = { delaySlots: true, robSize: 32, brobSize: 8 };
  const { registers } = await run(superscalar, source, { settings, maxCycles: 1000 });
  expect(registers[16]).toBeLessThan(230);
});

test("a fault in the handler ends the run, as one without a handler does", async () => {
  const { ending } = await run(pipeline, "break\n.ktext 0x80000180\nlw $k0, 0($zero)\neret");
  expect(ending).toMatchObject({
    kind: "fault",
    pc: 0x8000_0180,
    cause: expect.stringContaining("load from"),
  });
});

describe.each([tomasulo, superscalar].map((core) => [core.name, core]))("%s", (_, core) => {
  test("fails an sc that a handler ran before, and lets no younger load see its store", async () => {
    const attempt = (between, flag, loaded) =>
      `ll $t0, 0($sp)\n${between}\naddiu ${flag}, $t0, 7\nsc ${flag}, 0($sp)\nlw ${loaded}, 0($sp)`;
    const source = `
      ${attempt("break", "$s0", "$s1")}
      ${attempt("nop", "$s2", "$s3")}
      ${EXIT}
      ${SKIPPING_HANDLER}`;
    expect((await run(core, source)).registers.slice(16, 20)).toEqual([0, 0, 1, 7]);
  });

  test("lets no younger load pass a floating-point store", async () => {
    const source = "li $t0, 7\nmtc1 $t0, $f0\ndivu $t0, $t0\nswc1 $f0, 0($sp)\nlw $s0, 0($sp)";
    expect((await run(core, source)).registers[16]).toBe(7);
  });

  test("lets a load on a wrong path neither consume a key nor reach the handler", async () => {
    const source = `
      main:   lui $s0, 0xffff
      poll:   lw $t0, 0($s0)
              beqz $t0, poll
              divu $t0, $t0
              mflo $t1
              bnez $t1, right
              lw $t2, 4($s0)
              lw $t2, 0($zero)
      right:  lw $s1, 0($s0)
              lw $s2, 4($s0)
              lw $s3, 0($s0)
              ${EXIT}
              .ktext 0x80000180
              break`;
    const session = new Session(core, assembled(core, source), { input: "ab", lockstep: true });
    const unit = session.machine.dut.unit.ld_st ?? session.machine.dut.unit.memory;
    const loads = [];
    const watch = () => {
      if ((unit.issue ?? unit.execute).valid.value) loads.push(unit.address.value);
    };
    session.watchers.push({ window: WHOLE_RUN, watch });
    await session.advance(500);
    const { ending, registers } = session.result();
    // Both wrong-path loads did execute, one after the other.
    expect(loads[loads.indexOf(0) - 1]).toBe(0xffff_0004);
    expect([ending.kind, ...registers.slice(17, 20)]).toEqual(["exit", 1, "a".charCodeAt(0), 0]);
  });
});

test.each([
  ["mars", 0x100, 0x200, pipeline],
  ["spim", 0x800, 0x400, singleCycle],
])(
  "an echo driven by interrupts, as in %s, waits in a jump to itself until the input ends",
  async (conventions, keyboard, display, core) => {
    const source = `
    main:   lui $s0, 0xffff
            li $t0, 2
            sw $t0, 0($s0)
            mfc0 $t0, $12
            ori $t0, $t0, 1
            mtc0 $t0, $12
    wait:   j wait
            .ktext 0x80000180
            mfc0 $k0, $13
            andi $k1, $k0, ${keyboard}
            beqz $k1, print
            lw $s1, 4($s0)
            li $k1, 2
            sw $k1, 8($s0)
            eret
    print:  andi $k1, $k0, ${display}
            teq $k1, $zero
            addiu $s1, $s1, -32
            sw $s1, 12($s0)
            sw $zero, 8($s0)
            eret`;
    const { stdout, ending, statistics } = await run(core, source, { input: "echo", conventions });
    expect([stdout, ending.cause, statistics.interrupts]).toEqual(["ECHO", "jump to itself", 8]);
  },
);

test.each([
  ["mars", "nop", true],
  ["spim", "nop", false],
  ["spim", "mtc0 $zero, $13", true],
])(
  "as in %s, a handler that does %s acknowledges the display: %s",
  async (conventions, action, acknowledges) => {
    const source = `
    lui $s0, 0xffff
    li $t0, 2
    sw $t0, 8($s0)
    li $t0, 0xff01
    mtc0 $t0, $12
    nop
    nop
    ${EXIT}
    .ktext 0x80000180
    ${action}
    eret`;
    expect((await run(singleCycle, source, { conventions })).statistics.interrupts === 1).toBe(acknowledges);
  },
);

test("a character is printed once, although the call after it must wait for input", async () => {
  const pieces = ["4", "2\n"].map((text) => Buffer.from(text));
  const source = `lui $s0, 0xffff\nli $t0, 63\nli $v0, 5\nsw $t0, 12($s0)\nsyscall\n${PRINT("$v0")}`;
  expect((await run(singleCycle, source, { input: async () => pieces.shift() })).stdout).toBe("?42 ");
});

test("coprocessors are built only for a program that needs them, and cost an integer program no cycle", async () => {
  const source = `li $s0, 9\nagain: sw $s0, 0($sp)\nlw $t0, 0($sp)\naddiu $s0, $t0, -1\nbnez $s0, again\n${EXIT}`;
  for (const core of [pipeline, tomasulo]) {
    const plain = await run(core, source);
    const handled = await run(core, `${source}\n.ktext 0x80000180\neret`);
    expect([plain.machine.dut.coprocessors, handled.machine.dut.coprocessors.coprocessor1]).toEqual([
      undefined,
      undefined,
    ]);
    expect([handled.cycles, handled.statistics]).toEqual([plain.cycles, plain.statistics]);
  }
});

test("the pipeline runs floating point at one instruction a cycle, accounts for the rest, and shows its registers", async () => {
  const source = `
            li $t0, 3
            mtc1 $t0, $f0
            cvt.d.w $f0, $f0
            mul.d $f2, $f0, $f0
            div.d $f2, $f0, $f2
            cvt.s.d $f4, $f2
            sdc1 $f2, -12($sp)
            mfc1 $t1, $f4
            nop`;
  const { cycles, instructions, statistics, machine } = await run(pipeline, source);
  expect(statistics).toMatchObject({
    pipelineFill: 4,
    dataWaits: 1,
    restartFlushes: 3,
    floatingPointInstructions: 7,
  });
  expect(cycles).toBe(instructions + 4 + 1 + 3);
  const { rows } = machine.view.tables().find(({ name }) => name === "coprocessor1");
  expect([rows[2][3], rows[4].slice(0, 3)]).toEqual([`${1 / 3}`, ["$f4", "0x3eaaaaab", "0.33333334"]]);
});

describe("pipeline-bare", () => {
  const runBare = (source) => runProgram(pipelineBare, assembled(pipelineBare, source));

  test("refuses a handler", async () => {
    await expect(runBare("nop\n.ktext 0x80000180\neret")).rejects.toThrow(
      "pipeline-bare cannot run an exception handler",
    );
  });

  test.each([
    ["floating point", "add.s $f0, $f0, $f0"],
    ["coprocessor 0", "mfc0 $t0, $9"],
    ["keyboard or display", "lui $t0, 0xffff\nnop\nnop\nlw $t0, 0($t0)"],
  ])("stops where a program needs its missing %s", async (what, source) => {
    expect((await runBare(source)).ending).toMatchObject({
      kind: "fault",
      cause: expect.stringContaining(`has no ${what}`),
    });
  });
});

test("an sc that is flushed gives its result to no other instruction", async () => {
  // The store to a device restarts the two behind it, and after the eret the sc would fail.
  const source = `
            .data
    cell:   .word 0
            .text
    main:   la $s0, cell
            lui $a2, 0xffff
            li $t2, 7
            ll $t0, 0($s0)
            break
            sb $zero, 4($a2)
            sw $t2, 0($s0)
            sc $t2, 0($s0)
            lw $t3, 0($s0)
            ${PRINT("$t3")}
            ${EXIT}
            ${SKIPPING_HANDLER}`;
  expect((await run(pipeline, source)).stdout).toBe("7 ");
});
