import { type Command, InvalidArgumentError } from "commander";
import type { Window } from "../../run/session.ts";
import { addCoverageOptions } from "../coverage.ts";
import { positiveInteger } from "../options.ts";
import { programAction, programCommand, runningOptions } from "../program-options.ts";
import type { RunFlags } from "../run-command.ts";

function cycleWindow(text: string): Window {
  const [first, last, ...more] = text.split(":");
  if (last === undefined || more.length > 0)
    throw new InvalidArgumentError("Write it as FROM:TO, FROM: or :TO.");
  const from = first ? positiveInteger(first) : 1;
  const to = last ? positiveInteger(last) : Number.POSITIVE_INFINITY;
  if (to < from) throw new InvalidArgumentError("It ends before it starts.");
  return { from, to };
}

export function register(program: Command): void {
  const command = programCommand(
    program,
    "run",
    "run a program on a core; its output goes to stdout, the summary to stderr",
  )
    .option("--input <file>", "what the program reads, in place of stdin")
    .option(
      "--max-cycles <n>",
      "give up after n cycles (default: 100,000,000; 500,000 when a dump has no end)",
      positiveInteger,
    )
    .option("--lockstep", "check every instruction against the instruction-set model")
    .option("--vcd <file>", "write waves, with a .gtkw file beside them")
    .option("--kanata <file>", "write a log for the Konata pipeline viewer")
    .option("--html <file>", "write a page that steps through the run in a browser")
    .option("--pipeline", "print the instruction-by-cycle diagram")
    .option("--timing", "print the cycle in which each instruction reached each stage")
    .option(
      "--window <from:to>",
      "the cycles that these five cover (default: all in a dump, 10,000 in a page, 1,000 in print)",
      cycleWindow,
    )
    .option("--json", "print one JSON object and nothing else");
  runningOptions(command).action(
    programAction(async (path, flags: RunFlags) =>
      (await import("../run-command.ts")).runCommand(path, flags),
    ),
  );
  addCoverageOptions(command);
}
