import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("init")
    .description("make a starter project with one module and one testbench")
    .argument("<dir>", "a folder, which is made if it is not there")
    .action(async (folder: string) => {
      const { createProject } = await import("../init/project.ts");
      createProject(folder);
      process.stdout.write(
        `Made a project in "${folder}". In that folder, run:\n\n  npm install\n  npm test\n`,
      );
    });
}
