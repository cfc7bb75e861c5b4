import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { Divider } from "../../modules/common/divider.ts";

const make = (width) => () => new Divider({ width, payload: 5 });

async function start(dut, tb, a, b, signed) {
  for (const [port, value] of Object.entries({ a, b, signed, start: 1 })) dut[port].value = value;
  await tb.step();
  dut.start.value = 0;
}

for (const [width, values] of [
  [3, [0, 1, 2, 3, 4, 5, 6, 7]],
  [32, [0, 1, 7, 1000003, 0x7fffffff, 0x80000000, 0xfffffff9, 0xffffffff]],
] as const) {
  const body = async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.reset(dut.rst);
    dut.take.value = 1;
    const pairs = values.flatMap((a) => values.map((b) => [BigInt(a), BigInt(b)]));
    for (const signed of [false, true]) {
      for (const pair of pairs) {
        const [a, b] = pair.map((value) => (signed ? BigInt.asIntN(width, value) : value));
        await start(dut, tb, a, b, signed);
        await tb.step(width);
        const expected = (b === 0n ? [-1n, a] : [a / b, a % b]).map((value) =>
          Number(BigInt.asUintN(width, value)),
        );
        expect([dut.done.value, dut.quotient.value, dut.remainder.value], `${a} / ${b}`).toEqual([
          1,
          ...expected,
        ]);
        await tb.step();
      }
    }
  };
  testbench(`divides ${width}-bit numbers, signed and unsigned`, make(width), body, { vcd: false });
}

testbench("holds its result and payload until they are taken", make(8), async ({ dut, tb }) => {
  tb.clock(dut.clk);
  await tb.reset(dut.rst);
  dut.payload_in.value = 19;
  await start(dut, tb, 100, 7, false);
  dut.payload_in.value = 3;
  await start(dut, tb, 9, 3, false);
  await tb.step(6);
  expect(dut.done.value).toBe(0);
  await tb.step(5);
  expect([dut.ready, dut.done, dut.quotient, dut.payload_out].map(({ value }) => value)).toEqual([
    0, 1, 14, 19,
  ]);
});

testbench("a flush drops the division in flight", make(8), async ({ dut, tb }) => {
  tb.clock(dut.clk);
  await tb.reset(dut.rst);
  await start(dut, tb, 100, 7, false);
  await tb.reset(dut.flush);
  await tb.step(10);
  expect([dut.ready.value, dut.done.value]).toEqual([1, 0]);
});
