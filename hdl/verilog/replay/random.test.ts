import { describe, expect, test } from "vitest";
import { Dice } from "../../sim/testing/dice.ts";
import { RandomDesign } from "../../sim/testing/random-design.ts";
import { lacks } from "../../testing/external.ts";
import { trials } from "../../testing/trials.ts";
import { exportVerilog } from "../export.ts";
import { icarus, lint, PASSED, recorded } from "../testing/outside-tools.ts";

const seeds = (count) => Array.from({ length: trials(count) }, (_, i) => i + 1);

function randomRun(seed, clocking) {
  const dice = new Dice(-seed);
  return recorded(
    () => new RandomDesign({ seed, clocking }),
    async ({ dut, tb }) => {
      const owner = dut.child && dice.chance(0.5) ? dut.child : dut;
      const forced = dice.pick([
        ...owner.wires,
        ...owner.registers,
        ...owner.outputs,
        ...(dut.child?.inputs ?? []),
      ]);
      const forces = dice.chance(0.4);
      tb.clock(dut.clk);
      for (let step = 0; step < 30; step++) {
        dut.rst.value = dice.chance(0.1);
        for (const port of dut.inputs) port.value = dice.value(port.width);
        if (forces && step === 10) tb.force(forced, dice.value(forced.width));
        if (forces && step === 20) tb.release(forced);
        await tb.delay(dice.pick([3, 5, 10, 10, 20]));
      }
    },
  );
}

describe.each([
  ["one rising clock", false],
  ["both edges, divided clocks and asynchronous resets", true],
])("a random design with %s", (_, clocking) => {
  test.skipIf(lacks("iverilog", "vvp")).each(seeds(8))("runs the same in Icarus: seed %i", async (seed) => {
    expect(icarus(await randomRun(seed, clocking), seed % 2 ? "2005" : "2012")).toMatch(PASSED);
  });

  test.skipIf(lacks("verilator")).each(seeds(1))("satisfies Verilator's lint: seed %i", (seed) => {
    const verilog = exportVerilog(new RandomDesign({ seed, clocking }));
    // Random logic does make comparisons that can go only one way.
    expect(lint(verilog, "-Wno-CMPCONST", "-Wno-UNSIGNED")).toBe("");
  });
});
