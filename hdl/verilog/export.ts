import { elaborate } from "../lang/elaborate.ts";
import type { Module } from "../lang/module.ts";
import { writeDesign } from "./writer/design.ts";

/** The design as Verilog-2005, with the same names and the same power-on state. */
export function exportVerilog(top: Module<object>): string {
  return writeDesign(elaborate(top)).text;
}
