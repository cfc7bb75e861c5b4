import { expect, test } from "vitest";
import {
  bundle,
  posedge,
  Simulation,
  StreamSink,
  StreamSource,
  testbench,
  times,
} from "../../../hdl/index.ts";
import { lacks } from "../../../hdl/testing/external.ts";
import { AsyncFifo } from "../../../modules/common/cdc/async-fifo.ts";
import { PulseCrossing } from "../../../modules/common/cdc/pulse-crossing.ts";
import { ResetSynchroniser } from "../../../modules/common/cdc/reset-synchroniser.ts";
import { Synchroniser } from "../../../modules/common/cdc/synchroniser.ts";

const PERIODS = [
  [10, 37],
  [37, 10],
  [10, 10],
  [6, 200],
];
const Item = bundle({ last: 1, byte: 8 });

function startClocks({ dut, tb }, [incoming, outgoing]) {
  tb.clock(dut.incomingClk, { period: incoming });
  tb.clock(dut.outgoingClk, { period: outgoing });
}

testbench(
  "a synchroniser delays by its stages",
  () => new Synchroniser({ width: 2, stages: 3, init: 2 }),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.vectors(
      [dut.d, dut.q],
      [
        [3, 2],
        [1, 2],
        [1, 2],
        [1, 3],
        [1, 1],
      ],
    );
  },
);

testbench(
  "a synchronised reset begins at once, and ends on an edge",
  () => new ResetSynchroniser(),
  async ({ dut, tb }) => {
    const ends = [];
    tb.clock(dut.clk);
    tb.always(async () => {
      await tb.negedge(dut.synchronised);
      ends.push(tb.time);
    });
    await tb.delay(31);
    dut.rst.value = 1;
    tb.expect(dut.synchronised, 1);
    await tb.delay(1);
    dut.rst.value = 0;
    await tb.step(4);
    expect(ends).toEqual([15, 45]);
  },
);

test("sizes that cannot work are refused", () => {
  expect(() => new Synchroniser({ stages: 1 })).toThrow("2 stages or more");
  expect(() => new AsyncFifo({ shape: 8, depth: 6 })).toThrow("a power of two");
});

for (const periods of PERIODS) {
  testbench(
    `each pulse crosses once, between periods of ${periods.join(" and ")}`,
    () => new PulseCrossing(),
    async ({ dut, tb }) => {
      startClocks({ dut, tb }, periods);
      let arrived = 0;
      tb.always(async () => {
        const pulse = await tb.sample(posedge(dut.outgoingClk), () => dut.outgoing.value);
        arrived += pulse;
      });
      for (let sent = 0; sent < 15; sent++) {
        await tb.wait(dut.ready);
        dut.incoming.value = 1;
        await tb.step();
        dut.incoming.value = 0;
      }
      await tb.wait(dut.ready);
      // The level is now 1, and its fall in a reset is no pulse.
      dut.rst.value = 1;
      await tb.delay(1);
      dut.rst.value = 0;
      await tb.delay(2000);
      expect(arrived).toBe(15);
    },
  );

  for (const engine of periods === PERIODS[0] && !lacks("iverilog") ? ["compiled", "icarus"] : ["compiled"]) {
    testbench(
      `the FIFO loses nothing between periods of ${periods.join(" and ")}, and a reset empties it: ${engine}`,
      () => new AsyncFifo({ shape: Item, depth: 4 }),
      async ({ dut, tb }) => {
        startClocks({ dut, tb }, periods);
        const items = times(65, () => ({ last: tb.random.bits(1), byte: tb.random.bits(8) }));
        const source = new StreamSource(tb, dut.incoming, { stall: 0.2 });
        const sink = new StreamSink(tb, dut.outgoing, { stall: 0.3, clock: dut.outgoingClk, reset: dut.rst });
        source.send(items.slice(0, 50));
        expect(await sink.receive(50)).toEqual(items.slice(0, 50));

        sink.stall = 1;
        await tb.posedge(dut.outgoingClk);
        source.send(items.slice(50));
        await tb.delay(3000);
        expect(source.pending).toBe(10);
        await tb.reset(dut.rst, { clock: dut.outgoingClk });
        sink.stall = 0;
        expect(await sink.receive(10)).toEqual(items.slice(55));
        await tb.delay(2000);
        expect(sink.received.length).toBe(60);
      },
      { engine },
    );
  }
}

test("a pulse that could be lost stops the simulation", () => {
  const dut = new PulseCrossing();
  const simulation = new Simulation(dut);
  simulation.clock(dut.incomingClk);
  simulation.step(10, [dut.ready]);
  dut.incoming.value = 1;
  simulation.step(1);
  expect(() => simulation.step(1)).toThrow("a pulse while the crossing is not ready");
});

testbench(
  "an item passes two flip-flops of the reader's clock before the FIFO reads it",
  () => new AsyncFifo({ shape: 8, depth: 4 }),
  async ({ dut, tb }) => {
    tb.clock(dut.incomingClk);
    tb.clock(dut.outgoingClk, { offset: 3 });
    await tb.step(5);
    dut.incoming.valid.value = 1;
    await tb.step();
    for (const offered of [0, 0, 1]) {
      await tb.posedge(dut.outgoingClk);
      tb.expect(dut.outgoing.valid, offered);
    }
  },
);
