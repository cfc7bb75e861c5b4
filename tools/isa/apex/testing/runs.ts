/** For the tests of the APEX cores and tools. */
import { readFileSync } from "node:fs";
import type { Program } from "../../../assembler/program.ts";
import type { Core } from "../../../run/core.ts";
import type { Ending } from "../../../run/instruction-set.ts";
import type { Settings } from "../../../run/parameters.ts";
import { Session } from "../../../run/session.ts";
import { runChecked } from "../../../run/testing/lockstep.ts";
import { ApexModel } from "../model/model.ts";
import { REGISTER_NAMES } from "../registers.ts";

export function examplePath(name: string): string {
  return `testbenches/programs/apex/${name}.asm`;
}

export function example(name: string): string {
  return readFileSync(examplePath(name), "utf8");
}

/** A program written on one line, with `|` between its instructions. */
export function lines(source: string): string {
  return source.replaceAll("|", "\n");
}

export interface ModelRun {
  /** Signed, by name. */
  readonly registers: Record<string, number>;
  /** The words that were stored. */
  readonly memory: Record<number, number>;
  readonly ending: Ending;
  /** The address of each instruction that completed. */
  readonly path: number[];
}

export function runModel(program: Program): ModelRun {
  const model = new ApexModel(program);
  const [path, memory]: [number[], Record<number, number>] = [[], {}];
  while (!model.ending) {
    const retired = model.step();
    if (retired && path.push(retired.pc) > 100_000) throw new Error("the program does not end");
    for (const write of retired?.writes ?? [])
      if ("address" in write) memory[write.address] = write.value | 0;
  }
  const registers = Object.fromEntries(model.registers().map((value, i) => [REGISTER_NAMES[i], value | 0]));
  return { registers, memory, path, ending: model.ending };
}

export interface Milestones {
  readonly dispatch?: number;
  readonly issue?: number;
  readonly complete?: number;
}

/** Runs in lockstep on a dynamically scheduled core, and gives the rows of its timing table. */
export async function timingOf(core: Core, source: string, settings: Settings = {}): Promise<Milestones[]> {
  const { trace, machine } = await runChecked(core, lines(source), { settings, trace: true });
  const milestones = new Map(
    machine.view.stages.map(({ name, milestone }) => [name, [milestone ?? []].flat()]),
  );
  return trace.map(({ stages }) =>
    Object.fromEntries(
      stages.flatMap(({ stage, cycle }) => milestones.get(stage)?.map((name) => [name, cycle]) ?? []),
    ),
  );
}

/** Steps through a program. `after(cycle)` gives the rows of each table as that cycle leaves them. */
export function stepper(core: Core, source: string, settings: Settings = {}) {
  const session = new Session(core, core.isa.assemble(lines(source), settings), { settings });
  return async function after(cycle: number) {
    await session.advance(cycle - session.cycles);
    const { view } = session.machine;
    const tables = Object.fromEntries(view.tables?.().map(({ name, rows }) => [name, rows]) ?? []);
    return { tables, stages: Object.fromEntries(view.occupants().map(({ pc, stage }) => [pc, stage])) };
  };
}
