import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { Multiplier } from "../../modules/common/multiplier.ts";

const make = (width) => () => new Multiplier({ width, payload: 8 });

testbench("takes four cycles, and starts in every one", make(32), async ({ dut, tb }) => {
  tb.clock(dut.clk);
  await tb.reset(dut.rst);
  dut.take.value = 1;
  dut.b.value = 10;
  const results = [];
  for (let cycle = 1; cycle <= 7; cycle++) {
    dut.start.value = cycle <= 3;
    dut.a.value = cycle;
    await tb.step();
    results.push(dut.done.value ? dut.product.value : undefined);
  }
  expect(results).toEqual([undefined, undefined, undefined, 10n, 20n, 30n, undefined]);
});

for (const width of [7, 32]) {
  testbench(
    `${width}-bit results come in order through stalls, and none from before a flush`,
    make(width),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.reset(dut.rst);
      const { random } = tb;
      const pending = [];
      let taken = 0;
      for (let cycle = 0; cycle < trials(300); cycle++) {
        const [signed, subtract, flush] = [0.5, 0.3, 0.03].map((p) => random.chance(p));
        const [a, b, addend] = [width, width, 2 * width].map((bits) => BigInt(random.bits(bits)));
        for (const [port, value] of Object.entries({ a, b, addend, signed, subtract, flush }))
          dut[port].value = value;
        dut.take.value = random.chance(0.7);
        dut.start.value = random.chance(0.8);
        dut.payload_in.value = cycle % 256;
        if (dut.done.value && dut.take.value) {
          expect([BigInt(dut.product.value), dut.payload_out.value]).toEqual(pending.shift());
          taken++;
        }
        if (dut.start.value && dut.ready.value) {
          const product = signed ? BigInt.asIntN(width, a) * BigInt.asIntN(width, b) : a * b;
          pending.push([
            BigInt.asUintN(2 * width, subtract ? addend - product : addend + product),
            cycle % 256,
          ]);
        }
        if (flush) pending.length = 0;
        await tb.step();
      }
      expect(taken).toBeGreaterThan(50);
    },
  );
}
