import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { InterruptController } from "../../modules/apex/precise/interrupt-controller.ts";
import { PageTable } from "../../modules/apex/precise/page-table.ts";
import { CheckpointStack } from "../../modules/apex/precise/schemes/checkpoint-stack.ts";
import { RenameMap } from "../../modules/apex/precise/schemes/rename-map.ts";
import { StoreBuffer } from "../../modules/apex/precise/store-buffer.ts";
import { set, start } from "../drive.ts";

testbench(
  "a load sees the youngest store that is older than itself",
  () => new StoreBuffer({ size: 2 }),
  async ({ dut, tb }) => {
    await start(dut, tb);
    for (const id of [3, 6]) {
      set(dut, { allocate: { valid: 1, id } });
      await tb.step();
    }
    for (const id of [6, 3]) {
      set(dut, { allocate: { valid: 0 }, fill: { id, write: { valid: 1, address: 9, data: 10 * id } } });
      await tb.step();
    }
    const load = (id, address) => {
      set(dut, { load: { id, address, from_memory: 1 } });
      return dut.load.data.value;
    };
    expect([load(2, 9), load(4, 9), load(7, 9), load(7, 8), dut.full.value]).toEqual([1, 30, 60, 1, 1]);
  },
);

testbench(
  "retirement frees a register only if nothing has renamed it again",
  () => new RenameMap(),
  async ({ dut, tb }) => {
    await start(dut, tb);
    const writer = (tag) => ({ valid: 1, writes: 1, dest: 4, tag });
    const renamed = [];
    for (const [incoming, retiring] of [
      [writer(0), 0],
      [writer(1), 0],
      [0, writer(0)],
      [0, writer(1)],
    ]) {
      set(dut, { incoming, retiring, read: [{ reg: 4 }] });
      await tb.step();
      renamed.push(dut.read[0].mapping.renamed.value);
    }
    expect(renamed).toEqual([1, 1, 1, 0]);
  },
);

testbench(
  "a checkpoint waits for its value, and then becomes the committed one",
  () => new CheckpointStack({ depth: 2 }),
  async ({ dut, tb }) => {
    await start(dut, tb);
    for (const old of [
      { ready: 1, data: 5 },
      { ready: 0, tag: 3 },
    ]) {
      set(dut, { push: 1, old });
      await tb.step();
    }
    expect([dut.full.value, dut.bottom.data.value]).toEqual([1, 5]);
    set(dut, { push: 0, release: 1, result: { valid: 1, tag: 3, data: 8 } });
    await tb.step();
    expect([dut.full.value, dut.bottom.data.value]).toEqual([0, 8]);
  },
);

testbench(
  "a page is 64 addresses, and an address outside the memory is in none",
  () => new PageTable({ dataWords: 128 }),
  async ({ dut, tb }) => {
    await start(dut, tb);
    for (const address of [70, 128]) {
      set(dut, { change: { valid: 1, address, absent: 1 }, lookup: [{ address: 63 }, { address: 64 }] });
      await tb.step();
    }
    expect(dut.lookup.map(({ absent }) => absent.value)).toEqual([0, 1]);
  },
);

testbench(
  "the timer's request waits until the program has advanced",
  () => new InterruptController({ period: 3 }),
  async ({ dut, tb }) => {
    await start(dut, tb);
    dut.in_handler.value = 1;
    await tb.step(2);
    expect(dut.pending.value).toBe(0);
    dut.in_handler.value = 0;
    await tb.step();
    expect([dut.pending.value, dut.request.value]).toEqual([1, 0]);
    dut.commits.value = 1;
    await tb.step();
    expect(dut.request.value).toBe(1);
  },
);
