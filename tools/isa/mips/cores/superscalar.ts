/** The `superscalar` core. */
import { Superscalar } from "../../../../modules/mips/superscalar/superscalar.ts";
import type { Design } from "../../../run/design.ts";
import { choice } from "../../../run/parameters.ts";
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
  },
  small: { width: 2, robSize: 32, brobSize: 8, recovery: "immediate" },
  conflict: ({ rob, robSize, brobSize }) =>
    rob === "distributed" && brobSize > robSize
      ? `a Branch-ROB of ${brobSize} entries is larger than the ROB of ${robSize}`
      : undefined,
  build: ({ width, rob, robSize, brobSize, recovery }, common) =>
    new Superscalar({ ...common, width, rob, robSize, brobSize, recovery }),
  view: superscalarView,
});

export const designs: readonly Design[] = [superscalar];
