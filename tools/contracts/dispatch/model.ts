import type { Retirement } from "../retirement.ts";
import type { Scoreboard } from "../scoreboard.ts";
import type { Choices } from "./choices.ts";
import type { Program } from "./program.ts";
import type { Registers } from "./registers.ts";
import type { Timing } from "./timing.ts";

/** The parts of the model that all rules of the Dispatch Unit work on. */
export interface Model {
  readonly choices: Choices;
  readonly board: Scoreboard;
  readonly registers: Registers;
  readonly program: Program;
  readonly retirement: Retirement;
  readonly timing: Timing;
}
