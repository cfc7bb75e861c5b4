/** Decides whether a simulator runs a design, and says why. */
import { InputError } from "../../io/input-error.ts";
import { formatLocation } from "../../netlist/problems.ts";
import type { Netlist, SimulatorNeed } from "../../netlist/types.ts";
import type { EngineName } from "../../sim/engine-names.ts";
import { buildDesign, checkAccepted, type Settings } from "./build.ts";
import { icarus } from "./icarus.ts";
import { isInstalled, type Simulator } from "./simulator.ts";
import { verilator } from "./verilator.ts";

export const SIMULATORS = { icarus, verilator } as const;

const automaticIcarus: Simulator = { ...icarus, isAutomatic: true };

const said = new Set<string>();

/** Prints a line once for a process, however many tests use the design. */
export function say(line: string): void {
  if (!said.has(line)) console.warn(line);
  said.add(line);
}

export function describeNeed({ reason, location }: SimulatorNeed): string {
  return location ? `${formatLocation(location)}: ${reason}` : reason;
}

/** None if one of our own engines is to run it. `prepare` throws if a simulator turns out not to take the design. */
export function chooseSimulator(
  netlist: Netlist,
  asked: EngineName | undefined,
  settings: Omit<Settings, "simulator">,
  prepare: (netlist: Netlist, settings: Settings) => unknown = buildDesign,
): Simulator | undefined {
  const imports = netlist.scopes.flatMap(({ verilog }) => verilog ?? []);
  const decisive =
    imports.find(({ opaque }) => opaque === "verilator") ??
    imports.find(({ opaque }) => opaque) ??
    imports.find(({ need }) => need);
  const why = decisive?.need && describeNeed(decisive.need);
  const name = asked ?? decisive?.opaque;

  if (name === "icarus" || name === "verilator") {
    const simulator = SIMULATORS[name];
    if (process.platform === "win32")
      throw new InputError(`${simulator.name} runs as an engine on Linux and macOS; on Windows, use WSL`);
    if (!isInstalled(simulator)) throw new InputError(`the engine "${name}" needs ${simulator.install}`);
    if (settings.x && simulator === verilator)
      throw new RangeError(
        asked
          ? 'Verilator has no X; use the engine "icarus" or "interpreter"'
          : `${why}, so it needs Verilator, which has no X; leave out the x option`,
      );
    if (!asked) say(`${why}, so ${simulator.name} runs this design`);
    return !asked && simulator === icarus ? automaticIcarus : simulator;
  }
  if (!why) return undefined;
  if (decisive.opaque)
    throw new InputError(
      `${why}, so the engine "${name}" cannot run it; leave the engine out, or choose "${decisive.opaque}"`,
    );

  const differs = `${why}, so its values here may differ from a Verilog simulator's`;
  if (asked) {
    say(`${differs}; leave the engine out, or choose "icarus"`);
  } else if (!isInstalled(icarus) || process.platform === "win32") {
    say(`${differs}; install ${icarus.install}, and that will run it`);
  } else {
    const refusals: string[] = [];
    for (const simulator of settings.x || !isInstalled(verilator)
      ? [automaticIcarus]
      : [automaticIcarus, verilator]) {
      try {
        prepare(netlist, { ...settings, simulator });
        say(`${why}, so ${simulator.name} runs this design`);
        return simulator;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusals.push(error.message);
      }
    }
    say(`${differs}. ${refusals.join("\n")}`);
  }
  return undefined;
}

/** Throws unless the engine can run the design, without building it. Says so if the design chooses another by itself. */
export function checkEngine(netlist: Netlist, asked: EngineName | undefined): void {
  const settings = { x: false, timescale: "1ns" } as const;
  const simulator = chooseSimulator(netlist, asked, settings, checkAccepted);
  if (simulator) checkAccepted(netlist, { ...settings, simulator });
}
