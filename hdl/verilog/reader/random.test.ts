import { expect, test, vi } from "vitest";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { trials } from "../../testing/trials.ts";
import { besideIcarus } from "./testing/icarus.ts";
import { RandomVerilog } from "./testing/random-verilog.ts";

test.skipIf(lacks("yosys", "iverilog")).each(Array.from({ length: trials(6) }, (_, i) => 14 + i))(
  "the default engine equals Icarus on random Verilog %i",
  (seed) => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const design = new RandomVerilog(seed);
    const { ours, icarus, known, need } = besideIcarus(
      scratch({ "top.v": design.text })("top.v"),
      design.steps(80),
    );
    // Now and then the text has one of the things in which Icarus departs from the standard.
    if (!need?.includes("Icarus")) expect(need !== undefined, need).toBe(design.needsSimulator);
    expect(known).toBeGreaterThan(0.5);
    expect(ours).toEqual(icarus);
  },
  60_000,
);
