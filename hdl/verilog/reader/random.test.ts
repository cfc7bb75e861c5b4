import { expect, test, vi } from "vitest";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { trials } from "../../testing/trials.ts";
import { besideIcarus } from "./testing/icarus.ts";
import { RandomVerilog } from "./testing/random-verilog.ts";

const designs = (count, withX) => Array.from({ length: trials(count) }, (_, i) => [14 + i, withX]);

test.skipIf(lacks("yosys", "iverilog")).each([...designs(5, false), ...designs(4, true)])(
  "the default engine equals Icarus on random Verilog %i; X in its state: %s",
  (seed, withX) => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const design = new RandomVerilog(seed, withX);
    const { ours, icarus, known, need } = besideIcarus(
      scratch({ "top.v": design.text })("top.v"),
      design.steps(80),
    );
    // Now and then the text has one of the things in which Icarus departs from the standard, or compares a z.
    if (!/Icarus|can be z/.test(need ?? "")) expect(need !== undefined, need).toBe(design.needsSimulator);
    expect(known).toBeGreaterThan(withX ? 0.2 : 0.5);
    expect(ours).toEqual(icarus);
  },
  60_000,
);
