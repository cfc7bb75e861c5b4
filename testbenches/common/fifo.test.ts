import { expect, test } from "vitest";
import { bundle, Simulation, testbench } from "../../hdl/index.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { Fifo } from "../../modules/common/fifo.ts";

const Entry = bundle({ tag: 5, data: 32 });

for (const depth of [1, 5, 8]) {
  testbench(
    `a FIFO of ${depth} behaves as an array does`,
    () => new Fifo({ depth, entry: Entry }),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.reset(dut.rst);
      const { random } = tb;
      const queue = [];
      let timesFull = 0;
      for (let cycle = 0; cycle < trials(200); cycle++) {
        expect([dut.count.value, dut.empty.value, dut.full.value]).toEqual([
          queue.length,
          +(queue.length === 0),
          +(queue.length === depth),
        ]);
        if (queue.length > 0) expect(dut.head.value).toEqual(queue[0]);
        timesFull += dut.full.value;
        const pop = queue.length > 0 && random.chance(0.4);
        const push = (pop || queue.length < depth) && random.chance(0.8);
        const flush = random.chance(0.02);
        const entry = { tag: random.int(0, 31), data: random.bits(32) };
        dut.pop.value = pop;
        dut.push.value = push;
        dut.flush.value = flush;
        dut.data.value = entry;
        await tb.step();
        if (pop) queue.shift();
        if (push) queue.push(entry);
        if (flush) queue.length = 0;
      }
      expect(timesFull).toBeGreaterThan(0);
    },
  );
}

test.each([
  ["push", "a push to a full FIFO"],
  ["pop", "a pop from an empty FIFO"],
])("a %s too many stops the simulation", (port, message) => {
  const dut = new Fifo({ depth: 2, entry: 8 });
  const simulation = new Simulation(dut);
  simulation.clock(dut.clk);
  dut[port].value = 1;
  expect(() => simulation.step(3)).toThrow(message);
});

test("a push does not excuse a pop from an empty FIFO", () => {
  const dut = new Fifo({ depth: 2, entry: 8 });
  const simulation = new Simulation(dut);
  simulation.clock(dut.clk);
  dut.push.value = dut.pop.value = 1;
  expect(() => simulation.step()).toThrow("a pop from an empty FIFO");
});
