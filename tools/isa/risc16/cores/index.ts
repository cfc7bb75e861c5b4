/** The `risc16` core. */
import { Risc16 } from "../../../../modules/risc16/core.ts";
import { core } from "../../../run/core.ts";
import type { Design } from "../../../run/design.ts";
import { risc16InstructionSet } from "../instruction-set.ts";
import { risc16Machine } from "../machine.ts";

export const risc16 = core({
  name: "risc16",
  description: "16-bit multicycle processor with 21 instructions",
  parameters: {},
  isa: risc16InstructionSet,
  build: () => new Risc16(),
  machine: risc16Machine,
});

export const designs: readonly Design[] = [risc16];
