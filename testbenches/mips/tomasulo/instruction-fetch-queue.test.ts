import { expect } from "vitest";
import { InstructionFetchQueue } from "../../../modules/mips/tomasulo/instruction-fetch-queue.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";

const bench = benchesOf(() => new InstructionFetchQueue({ delaySlots: false }));

/** Plays a memory in which each word is its own address. Returns what the IFQ showed in each cycle. */
async function shown(dut, tb, ren) {
  const addresses = [];
  for (const read of ren) {
    const { instruction, pc_plus_four, empty_flag } = dut.ifetch.value;
    if (!empty_flag) expect(pc_plus_four).toBe(instruction + 4);
    addresses.push(empty_flag ? "empty" : instruction);
    dut.dispatch.ren.value = read;
    dut.imem.word.value = dut.imem.address.value;
    await tb.step();
  }
  return addresses;
}

function redirect(dut, tb) {
  dut.dispatch.jmp_br_addr.value = 400;
  dut.dispatch.slot_addr.value = 100;
  return pulse(tb, dut.dispatch.jmp_br);
}

bench("advances on dispatch_ren, and otherwise keeps showing the same instruction", async (dut, tb) => {
  expect(await shown(dut, tb, [1, 1, 1])).toEqual(["empty", 0, 4]);
  expect(await shown(dut, tb, [0, 0, 0, 0, 0, 0])).toEqual([8, 8, 8, 8, 8, 8]);
  expect(await shown(dut, tb, [1, 1, 1, 1, 1, 1])).toEqual([8, 12, 16, 20, 24, 28]);
});

bench("a redirect drops what was fetched", async (dut, tb) => {
  await shown(dut, tb, [0, 0, 0, 1]);
  await redirect(dut, tb);
  expect(await shown(dut, tb, [1, 1, 1])).toEqual(["empty", 400, 404]);
});

benchesOf(() => new InstructionFetchQueue({ delaySlots: true }))(
  "with delay slots, the slot comes before the target",
  async (dut, tb) => {
    await redirect(dut, tb);
    expect(await shown(dut, tb, [1, 1, 1, 1])).toEqual(["empty", 100, 400, 404]);
  },
);
