import type { Origin, SimulatorNeed } from "../../netlist/types.ts";

export const NOWHERE: Origin = { locate: () => undefined };

/** Why one way of reading some Verilog gives no netlist. Another way may, or else an outside simulator runs it. */
export class Refusal extends Error {
  readonly need: SimulatorNeed;

  constructor(
    reason: string,
    origin: Origin,
    /**
     * - `behaviour`: no netlist can do this.
     * - `construct`: the elaborator does not know it, and synthesis may.
     * - `yosys cell`: it uses one of Yosys's own cells, which means only what synthesis says.
     * - `syntax`: Yosys does not parse it.
     */
    readonly kind: "behaviour" | "construct" | "yosys cell" | "syntax" | "no yosys" = "behaviour",
  ) {
    super(reason);
    this.need = { reason, location: origin.locate() };
  }
}

/** Notes that the netlist may behave otherwise than a simulator would. */
export type Differ = (reason: string, origin: Origin) => void;
