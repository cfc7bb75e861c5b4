/** The APEX machines and the floating-point units. */
import { FloatAdder } from "../../modules/common/float/float-adder.ts";
import { FloatDivider } from "../../modules/common/float/float-divider.ts";
import { FloatMultiplier } from "../../modules/common/float/float-multiplier.ts";
import { apex, apexRename, apexScoreboard, apexTomasulo } from "../apex/cores.ts";
import { type Design, unit } from "../harness/design.ts";

export const designs: readonly Design[] = [
  apex,
  apexScoreboard,
  apexTomasulo,
  apexRename,
  unit({
    name: "float-adder",
    description: "IEEE 754 binary32 addition and subtraction",
    parameters: {},
    build: () => new FloatAdder(),
  }),
  unit({
    name: "float-multiplier",
    description: "IEEE 754 binary32 multiplication",
    parameters: {},
    build: () => new FloatMultiplier(),
  }),
  unit({
    name: "float-divider",
    description: "IEEE 754 binary32 division",
    parameters: {},
    build: () => new FloatDivider(),
  }),
];
