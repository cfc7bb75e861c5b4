import { InputError } from "../io/input-error.ts";
import { elaborate } from "../lang/elaborate.ts";
import type { Module } from "../lang/module.ts";
import { optionFault } from "../lang/warnings/names.ts";
import { notesOf } from "../netlist/chip-edge.ts";
import { scopePath, scopesUnder } from "../netlist/walk.ts";
import { describeNeed, say } from "./outside/choice.ts";
import { writeDesign } from "./writer/design.ts";
import { legalSpelling } from "./writer/identifiers.ts";

/** The names of the exported modules. Two exports can be linked if no name is in both. */
export interface ExportVerilogOptions {
  /** Goes before the name of every module but the external ones. */
  readonly prefix?: string;
  /** The whole name of the top module, which is otherwise its class's. */
  readonly name?: string;
}

function checkNames(options: ExportVerilogOptions): void {
  const fault = optionFault("exportVerilog()", options, ["prefix", "name"]);
  if (fault) throw new InputError(fault);
  for (const [what, text] of [
    ["prefix", options.prefix || undefined],
    ["name", options.name],
  ]) {
    if (text !== undefined && legalSpelling(String(text)) !== text)
      throw new InputError(
        `the ${what} ${JSON.stringify(text)} is no Verilog identifier: use letters, digits and _, and no digit first`,
      );
  }
}

/** The design as Verilog-2005, with the same names and the same power-on state. */
export function exportVerilog(top: Module<object>, options: ExportVerilogOptions): string;
export function exportVerilog(top: Module<object>): string;
export function exportVerilog(top: Module<object>, options: ExportVerilogOptions = {}): string {
  // In `designs.map(exportVerilog)` it is an index.
  const names = typeof options === "number" ? {} : options;
  checkNames(names);
  const netlist = elaborate(top);
  if (notesOf(netlist.top).external)
    throw new InputError(
      `${netlist.top.moduleName} is an external module, so only a design that holds it can be exported`,
    );
  const { opaque, need } = netlist.top.verilog ?? {};
  if (opaque && need)
    throw new InputError(
      `${describeNeed(need)}, so only a simulator can run ${netlist.top.moduleName}, and there is no netlist to export`,
    );
  const theirs = new Set(netlist.scopes.filter((scope) => notesOf(scope).external).flatMap(scopesUnder));
  for (const scope of netlist.scopes) {
    const { verilog, nets } = scope;
    if (!verilog || theirs.has(scope)) continue;
    if (nets.some((net) => notesOf(net).resolvesBus))
      throw new InputError(
        `${scopePath(scope)} is joined to a pin, and its netlist has no tri-states; write external(importVerilog(…)), and give your tools its Verilog`,
      );
    if (verilog.need && !verilog.opaque)
      say(`${describeNeed(verilog.need)}, so the export may not behave as that source does`);
  }
  return writeDesign(netlist, new Set(), undefined, names).text;
}
