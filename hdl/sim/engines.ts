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
import type { Timescale } from "./time.ts";
import { Follower, planFor, type ReplaceableEngine } from "./verilog-x/follower.ts";

export type { EngineName };

/** The state of a run at some time. Only engines without X have any. */
export type Checkpoint = Start & { readonly followsX: boolean; restore(engine: Engine): void };

/** Each call starts another run. */
export type KernelMaker = (from?: Checkpoint) => Kernel;

function plainEngine(netlist: Netlist, engine: EngineName | undefined): ReplaceableEngine {
  return engine === "interpreter" ? new Interpreter(netlist) : new CompiledEngine(netlist);
}

function engineWithX(netlist: Netlist, engine: EngineName | undefined): CycleEngine {
  return engine === "interpreter" || !compilesWithX(netlist)
    ? new Interpreter(netlist, { x: true })
    : new CompiledXEngine(netlist);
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
  const plan = x === undefined ? planFor(netlist) : undefined;
  return (from) => {
    if (!plan || (from && !from.followsX)) {
      const own = x ? engineWithX(netlist, engine) : plainEngine(netlist, engine);
      from?.restore(own);
      return new CycleKernel(netlist, own, from);
    }
    const own = plainEngine(plan.rewritten?.netlist ?? netlist, engine);
    const follower = new Follower(plan, own);
    follower.hasStarted = from !== undefined;
    from?.restore(follower);
    return new CycleKernel(netlist, own, from, follower);
  };
}
