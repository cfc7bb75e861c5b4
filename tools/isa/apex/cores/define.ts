/** Makes a catalogue entry of an APEX core. */
import type { ApexCore } from "../../../../modules/apex/core.ts";
import { ADDRESS_BITS, DATA_WORDS } from "../../../../modules/apex/encoding.ts";
import { MOST_THREADS } from "../../../../modules/apex/threads.ts";
import type { Program } from "../../../assembler/program.ts";
import { type Core, core, type Machine, type View } from "../../../run/core.ts";
import {
  choice,
  integer,
  type Parameter,
  type Parameters,
  type SettingsOf,
} from "../../../run/parameters.ts";
import type { Pass } from "../assembler/assemble.ts";
import { staticScheduler } from "../assembler/scheduling/schedule.ts";
import { CLASSROOM, dynamicTiming, type Timing } from "../assembler/scheduling/timing.ts";
import { apexInstructionSet } from "../instruction-set.ts";
import { assembleFor, readSource } from "../load.ts";
import { apexMachine } from "../machine.ts";
import { fastestSchedule } from "./fastest-schedule.ts";

/** Where the simulators of different courses disagree. */
const COMMON = {
  dataWords: integer(DATA_WORDS, { min: 16, max: 2 ** ADDRESS_BITS }, "Addresses in the data memory"),
  branchOffsets: choice("bytes", ["bytes", "instructions"], "What the number in BZ #n and its kin counts"),
};

export const THREADS = integer(
  1,
  { min: 1, max: MOST_THREADS },
  "Programs that run at once: one file each, or copies of one",
);

interface ApexDefinition<P extends Parameters, Dut> {
  readonly name: string;
  readonly description: string;
  readonly parameters: P;
  /** Instructions always complete in program order. */
  readonly inOrder?: boolean;
  readonly integerOnly?: boolean;
  build(settings: SettingsOf<P & typeof COMMON>): Dut;
  view(dut: Dut): View;
  /** For a core with handlers: adds them to the machine that every core gets. */
  withHandlers?(machine: Machine, dut: Dut): Machine;
  /** What static scheduling assumes, if not the textbook's latencies. */
  timing?(settings: SettingsOf<P>): Timing;
}

export function apexCore<P extends Parameters, Dut extends ApexCore>(
  definition: ApexDefinition<P, Dut>,
): Core {
  const { name, description, parameters, integerOnly, build, view, timing } = definition;
  const lacks = { integerOnly, withoutHandlers: !definition.withHandlers };
  const defined: Core = core({
    name,
    description,
    parameters: { ...parameters, ...COMMON },
    build,
    isa: apexInstructionSet(lacks),
    completesOutOfOrder: !definition.inOrder,
    machine(program, settings) {
      const dut = build(settings);
      const machine = apexMachine(dut, program, view(dut));
      return definition.withHandlers?.(machine, dut) ?? machine;
    },
    schedule(file, settings, options) {
      const sources = [file, ...(options.others ?? [])].map(readSource);
      const assemble = (schedule: Pass): Program => assembleFor(sources, settings, { ...lacks, schedule });
      const usual = timing?.(settings) ?? CLASSROOM;
      // With latencies of their own, users describe another machine than this core.
      if (!options.pipelineLoops || Object.keys(options.latencies).length > 0)
        return assemble(staticScheduler(usual, options));
      const own = timing ? usual : dynamicTiming(settings);
      return fastestSchedule({ core: defined, settings, options, usual, own, assemble });
    },
  });
  return defined;
}

const UNITS: Readonly<Record<string, string>> = {
  integer: "integer",
  load: "load",
  store: "store",
  fpAdd: "floating-point add",
  fpMul: "floating-point multiply",
  fpDiv: "floating-point divide",
  fpMulDiv: "floating-point multiply and divide",
};

/** The station limit keeps every tag and every slot number within the width of a tag. */
const PER_UNIT: Readonly<Record<string, { max: number; describe(unit: string): string }>> = {
  Latency: { max: 64, describe: (unit) => `Cycles in the ${unit} unit` },
  Stations: { max: 11, describe: (unit) => `Reservation stations of the ${unit} unit` },
  Units: { max: 4, describe: (unit) => `How many ${unit} units there are` },
};

/** A parameter for each of `defaults`, whose names are a unit and then what is counted, as in `loadLatency`. */
export function unitParameters<Name extends string>(
  defaults: Record<Name, number>,
): Record<Name, Parameter<number>> {
  const entries = Object.entries<number>(defaults).map(([name, usual]) => {
    const [unit, counted] = name.split(/(?=[A-Z][a-z]+$)/);
    const { max, describe } = PER_UNIT[counted];
    return [name, integer(usual, { min: 1, max }, describe(UNITS[unit]))];
  });
  return Object.fromEntries(entries);
}
