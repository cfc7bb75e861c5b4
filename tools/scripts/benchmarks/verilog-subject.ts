/** A design in Verilog, past its reset and ready to run from a clock alone. */
import { importVerilog, type Module, type Signal, Simulation } from "../../../hdl/index.ts";
import { InputError } from "../../../hdl/io/index.ts";
import { Wire } from "../../../hdl/lang/driven.ts";
import type { Net } from "../../../hdl/netlist/types.ts";
import { outputsOf, type Reset, type Running } from "./running.ts";

export const RESET_CYCLES = 4;
/** The period of a design's second clock. That of the first is 10. */
export const SECOND_PERIOD = 14;

export interface VerilogSubject {
  readonly files: readonly string[];
  readonly top?: string;
  readonly clock: string;
  /** A design with a second clock has no reset. */
  readonly secondClock?: string;
  /** Held active for the first cycles. A name that ends in `n` is taken as active low. */
  readonly reset?: string;
  /** Leaves out the `x` option, so that branches on X go as in Verilog. Verilator has no X. */
  readonly followsX?: boolean;
}

export function startVerilog({ files, top, clock, secondClock, reset, followsX }: VerilogSubject): Running {
  const simulation = new Simulation(importVerilog(files, { top }) as Module<object>, {
    engine: "compiled",
    x: followsX ? undefined : false,
  });
  const inputs = simulation.netlist.top.nets.filter((net) => net.direction === "input");
  const port = (name: string, flag: string): Net => {
    const net = inputs.find((input) => input.name === name);
    if (!net) throw new InputError(`${files[0]} has no input "${name}"; name it with ${flag}`);
    return net;
  };
  const signal = (net: Net): Signal<1> => new Wire(net);
  const resetName = reset ?? inputs.find(({ name }) => /^(rst|reset)_?n?$/i.test(name))?.name;
  const applied: Reset | undefined = resetName
    ? { net: port(resetName, "--reset"), active: /n$/i.test(resetName) ? 0 : 1 }
    : undefined;
  simulation.clock(signal(port(clock, "--clock")));
  const second = secondClock === undefined ? undefined : port(secondClock, "secondClock");
  if (second) simulation.clock(signal(second), { period: SECOND_PERIOD });
  if (applied) {
    signal(applied.net).value = applied.active;
    simulation.step(RESET_CYCLES);
    signal(applied.net).value = 1 - applied.active;
  }
  return {
    simulation,
    clock: port(clock, "--clock"),
    secondClock: second,
    reset: applied,
    state: outputsOf(simulation),
  };
}
