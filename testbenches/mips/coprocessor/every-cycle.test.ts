import { expect, test } from "vitest";
import { Simulation } from "../../../hdl/index.ts";
import { trials } from "../../../hdl/testing/trials.ts";
import { EPC, FCSR } from "../../../modules/mips/core.ts";
import { pipeline, singleCycle } from "../../../tools/isa/mips/cores/in-order.ts";
import { superscalar } from "../../../tools/isa/mips/cores/superscalar.ts";
import { tomasulo } from "../../../tools/isa/mips/cores/tomasulo.ts";
import { resolveSettings } from "../../../tools/run/parameters.ts";
import { BufferedTerminal } from "../../../tools/run/terminal.ts";

const K0 = 26;
const CELLS = 24;

/** No instruction can be repeated or left out unnoticed. Without delay slots, what stands in one simply follows. */
const SOURCE = `
        .data
cells:  .word 3, 5, 0, 0, 0, 0
        .text
main:   la    $s0, cells
        li    $s1, 3
        mtc1  $s1, $f0
        cvt.d.w $f0, $f0
again:  lw    $t0, 0($s0)
        addu  $t0, $t0, $s1
        sw    $t0, 0($s0)
        madd  $t0, $t0
        jal   scale
        addiu $s2, $s2, 1
        ldc1  $f2, 8($s0)
        add.d $f2, $f2, $f0
        sdc1  $f2, 8($s0)
        c.le.d $f2, $f0
        bc1t  small
        addiu $s3, $s3, 1
        mfc1  $t1, $f3
        addu  $s4, $s4, $t1
small:  addiu $s1, $s1, -1
        beql  $s1, $zero, done
        addiu $s5, $s5, 1
        b     again
        sb    $s5, 17($s0)
scale:  lw    $t2, 4($s0)
        sll   $t2, $t2, 1
        sw    $t2, 4($s0)
        jr    $ra
        addiu $s6, $s6, 1
done:   divu  $t0, $s2
        mflo  $a0
        li    $v0, 1
        syscall
        lui   $t3, 0xffff
        sw    $t0, 12($t3)
        li    $v0, 10
        syscall

        .ktext 0x80000180
        addiu $k0, $k0, 1
        eret
`;

function referenceRun(core, program, settings, stateOf) {
  let output = "";
  const model = core.isa.model(
    program,
    settings,
    new BufferedTerminal("", (bytes) => {
      output += Buffer.from(bytes);
    }),
  );
  const steps = [];
  while (!model.ending) steps.push({ state: stateOf(model), pc: model.step().pc });
  return { steps, final: stateOf(model), output };
}

test.each(
  [
    [singleCycle, {}],
    ...(trials(1) > 1 ? [[pipeline, { delaySlots: true }]] : []),
    [pipeline, { latency: 2, memory: "shared", dcacheSize: 64, predictor: "bimodal" }],
    [tomasulo, { delaySlots: true }],
    [superscalar, { robSize: 32, brobSize: 8, delaySlots: true, recovery: "immediate" }],
  ].map(([core, settings]) => [core.name, settings, core]),
)("%s with %j takes an interrupt precisely, whichever cycle raises it", (_, given, core) => {
  const settings = resolveSettings(core, { ...given, memoryMap: "compact" });
  const program = { ...core.isa.assemble(SOURCE, settings), conventions: "mars" };
  const cells = Array.from({ length: CELLS }, (_, offset) => program.symbols.get("cells") + offset);
  /** All that the program can see, but for coprocessor 0 and the handler's count. */
  const stateOf = (of) =>
    `${of
      .registers()
      .slice(0, FCSR + 1)
      .with(K0, 0)} ${cells.map((address) => of.readMemory(address))}`;
  const reference = referenceRun(core, program, settings, stateOf);

  // Building a core takes far longer than this program does, so one is reset for every run.
  let output;
  const machine = core.machine(
    program,
    settings,
    new BufferedTerminal("", (bytes) => {
      output += Buffer.from(bytes);
    }),
  );
  const { dut } = machine;
  const simulation = new Simulation(dut);
  simulation.clock(dut.clk);

  function run(raiseIn) {
    output = "";
    machine.beforeReset();
    dut.interrupt.value = 0;
    dut.rst.value = 1;
    simulation.step();
    dut.rst.value = 0;
    for (let index = 1; index <= FCSR; index++) machine.setRegister(index, 0);
    for (const address of cells) machine.writeMemory(address, 0);
    machine.load();

    let entry;
    for (let cycle = 1; cycle < 2000; cycle++) {
      if (cycle === raiseIn) dut.interrupt.value = 1;
      const enters = machine.exception() !== undefined;
      const ending = machine.attention.some(({ value }) => value) && machine.service();
      simulation.step();
      if (enters) {
        // After the edge, so that it shows anything that the interrupted instruction wrote.
        entry = { cycle, retired: machine.instructions(), state: stateOf(machine) };
        dut.interrupt.value = 0;
      }
      if (ending) return { entry, cycles: cycle, ending };
    }
    throw new Error(`the run with an interrupt in cycle ${raiseIn} does not end`);
  }

  const interruptedAt = new Set();
  for (let raiseIn = 1; ; raiseIn++) {
    const { entry, cycles, ending } = run(raiseIn);
    const where = `raised in cycle ${raiseIn}`;
    expect([ending.kind, stateOf(machine), output], where).toEqual([
      "exit",
      reference.final,
      reference.output,
    ]);
    if (!entry) {
      // Only in its last cycle is the exit call past the point at which it can be interrupted.
      expect(raiseIn).toBeGreaterThan(cycles - 1);
      break;
    }
    const { pc, state } = reference.steps[entry.retired];
    expect([entry.state, machine.register(EPC)], where).toEqual([state, pc]);
    expect([machine.register(K0), machine.instructions()], where).toEqual([1, reference.steps.length + 2]);
    // The longest wait is for the division.
    expect(entry.cycle - raiseIn, where).toBeLessThan(45);
    interruptedAt.add(entry.retired);
  }
  expect(interruptedAt.size).toBeGreaterThan(reference.steps.length / 2);
});
