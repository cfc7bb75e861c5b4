import { expect } from "vitest";
import { input, Module, output, testbench, times } from "../../hdl/index.ts";
import { priorityMux } from "../../modules/common/priority-mux.ts";

class ThreeWay extends Module {
  asks = input(3);
  values = times(4, () => input(8));
  chosen = output(8);

  build() {
    const choices = times(3, (i) => ({ when: this.asks.bit(i), value: this.values[i] }));
    this.chosen.assign(priorityMux(choices, this.values[3]));
  }
}

testbench(
  "the first choice that asks wins",
  () => new ThreeWay(),
  async ({ dut }) => {
    for (const [i, value] of dut.values.entries()) value.value = 10 + i;
    const chosen = times(8, (asks) => {
      dut.asks.value = asks;
      return dut.chosen.value;
    });
    expect(chosen).toEqual([13, 10, 11, 10, 12, 10, 11, 10]);
  },
);
