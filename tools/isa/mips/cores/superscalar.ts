/** The `superscalar` core. */
import { Superscalar } from "../../../../modules/mips/superscalar/superscalar.ts";
import type { Design } from "../../../run/design.ts";
import { choice, flag, integer } from "../../../run/parameters.ts";
import { superscalarView } from "../views/superscalar.ts";
import { mipsCore } from "./define.ts";

export const superscalar = mipsCore({
  name: "superscalar",
  description:
    "Out-of-order MIPS with a physical register file, and a monolithic or distributed reorder buffer",
  parameters: {
    width: choice(4, [1, 2, 4], "instructions a cycle through fetch, rename and commit"),
    rob: choice("distributed", ["monolithic", "distributed"], "whether every entry holds everything"),
    robSize: choice(64, [32, 64, 128], "entries of the reorder buffer"),
    brobSize: choice(16, [8, 16, 32, 64, 128], "entries of a distributed ROB's Branch-ROB, up to robSize"),
    recovery: choice("commit", ["commit", "immediate"], "when a mispredicted branch is mended"),
    preset: choice(
      "ideal",
      ["ideal", "thesis"],
      "memory that answers at once, or the ROB study's caches and front end",
    ),
    wakeUp: choice(
      "early",
      ["early", "late"],
      "whether an ALU's tag goes out a cycle before its value, or with it",
    ),
    window: choice<number>(
      0,
      [0, 8, 16, 32, 64],
      "the most instructions in flight, up to robSize; 0 for the whole ROB",
    ),
    warmUp: integer(
      0,
      { min: 0, max: 1_000_000_000 },
      "instructions that commit before the statistics start",
    ),
    countAccesses: flag(false, "count the reads and writes of each FIFO of a distributed ROB"),
  },
  small: { width: 2, robSize: 32, brobSize: 8, recovery: "immediate" },
  conflict({ rob, robSize, brobSize, window }) {
    if (rob === "distributed" && brobSize > robSize)
      return `a Branch-ROB of ${brobSize} entries is larger than the ROB of ${robSize}`;
    if (window > robSize) return `a window of ${window} instructions is larger than the ROB of ${robSize}`;
  },
  build: (
    { width, rob, robSize, brobSize, recovery, preset, wakeUp, window, warmUp, countAccesses },
    common,
  ) =>
    new Superscalar({
      ...common,
      width,
      rob,
      robSize,
      brobSize,
      recovery,
      preset,
      wakeUp,
      window,
      warmUp,
      countAccesses,
    }),
  view: superscalarView,
});

export const designs: readonly Design[] = [superscalar];
