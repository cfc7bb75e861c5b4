/** Chooses the engine for a design. */
import { describeValue } from "../lang/operand.ts";
import type { Netlist } from "../netlist/types.ts";
import { chooseSimulator } from "../verilog/outside/choice.ts";
import { outsideKernels } from "../verilog/outside/kernel.ts";
import { CompiledEngine } from "./compile/engine.ts";
import { CompiledXEngine, compilesWithX } from "./compile/x/engine.ts";
import { CycleKernel } from "./cycle-kernel.ts";
import type { CycleEngine, Engine } from "./engine.ts";
import { ENGINE_NAMES, type EngineName } from "./engine-names.ts";
import { Interpreter } from "./interpreter.ts";
import type { Kernel, Start } from "./kernel.ts";
import { Shadow } from "./shadow.ts";
import type { Timescale } from "./time.ts";

export type { EngineName };

/** The state of a run at some time. Only engines without X have any. */
export type Checkpoint = Start & { restore(engine: Engine): void };

/** Each call starts another run. */
export type KernelMaker = (from?: Checkpoint) => Kernel;

function ownEngine(netlist: Netlist, engine: EngineName | undefined, x: boolean | undefined): CycleEngine {
  if (engine === "interpreter" || (x && !compilesWithX(netlist))) return new Interpreter(netlist, { x });
  return x ? new CompiledXEngine(netlist) : new CompiledEngine(netlist);
}

export function kernelMaker(
  netlist: Netlist,
  { engine, x, timescale }: { engine?: EngineName; x?: boolean; timescale: Timescale },
): KernelMaker {
  if (engine !== undefined && !ENGINE_NAMES.includes(engine))
    throw new RangeError(
      `the engine is "compiled", "interpreter", "icarus" or "verilator", not ${describeValue(engine)}`,
    );
  const simulator = chooseSimulator(netlist, engine, { x, timescale });
  if (simulator) return outsideKernels(netlist, { simulator, x, timescale });
  // Only the first run, and not if the user has heard already that its values may differ.
  const imports = netlist.scopes.flatMap(({ verilog }) => verilog ?? []);
  let isShadowed = x === undefined && imports.length > 0 && !imports.some(({ need }) => need);
  return (from) => {
    const own = ownEngine(netlist, engine, x);
    from?.restore(own);
    const shadow = isShadowed ? new Shadow(netlist, own) : undefined;
    isShadowed = false;
    return new CycleKernel(netlist, own, from, shadow);
  };
}
