import { expect } from "vitest";
import {
  bundle,
  flipped,
  input,
  link,
  Module,
  StreamSink,
  StreamSource,
  stream,
  streamContract,
  testbench,
  times,
} from "../../../hdl/index.ts";
import { lacks } from "../../../hdl/testing/external.ts";
import { mapStream } from "../../../modules/common/stream/map-stream.ts";
import { RegisterSlice } from "../../../modules/common/stream/register-slice.ts";
import { StreamArbiter } from "../../../modules/common/stream/stream-arbiter.ts";
import { StreamFifo } from "../../../modules/common/stream/stream-fifo.ts";
import { StreamFork } from "../../../modules/common/stream/stream-fork.ts";

const counting = (count, first = 0) => times(count, (i) => first + i);

for (const [name, make, capacity, cyclesFor20] of [
  ["a register slice", () => new RegisterSlice({ shape: 8 }), 2, 21],
  ["a FIFO of 1", () => new StreamFifo({ shape: 8, depth: 1 }), 1, 40],
  ["a FIFO of 5", () => new StreamFifo({ shape: 8, depth: 5 }), 5, 21],
]) {
  testbench(`${name} holds ${capacity}, keeps its pace, and loses nothing`, make, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    const [source, sink] = [new StreamSource(tb, dut.incoming), new StreamSink(tb, dut.outgoing)];
    source.send(counting(20));
    expect(await sink.receive(20)).toEqual(counting(20));
    expect(tb.cycle).toBe(cyclesFor20);

    sink.stall = 1;
    source.send(counting(200));
    await tb.step(20);
    expect(source.pending).toBe(200 - capacity);

    [source.stall, sink.stall] = [0.4, 0.4];
    expect(await sink.receive(200)).toEqual(counting(200));
    await tb.step(10);
    expect(sink.received.length).toBe(220);
  });

  testbench(`no input of ${name} reaches an output within a cycle`, make, async ({ dut, tb }) => {
    const { incoming, outgoing } = dut;
    const outputs = () => [incoming.ready.value, outgoing.valid.value, outgoing.data.value];
    tb.clock(dut.clk);
    for (let cycle = 0; cycle < 100; cycle++) {
      const before = outputs();
      for (const port of [incoming.valid, incoming.data, outgoing.ready])
        port.value = tb.random.bits(port.width);
      expect(outputs()).toEqual(before);
      await tb.step();
    }
  });
}

for (const [policy, order] of [
  [undefined, [0, 10, 20, 1, 11, 21]],
  ["fixed", [0, 1, 10, 11, 20, 21]],
]) {
  testbench(
    `an arbiter's order is ${policy ?? "round-robin"}, however slow its output`,
    () => new StreamArbiter({ shape: 8, inputs: 3, policy }),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      for (const [i, port] of dut.incoming.entries()) new StreamSource(tb, port).send(counting(2, 10 * i));
      tb.always(async () => {
        await tb.negedge(dut.clk);
        tb.expect(dut.winner, Math.floor(dut.outgoing.data.value / 10));
      });
      expect(await new StreamSink(tb, dut.outgoing, { stall: 0.6 }).receive(6)).toEqual(order);
    },
  );
}

testbench(
  "a fork's quick output does not wait for its slow one",
  () => new StreamFork({ shape: 8, outputs: 2 }),
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    const sinks = dut.outgoing.map((port, stall) => new StreamSink(tb, port, { stall }));
    new StreamSource(tb, dut.incoming).send([7, 8]);
    await tb.step(5);
    expect(sinks.map(({ received }) => received)).toEqual([[7], []]);
  },
);

const Tagged = bundle({ copy: 1, byte: 8 });

/** Sends each byte down two ways, and merges them again. */
class Diamond extends Module {
  clk = input(1);
  rst = input(1);
  incoming = flipped(stream(8));
  outgoing = stream(Tagged);

  fork = new StreamFork({ shape: 8, outputs: 2 });
  ways = [new RegisterSlice({ shape: Tagged }), new StreamFifo({ shape: Tagged, depth: 3 })];
  merge = new StreamArbiter({ shape: Tagged, inputs: 2, policy: "fixed" });

  build() {
    link(this.incoming, this.fork.incoming);
    for (const [copy, way] of this.ways.entries()) {
      link(
        mapStream(this.fork.outgoing[copy], (byte) => ({ copy, byte: byte.add(copy) })),
        way.incoming,
      );
      link(this.merge.incoming[copy], way.outgoing);
    }
    link(this.merge.outgoing, this.outgoing);
  }
}

for (const engine of lacks("iverilog") ? ["compiled"] : ["compiled", "icarus"]) {
  testbench(
    `all the units together keep the contract and the order: ${engine}`,
    () => new Diamond(),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      streamContract(Tagged).watch(tb, dut, { map: { "*": "outgoing_*" } });
      await tb.reset(dut.rst);
      new StreamSource(tb, dut.incoming, { stall: 0.5 }).send(counting(60));
      const items = await new StreamSink(tb, dut.outgoing, { stall: 0.3 }).receive(120);
      for (const copy of [0, 1])
        expect(items.filter((item) => item.copy === copy).map(({ byte }) => byte)).toEqual(
          counting(60, copy),
        );
    },
    { engine },
  );
}
