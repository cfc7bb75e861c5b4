/** The `posedge` command. Command files import their work only when they run, which keeps start-up quick. */
import { Command, CommanderError } from "commander";
import { guardingInputs } from "../../hdl/io/index.ts";
import { packageVersion } from "../catalogue/package.ts";
import * as asm from "./commands/asm.ts";
import * as check from "./commands/check.ts";
import * as debug from "./commands/debug.ts";
import * as diagram from "./commands/diagram.ts";
import * as diff from "./commands/diff.ts";
import * as init from "./commands/init.ts";
import * as lint from "./commands/lint.ts";
import * as list from "./commands/list.ts";
import * as ports from "./commands/ports.ts";
import * as prove from "./commands/prove.ts";
import * as run from "./commands/run.ts";
import * as sweep from "./commands/sweep.ts";
import * as verilog from "./commands/verilog.ts";
import * as wave from "./commands/wave.ts";
import { ExitStatus, reportFailure } from "./failure.ts";

const COMMANDS = [
  run,
  debug,
  asm,
  list,
  ports,
  diagram,
  lint,
  check,
  prove,
  wave,
  diff,
  verilog,
  sweep,
  init,
];

export function createProgram(): Command {
  const program = new Command("posedge")
    .description("Simulate, inspect, check and export hardware written in TypeScript.")
    .version(packageVersion())
    .showHelpAfterError("(add --help to see the usage)")
    .exitOverride();
  for (const command of COMMANDS) command.register(program);
  return program;
}

/** Runs one command and gives its exit status. A command that fails without an error sets `process.exitCode`. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  try {
    await guardingInputs(() => createProgram().parseAsync(args, { from: "user" }));
    return Number(process.exitCode ?? ExitStatus.done);
  } catch (error) {
    if (!(error instanceof CommanderError)) return reportFailure(error);
    return error.exitCode === 0 ? ExitStatus.done : ExitStatus.badInput;
  }
}
