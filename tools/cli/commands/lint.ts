import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("lint")
    .description("find JavaScript that was meant as hardware, and other slips in designs and testbenches")
    .argument("[files...]", "TypeScript or JavaScript files, or folders (default: this folder)")
    .option("--json", "print JSON")
    .action(async (paths: string[], options: { json?: boolean }) => {
      const { lintCommand } = await import("../lint/lint.ts");
      await lintCommand(paths, options);
    });
}
