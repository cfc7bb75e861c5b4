/** The work of `posedge diagram`. */
import { extname } from "node:path";
import { blockDiagram, diagramSvg, findScope, opaqueImport, sketched } from "../../hdl/diagram/index.ts";
import { InputError, writeText } from "../../hdl/io/index.ts";
import { elaborate } from "../../hdl/lang/elaborate.ts";
import { formatLocation } from "../../hdl/netlist/problems.ts";
import { loadForEngine } from "./load-design.ts";
import type { DesignFlags } from "./options.ts";

export interface DiagramFlags extends DesignFlags {
  readonly output?: string;
  readonly scope?: string;
  readonly hide?: readonly string[];
}

export async function diagramCommand(designs: readonly string[], flags: DiagramFlags): Promise<void> {
  const { output, hide } = flags;
  if (output !== undefined && /^\.(png|jpe?g|gif|webp|pdf|eps)$/i.test(extname(output)))
    throw new InputError(`a diagram is SVG, so it cannot be ${output}; a browser or Inkscape converts it`);
  const netlist = sketched(elaborate(await loadForEngine(designs, flags)));
  const scope = findScope(netlist.top, flags.scope ?? "");
  const svg = await diagramSvg(blockDiagram(netlist, scope, hide));
  if (output === undefined) process.stdout.write(svg);
  else writeText(output, svg);

  const opaque = opaqueImport(scope);
  if (!opaque) return;
  const { reason, location } = opaque.need ?? {};
  const why = reason ? `: ${location ? `${formatLocation(location)}: ` : ""}${reason}` : "";
  process.stderr.write(
    `note: the wires are drawn from the names in the source, since this Verilog gives no netlist${why}\n`,
  );
}
