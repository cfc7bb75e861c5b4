/** Makes a catalogue entry of a MIPS core. */

import { InputError } from "../../../../hdl/io/index.ts";
import type { MipsCore, MipsParams } from "../../../../modules/mips/core.ts";
import type { Core, View } from "../../../run/core.ts";
import type { DesignOf } from "../../../run/design.ts";
import type { Parameters, Settings, SettingsOf } from "../../../run/parameters.ts";
import { loadOptions, MIPS_PARAMETERS, type MipsSettings, mips } from "../instruction-set.ts";
import { layoutOf, MAPS } from "../layout.ts";
import { loadMipsProgram } from "../load.ts";
import { MipsMachine } from "../machine.ts";
import { withCoprocessors } from "../views/coprocessors.ts";

const NOP = 0;

export interface MipsCoreOf<P extends Parameters, Dut extends MipsCore> extends Omit<DesignOf<P>, "build"> {
  /** `common` has the memory map, the delay slots and the coprocessors that the program needs. */
  build(settings: SettingsOf<P>, common: MipsParams): Dut;
  view(dut: Dut): View;
  /** The core executes the nops that follow a taken branch. */
  readonly executesPadding?: boolean;
  /** The core cannot be built with coprocessors or devices. */
  readonly integerOnly?: boolean;
  /** Whose hazards `asm --schedule` avoids; the five-stage pipeline's unless given. */
  scheduleFor?(settings: SettingsOf<P>): ReturnType<typeof loadOptions>["schedule"];
}

export function mipsCore<P extends Parameters, Dut extends MipsCore>(definition: MipsCoreOf<P, Dut>): Core {
  const { name, description, parameters, small, conflict, build, view, scheduleFor } = definition;
  const typed = (settings: Settings): SettingsOf<P> & MipsSettings =>
    settings as SettingsOf<P> & MipsSettings;
  return {
    name,
    description,
    isa: mips,
    padding: definition.executesPadding ? NOP : undefined,
    parameters: { ...parameters, ...MIPS_PARAMETERS },
    small: { ...small, memoryMap: "compact" } as Settings,
    conflict: (settings) => conflict?.(typed(settings)),
    build: (settings) =>
      build(typed(settings), {
        map: MAPS[typed(settings).memoryMap],
        delaySlots: settings.delaySlots === true,
      }),
    machine(program, settings, terminal) {
      const layout = layoutOf(program, typed(settings).memoryMap);
      if (definition.integerOnly && layout.needs.handler !== undefined)
        throw new InputError(
          `${program.file}: ${name} cannot run an exception handler; use pipeline or another MIPS core`,
        );
      // An integer-only core runs the other programs as far as it can: what it lacks may never be reached.
      const needs = definition.integerOnly ? {} : layout.needs;
      const dut = build(typed(settings), { map: layout.map, delaySlots: program.delaySlots, ...needs });
      return new MipsMachine(dut, withCoprocessors(view(dut), dut), program, layout, terminal);
    },
    schedule(path, settings, { pipelineLoops, latencies, unroll, others }) {
      if (pipelineLoops || unroll || Object.keys(latencies).length > 0) {
        throw new InputError("--pipeline-loops, --unroll and --latency are for APEX programs, not for MIPS");
      }
      return loadMipsProgram(path, {
        ...loadOptions(settings),
        others,
        schedule: scheduleFor?.(typed(settings)) ?? "pipeline",
        forwarding: settings.forwarding !== false,
      });
    },
  };
}
