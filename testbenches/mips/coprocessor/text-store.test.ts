import { expect, test } from "vitest";
import { pipeline, singleCycle } from "../../../tools/isa/mips/cores/in-order.ts";
import { superscalar } from "../../../tools/isa/mips/cores/superscalar.ts";
import { tomasulo } from "../../../tools/isa/mips/cores/tomasulo.ts";
import { startedWith } from "../../../tools/run/invocation.ts";
import { resolveSettings } from "../../../tools/run/parameters.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

/** Each turn changes the immediate of the very next instruction, and reads it back. Last, a word becomes a nop. */
const SOURCE = `
main:   la    $s0, patch
        li    $t0, 4
again:  sb    $t0, 0($s0)
patch:  addiu $s1, $s1, 100
        lbu   $t1, 0($s0)
        addu  $s2, $s2, $t1
        addiu $t0, $t0, -1
        bnez  $t0, again
        sw    $zero, 32($s0)
        b     last
        nop
last:   break
`;

test.each(
  [
    [singleCycle, {}],
    [pipeline, { icacheSize: 256, dcacheSize: 64, latency: 2 }],
    [tomasulo, { delaySlots: true }],
    [superscalar, { robSize: 32, brobSize: 8 }],
  ].map(([core, settings]) => [core.name, settings, core]),
)("%s with %j runs what a program like SPIM's has just stored into its text", async (_, settings, core) => {
  const program = startedWith(core.isa.assemble(SOURCE, resolveSettings(core, settings)), { like: "spim" });
  const { ending, registers } = await runChecked(core, program, { settings });
  expect([ending.kind, registers[17], registers[18]]).toEqual(["exit", 4 + 3 + 2 + 1, 4 + 3 + 2 + 1]);
});
