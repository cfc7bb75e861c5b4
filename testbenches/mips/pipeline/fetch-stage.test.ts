import { expect } from "vitest";
import { testbench } from "../../../hdl/index.ts";
import { COMPACT_MAP } from "../../../modules/mips/memory-map.ts";
import { FetchStage } from "../../../modules/mips/pipeline/fetch-stage.ts";
import { Bubble } from "../../../modules/mips/pipeline/pipeline-registers.ts";

function fetchBench(name, params, body) {
  testbench(
    name,
    () => new FetchStage({ map: COMPACT_MAP, delaySlots: false, ...params }),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      dut.boot_pc.value = 0x14;
      dut.text_end.value = 0x100;
      await tb.reset(dut.rst);
      await body(dut, tb);
    },
  );
}

fetchBench("keeps an instruction that came during a stall, and asks for it no more", {}, async (dut, tb) => {
  dut.stall.value = 1;
  dut.response.value = { ready: 1, word: 77 };
  await tb.step();
  dut.response.value = 0;
  expect([dut.request.valid.value, dut.out.instruction.value, dut.pc.value]).toEqual([0, 77, 0x14]);
  dut.stall.value = 0;
  await tb.step();
  expect([dut.request.valid.value, dut.out.bubble.value, dut.pc.value]).toEqual([1, Bubble.FetchWait, 0x18]);
});

fetchBench(
  "remembers a taken branch until its slow delay slot has come",
  { delaySlots: true },
  async (dut, tb) => {
    dut.branch.value = { valid: 1, pc: 0x10, taken: 1, target: 0x80 };
    await tb.step();
    dut.branch.value = 0;
    await tb.step(2);
    expect(dut.pc.value).toBe(0x14);
    dut.response.ready.value = 1;
    await tb.step();
    expect(dut.pc.value).toBe(0x80);
  },
);

fetchBench(
  "follows a branch that it has seen taken, and flushes only if that was wrong",
  { predictorEntries: 8 },
  async (dut, tb) => {
    dut.branch.value = { valid: 1, pc: 0x10, taken: 1, target: 0x08 };
    expect(dut.out.bubble.value).toBe(Bubble.Control);
    await tb.step();
    dut.branch.valid.value = 0;
    dut.response.ready.value = 1;
    await tb.step(3);
    dut.branch.valid.value = 1;
    expect([dut.pc.value, dut.flush.value]).toEqual([0x08, 0]);
    dut.branch.taken.value = 0;
    await tb.step();
    expect(dut.pc.value).toBe(0x14);
  },
);
