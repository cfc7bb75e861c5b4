import type { Command } from "commander";
import { addDesignOptions, DESIGN_FORMS, type DesignFlags } from "../options.ts";

async function ports(designs: string[], flags: DesignFlags & { json?: boolean }): Promise<void> {
  const [{ elaborate }, { formatColumns }, { loadDesign }, { checkEngine }] = await Promise.all([
    import("../../../hdl/lang/elaborate.ts"),
    import("../../run/columns.ts"),
    import("../load-design.ts"),
    import("../../../hdl/verilog/outside/choice.ts"),
  ]);
  const netlist = elaborate(await loadDesign(designs, flags.set, flags));
  checkEngine(netlist, flags.engine);
  const found = netlist.top.nets.flatMap(({ name, direction, width }) =>
    direction ? [{ name, direction, width }] : [],
  );
  const lines = flags.json
    ? [JSON.stringify(found, null, 2)]
    : formatColumns(found.map(({ name, direction, width }) => [direction, width, name]));
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function register(program: Command): void {
  addDesignOptions(program.command("ports"))
    .description("list a design's ports")
    .argument("[design...]", DESIGN_FORMS)
    .option("--json", "print JSON")
    .action(ports);
}
