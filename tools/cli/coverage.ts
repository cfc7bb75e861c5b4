/** `--coverage` and `--lcov`, for any command that simulates. */
import type { Command } from "commander";

export function addCoverageOptions(command: Command): Command {
  let finish: (() => void) | undefined;
  return command
    .option("--coverage", "say which branches, states and bits of the design went unused")
    .option("--lcov <file>", "write that coverage as lcov, for an editor or a CI service")
    .hook("preAction", async () => {
      const { coverage, lcov } = command.opts<{ coverage?: boolean; lcov?: string }>();
      if (coverage || lcov) finish = (await import("./coverage-report.ts")).startCoverage(coverage, lcov);
    })
    .hook("postAction", () => finish?.());
}
