/** What a user gives a program besides its first file. */
import { InputError } from "../../hdl/io/index.ts";
import type { Program } from "../assembler/program.ts";
import type { InstructionSet } from "./instruction-set.ts";

export interface Invocation {
  /** More files of the same program. */
  readonly others?: readonly string[];
  readonly args?: readonly string[];
  /** One of the instruction set's `conventions`. */
  readonly like?: string;
}

export function refuseExtras(
  { name, conventions, hasThreads }: InstructionSet,
  { others = [], args = [], like }: Invocation,
): void {
  if (!conventions && ((others.length > 0 && !hasThreads) || args.length > 0 || like !== undefined))
    throw new InputError(`${name} programs are one file, and take no arguments and no --like`);
  if (like !== undefined && !conventions?.includes(like))
    throw new InputError(`a program can run like ${conventions?.join(" or ")}, not like ${like}`);
}

/** Tells of a guess at the program's conventions, where it matters. */
export function guessNotes({ conventions = [], guessAffects }: InstructionSet, program: Program): string[] {
  const affected = program.conventionsClue && guessAffects?.(program);
  if (!affected) return [];
  const other = conventions.find((name) => name !== program.conventions);
  return [
    `note: run like ${program.conventions}, since ${program.conventionsClue}; --like ${other} changes ${affected}`,
  ];
}

/** To name a simulator asks for its arguments too, which may start with the program's name. */
export function startedWith(program: Program, { args, like }: Invocation): Program {
  return {
    ...program,
    args: args ?? (like === undefined ? undefined : []),
    ...(like === undefined ? {} : { conventions: like, conventionsClue: undefined }),
  };
}
