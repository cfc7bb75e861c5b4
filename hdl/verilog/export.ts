import { InputError } from "../io/input-error.ts";
import { elaborate } from "../lang/elaborate.ts";
import type { Module } from "../lang/module.ts";
import { describeNeed, say } from "./outside/choice.ts";
import { writeDesign } from "./writer/design.ts";

/** The design as Verilog-2005, with the same names and the same power-on state. */
export function exportVerilog(top: Module<object>): string {
  const netlist = elaborate(top);
  const { opaque, need } = netlist.top.verilog ?? {};
  if (opaque && need)
    throw new InputError(
      `${describeNeed(need)}, so only a simulator can run ${netlist.top.moduleName}, and there is no netlist to export`,
    );
  for (const { verilog } of netlist.scopes)
    if (verilog?.need && !verilog.opaque)
      say(`${describeNeed(verilog.need)}, so the export may not behave as that source does`);
  return writeDesign(netlist).text;
}
