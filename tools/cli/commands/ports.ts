import type { Command } from "commander";
import { type Assignments, setOption } from "../options.ts";

async function ports(design: string, { set, json }: { set?: Assignments; json?: boolean }): Promise<void> {
  const [{ elaborate }, { formatColumns }, { loadDesign }] = await Promise.all([
    import("../../../hdl/lang/elaborate.ts"),
    import("../../run/columns.ts"),
    import("../load-design.ts"),
  ]);
  const { top } = elaborate(await loadDesign(design, set));
  const found = top.nets.flatMap(({ name, direction, width }) =>
    direction ? [{ name, direction, width }] : [],
  );
  const lines = json
    ? [JSON.stringify(found, null, 2)]
    : formatColumns(found.map(({ name, direction, width }) => [direction, width, name]));
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function register(program: Command): void {
  program
    .command("ports")
    .description("list a design's ports")
    .argument("<design>", "a name from `list`, file.ts[:Export] or file.v[:module]")
    .addOption(setOption())
    .option("--json", "print JSON")
    .action(ports);
}
