import { expect } from "vitest";
import { StreamSink, StreamSource, testbench, times } from "../../hdl/index.ts";
import { Crc32 } from "../../modules/examples/crc.ts";
import { Fir } from "../../modules/examples/fir.ts";
import { StreamSwitch } from "../../modules/examples/stream-switch.ts";
import { UartReceiver, UartTransmitter } from "../../modules/examples/uart.ts";

const FRAME_OF_A3 = [0, 1, 1, 0, 0, 0, 1, 0, 1, 1];

testbench(
  "the transmitter sends a start bit, the lowest bit first, and a stop bit",
  () => new UartTransmitter({ clocksPerBit: 4 }),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.reset(dut.rst);
    dut.data.value = 0xa3;
    dut.valid.value = 1;
    await tb.step();
    dut.valid.value = 0;
    for (const bit of FRAME_OF_A3.flatMap((level) => times(4, () => level))) {
      expect([dut.tx.value, dut.ready.value]).toEqual([bit, 0]);
      await tb.step();
    }
    tb.expect(dut.ready, 1);
  },
);

testbench(
  "the receiver takes a frame that is 2% slow, and ignores a glitch",
  () => new UartReceiver({ clocksPerBit: 10 }),
  async ({ dut, tb }) => {
    const received = [];
    tb.clock(dut.clk);
    dut.rx.value = 1;
    await tb.reset(dut.rst);
    tb.always(async () => {
      await tb.posedge(dut.valid);
      received.push(dut.data.value);
    });
    for (const [level, duration] of [[0, 20], [1, 200], ...FRAME_OF_A3.map((bit) => [bit, 102]), [1, 1500]]) {
      dut.rx.value = level;
      await tb.delay(duration);
    }
    expect(received).toEqual([0xa3]);
  },
);

testbench(
  "the CRC of 123456789 is the standard's check value",
  () => new Crc32(),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    for (const byte of Buffer.from("123456789")) {
      [dut.valid.value, dut.data.value] = [1, byte];
      await tb.step();
      dut.valid.value = 0;
      await tb.step();
    }
    tb.expect(dut.crc, 0xcbf43926);
  },
);

const TAPS = [-2048, 2047, -2048, 3, -2048];

testbench(
  "the filter gives the exact convolution, also at full scale",
  () => new Fir({ taps: TAPS }),
  async ({ dut, tb }) => {
    const samples = [];
    tb.clock(dut.clk);
    for (let cycle = 0; cycle < 200; cycle++) {
      dut.valid.value = tb.random.chance(0.8);
      dut.x.value = tb.random.pick([-2048, 2047, tb.random.int(-2048, 2047)]);
      if (dut.valid.value) samples.unshift(dut.x.signed.value);
      await tb.step();
      tb.expect(
        dut.y.signed,
        TAPS.reduce((sum, tap, age) => sum + tap * (samples[age] ?? 0), 0),
      );
    }
  },
);

testbench(
  "the switch delivers whole packets, in each sender's order",
  () => new StreamSwitch({ inputs: 3 }),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.reset(dut.rst);
    const sinks = dut.outgoing.map((port) => new StreamSink(tb, port, { stall: 0.4 }));
    // A beat's `keep` tells its sender.
    const sent = dut.incoming.flatMap((port, keep) => {
      const beats = times(20, () => [tb.random.int(0, 3), tb.random.int(1, 4)]).flatMap(([dest, length]) =>
        times(length, (i) => ({ data: tb.random.bits(32), keep, last: Number(i === length - 1), dest })),
      );
      new StreamSource(tb, port, { stall: 0.2 }).send(beats);
      return beats;
    });
    for (const [dest, sink] of sinks.entries()) {
      const expected = sent.filter((beat) => beat.dest === dest);
      const beats = await sink.receive(expected.length);
      expect(beats.toSorted((a, b) => a.keep - b.keep)).toEqual(expected);
      expect(beats.filter((beat, i) => !beat.last && beats[i + 1].keep !== beat.keep)).toEqual([]);
    }
  },
);
