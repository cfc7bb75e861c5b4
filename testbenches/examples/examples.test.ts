import { expect, test } from "vitest";
import { always, input, Module, outputReg, posedge, testbench, times } from "../../hdl/index.ts";
import { AsyncFifo } from "../../modules/examples/async-fifo.ts";
import { UartReceiver, UartTransmitter } from "../../modules/examples/uart.ts";
import { stream } from "./stream-contract.ts";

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

for (const [writePeriod, readPeriod] of [
  [10, 37],
  [37, 10],
]) {
  testbench(
    `the FIFO loses nothing from a period of ${writePeriod} to one of ${readPeriod}`,
    () => new AsyncFifo({ width: 8, depth: 4 }),
    async ({ dut, tb }) => {
      const { write, read } = dut;
      const sent = times(60, () => tb.random.int(0, 255));
      const received = [];
      tb.clock(write.clk, { period: writePeriod });
      tb.clock(read.clk, { period: readPeriod });
      stream.watch(tb, dut, { map: { "*": "read_*", clock: "read_clk" } });
      await tb.reset(dut.rst);

      tb.fork(async () => {
        write.valid.value = 1;
        for (const byte of sent) {
          write.data.value = byte;
          while (!(await tb.sample(posedge(write.clk), () => write.ready.value)));
        }
        write.valid.value = 0;
      });
      while (received.length < sent.length) {
        read.ready.value = tb.random.chance(0.7);
        received.push(
          ...(await tb.sample(posedge(read.clk), () =>
            read.valid.value && read.ready.value ? [read.data.value] : [],
          )),
        );
      }
      expect(received).toEqual(sent);
    },
  );
}

testbench(
  "a word passes two flip-flops of the reader's clock before the FIFO offers it",
  () => new AsyncFifo({ width: 8, depth: 4 }),
  async ({ dut, tb }) => {
    const { write, read } = dut;
    tb.clock(write.clk);
    tb.clock(read.clk, { offset: 3 });
    await tb.reset(dut.rst);
    write.valid.value = 1;
    await tb.posedge(write.clk);
    for (const offered of [0, 1]) {
      await tb.posedge(read.clk);
      tb.expect(read.valid, offered);
    }
  },
);

test("the stream contract catches a source that does not wait", async () => {
  class Impatient extends Module {
    clk = input(1);
    ready = input(1); // on purpose: it does not wait
    valid = outputReg(1);
    data = outputReg(8);
    build() {
      always(posedge(this.clk), () => {
        this.valid.next(1);
        this.data.next(this.data.add(1));
      });
    }
  }
  const { verdict, violations } = await stream.check(new Impatient(), { cycles: 20 });
  expect([verdict, violations[0].rule]).toEqual(["fail", "an offer holds until it is taken"]);
});
