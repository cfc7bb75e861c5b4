import { type Bench, type Module, type Signal, testbench } from "../../../../hdl/index.ts";

type Clocked = Module<object> & { clk: Signal<1>; rst: Signal<1> };

/** For one design: declares testbenches that begin with the clock running and the reset over. */
export function benchesOf<Dut extends Clocked>(makeDut: () => Dut) {
  return (name: string, body: (dut: Dut, tb: Bench) => Promise<void>) =>
    testbench(name, makeDut, async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.reset(dut.rst);
      await body(dut, tb);
    });
}

/** Holds a signal high over one edge. */
export async function pulse(tb: Bench, signal: Signal<1>) {
  signal.value = 1;
  await tb.step();
  signal.value = 0;
}
