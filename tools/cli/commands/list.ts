import type { Command } from "commander";
import type { Design } from "../../run/design.ts";

interface Entry extends Pick<Design, "name" | "description"> {
  readonly parameters?: Design["parameters"];
}

function asJson({ name, description, parameters = {} }: Entry): object {
  return {
    name,
    description,
    parameters: Object.entries(parameters).map(([name, parameter]) => ({ name, ...parameter })),
  };
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const [{ allContracts, allDesigns, isCore }, { formatColumns, indent }, { describeAllowed }] =
    await Promise.all([
      import("../../catalogue/index.ts"),
      import("../../run/columns.ts"),
      import("../../run/parameters.ts"),
    ]);
  const designs = await allDesigns();
  const groups = Object.entries<readonly Entry[]>({
    cores: designs.filter(isCore),
    units: designs.filter((design) => !isCore(design)),
    contracts: await allContracts(),
  });
  const asText = ({ name, description, parameters = {} }: Entry): string[] => {
    const rows = Object.entries(parameters).map(([key, parameter]) => [
      `${key}=${parameter.default}`,
      `${parameter.description} (${describeAllowed(parameter)})`,
    ]);
    return [`${name}: ${description}`, ...indent(indent(formatColumns(rows)))];
  };
  const text = json
    ? JSON.stringify(
        Object.fromEntries(groups.map(([title, entries]) => [title, entries.map(asJson)])),
        null,
        2,
      )
    : groups.map(([title, entries]) => [title, ...indent(entries.flatMap(asText))].join("\n")).join("\n\n");
  process.stdout.write(`${text}\n`);
}

export function register(program: Command): void {
  program
    .command("list")
    .description("list the cores, units and contracts, with their parameters")
    .option("--json", "print JSON")
    .action(list);
}
