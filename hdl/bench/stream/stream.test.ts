import { expect, test } from "vitest";
import { always, flipped, input, link, output, posedge, reg, stream, times, when } from "../../lang/index.ts";
import { design } from "../../lang/testing/designs.ts";
import { runTestbench } from "../testbench.ts";
import { StreamSink, StreamSource, streamContract } from "./index.ts";

const run = (make, body, options = {}) => runTestbench("test", make, body, { vcd: false, ...options });

const through = design(
  () => ({ clk: input(1), from: flipped(stream(8)), to: stream(8) }),
  ({ from, to }) => link(from, to),
);

/** Offers a count. With a fault, it does not wait until that is taken. */
const counter = (fault) =>
  design(
    () => ({ clk: input(1), to: stream(8), count: reg(8), phase: reg(1) }),
    ({ clk, to, count, phase }) => {
      to.valid.assign(fault === "withdrawn" ? phase : 1);
      to.data.assign(count);
      always(posedge(clk), () => {
        phase.next(phase.not());
        when(fault === "changed" ? to.ready.or(phase) : to.ready.and(to.valid), () =>
          count.next(count.add(1)),
        );
      });
    },
  );

/** The cycle in which each item arrives. */
async function arrivals(source, sink, seed = 1) {
  const cycles = [];
  await run(
    through,
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      new StreamSource(tb, dut.from, source).send(times(200, (i) => i));
      const taker = new StreamSink(tb, dut.to, sink);
      for (let i = 0; i < 200; i++) {
        expect(await taker.receive(1)).toEqual([i]);
        cycles.push(tb.cycle);
      }
    },
    { seed },
  );
  return cycles;
}

test("without stalls an item passes in each cycle, and with them a seed decides when", async () => {
  expect(await arrivals()).toEqual(times(200, (i) => i + 1));
  for (const ends of [
    [{ stall: 0.75, seed: 7 }, {}],
    [{}, { stall: 0.75, seed: 7 }],
  ]) {
    const cycles = await arrivals(...ends);
    // 800 on average, with a deviation of 49.
    expect(Math.abs(cycles[199] - 800)).toBeLessThan(200);
    expect(await arrivals(...ends, 2)).toEqual(cycles);
  }
  expect(await arrivals({}, { stall: 0.5 }, 1)).not.toEqual(await arrivals({}, { stall: 0.5 }, 2));
});

test("drained waits for the last item to be taken", async () => {
  await run(through, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    const source = new StreamSource(tb, dut.from);
    await source.drained();
    source.send([1, 2, 3]);
    dut.to.ready.value = 1;
    await source.drained();
    expect([tb.cycle, source.pending, dut.from.valid.value]).toEqual([3, 0, 0]);
  });
});

test("separate ports can be one item", async () => {
  const axis = () => ({ tvalid: output(1), tready: input(1), tdata: output(8), tlast: output(1) });
  const make = design(
    () => ({ clk: input(1), s: flipped(axis()), m: axis() }),
    ({ s, m }) => link(s, m),
  );
  const ports = (end) => ({
    valid: end.tvalid,
    ready: end.tready,
    data: { byte: end.tdata, last: end.tlast },
  });
  await run(make, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    new StreamSource(tb, ports(dut.s)).send([{ byte: 7, last: 1 }, { byte: 8 }]);
    expect(await new StreamSink(tb, ports(dut.m)).receive(2)).toEqual([
      { byte: 7, last: 1 },
      { byte: 8, last: 0 },
    ]);
  });
});

test.each(["withdrawn", "changed"])("an offer that is %s fails the sink and the contract", async (fault) => {
  const taking = run(counter(fault), async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await new StreamSink(tb, dut.to, { stall: 0.5 }).receive(50);
  });
  await expect(taking).rejects.toThrow(
    new RegExp(`Top.to_valid offered \\d+, which was ${fault}.* before it was taken`),
  );
  const check = async (make) =>
    (await streamContract(8).check(make(), { map: { "*": "to_*" }, cycles: 200 })).verdict;
  expect([await check(counter(fault)), await check(counter())]).toEqual(["fail", "pass"]);
});

test.each([
  [
    ({ dut, tb }) => new StreamSource(tb, dut.to),
    "sets Top.to_valid, which is no input of the design; is a StreamSink meant?",
  ],
  [({ dut, tb }) => new StreamSink(tb, { ...dut.to, ready: undefined }), "ready is undefined"],
  [({ dut }) => new StreamSink(dut.to), "takes tb and then a stream"],
  [({ dut, tb }) => new StreamSink(tb, dut.to, { stall: 50 }), "from 0 to 1, not 50"],
  [({ dut, tb }) => new StreamSink(tb, dut.to, { stal: 0.5 }), 'did you mean "stall"?'],
  [({ dut, tb }) => new StreamSource(tb, dut.from).send(5), "takes a list of items"],
  [({ dut, tb }) => new StreamSink(tb, dut.to).receive(1), "the stream has no clock"],
])("mistake %# is explained", async (body, message) => {
  await expect(run(through, body)).rejects.toThrow(message);
});
