import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { Arbiter } from "../../modules/common/arbiter.ts";

const REQUESTS = [0b1111, 0b1111, 0b1111, 0b1111, 0b1111, 0b1001, 0b0000, 0b0110, 0b0110, 0b0110];

for (const [policy, winners] of [
  ["fixed", [0, 0, 0, 0, 0, 0, undefined, 1, 1, 1]],
  ["round-robin", [0, 1, 2, 3, 0, 3, undefined, 1, 2, 1]],
] as const) {
  testbench(
    `${policy} arbitration`,
    () => new Arbiter({ requesters: 4, policy }),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.reset(dut.rst);
      for (const [cycle, winner] of winners.entries()) {
        dut.request.value = REQUESTS[cycle];
        const expected = winner === undefined ? [0, 0, 0] : [1, winner, 1 << winner];
        expect([dut.valid.value, dut.winner.value, dut.grant.value]).toEqual(expected);
        await tb.step();
      }
    },
  );
}
