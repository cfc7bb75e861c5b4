import { expect, test } from "vitest";
import { trials } from "../../../hdl/testing/trials.ts";
import { COPROCESSOR_MNEMONICS } from "../../../modules/mips/coprocessor/encoding.ts";
import { pipeline, singleCycle } from "../../../tools/isa/mips/cores/in-order.ts";
import { superscalar } from "../../../tools/isa/mips/cores/superscalar.ts";
import { tomasulo } from "../../../tools/isa/mips/cores/tomasulo.ts";
import { checkRandomPrograms } from "../../../tools/isa/mips/testing/check-random.ts";
import { COPROCESSOR_MIX, randomProgram } from "../../../tools/isa/mips/testing/random-program.ts";

const LENGTH = 1000;
/** The first two programs from this seed have every instruction between them, as the last test checks. */
const FIRST_SEED = 7;
const SMALL = { robSize: 32, brobSize: 8 };
/** The cores share the coprocessors, and each is slow to build. So outside the soak, two stand for all. */
const USUAL = [
  [pipeline, { predictor: "bimodal", memory: "shared", latency: 1, icacheSize: 256, dcacheSize: 64 }],
  [superscalar, { ...SMALL, delaySlots: true, recovery: "immediate" }],
];
const FURTHER = [
  [singleCycle, { delaySlots: true }],
  [tomasulo, {}],
  [pipeline, { predictor: "bimodal", forwarding: false }],
  [pipeline, { delaySlots: true, memory: "shared", latency: 2, icacheSize: 256, dcacheSize: 64 }],
  [tomasulo, { delaySlots: true, queueDepth: 2 }],
  [superscalar, { ...SMALL, width: 2, rob: "monolithic" }],
];
const CASES = trials(1) > 1 ? [...USUAL, ...FURTHER] : USUAL;

test.each(CASES.map(([core, settings], i) => [core.name, settings, core, FIRST_SEED + 1000 * i]))(
  "%s with %j equals the model on floating point, devices, faults and interrupts",
  async (_, settings, core, seed) => {
    const results = await checkRandomPrograms(core, {
      count: trials(1),
      seed,
      length: LENGTH,
      mix: COPROCESSOR_MIX,
      settings,
    });
    for (const { ending, statistics } of results) {
      expect(ending.kind).toBe("exit");
      for (const name of ["floatingPointInstructions", "exceptions", "interrupts"])
        expect(statistics[name], name).toBeGreaterThan(5);
    }
  },
);

test("those programs have every coprocessor instruction", () => {
  const sources = USUAL.map(([, { delaySlots }], i) =>
    randomProgram(FIRST_SEED + 1000 * i, { length: LENGTH, mix: COPROCESSOR_MIX, delaySlots }),
  );
  const used = new Set(sources.join("").split(/\s+/));
  expect(COPROCESSOR_MNEMONICS.filter((mnemonic) => !used.has(mnemonic))).toEqual([]);
});
