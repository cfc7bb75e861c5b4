/** The work of `posedge diagram`. */
import { extname } from "node:path";
import { blockDiagram, diagramSvg, findScope } from "../../hdl/diagram/index.ts";
import { InputError, writeText } from "../../hdl/io/index.ts";
import { elaborate } from "../../hdl/lang/elaborate.ts";
import { loadDesign } from "./load-design.ts";
import type { Assignments } from "./options.ts";

export interface DiagramFlags {
  readonly output?: string;
  readonly scope?: string;
  readonly hide?: readonly string[];
  readonly set?: Assignments;
}

export async function diagramCommand(design: string, flags: DiagramFlags): Promise<void> {
  const { output, hide } = flags;
  if (output !== undefined && /^\.(png|jpe?g|gif|webp|pdf|eps)$/i.test(extname(output)))
    throw new InputError(`a diagram is SVG, so it cannot be ${output}; a browser or Inkscape converts it`);
  const netlist = elaborate(await loadDesign(design, flags.set));
  const diagram = blockDiagram(netlist, findScope(netlist.top, flags.scope ?? ""), hide);
  const svg = await diagramSvg(diagram);
  if (output === undefined) process.stdout.write(svg);
  else writeText(output, svg);
}
