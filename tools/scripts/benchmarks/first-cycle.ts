/** `tomasulo` from its source to its first cycle, as a user's script has it. */
import { Simulation } from "../../../hdl/index.ts";
import { COMPACT_MAP } from "../../../modules/mips/memory-map.ts";
import { Tomasulo } from "../../../modules/mips/tomasulo/tomasulo.ts";
import { type Running, runningCore } from "./running.ts";

export function poweredOn(): Running {
  const dut = new Tomasulo({ map: COMPACT_MAP, delaySlots: false, queueDepth: 4 });
  const simulation = new Simulation(dut);
  simulation.clock(dut.clk);
  return runningCore(simulation, dut.clk);
}
