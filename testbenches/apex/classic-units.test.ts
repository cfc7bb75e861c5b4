import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { Lane } from "../../modules/apex/classic/lane.ts";
import { RegisterRead } from "../../modules/apex/classic/register-read.ts";
import { ThreadSelector } from "../../modules/apex/classic/thread-selector.ts";
import { set, start } from "../drive.ts";

testbench(
  "a lane keeps one result for MEM, and is full with the next",
  () => new Lane({ latency: 1, pipelined: true }),
  async ({ dut, tb }) => {
    await start(dut, tb);
    for (const id of [1, 2]) {
      set(dut, { issue: { valid: 1, id } });
      await tb.step();
      set(dut, { issue: 0, computed: { valid: 1, id } });
    }
    expect([dut.offered.id.value, dut.ready.value]).toEqual([1, 0]);
    dut.take.value = 1;
    expect(dut.ready.value).toBe(1);
    await tb.step();
    expect(dut.waiting.value).toMatchObject({ valid: 1, id: 2 });
  },
);

testbench(
  "a register ignores an older result that comes later",
  () => new RegisterRead({ thread: 1, bypasses: 1 }),
  async ({ dut, tb }) => {
    await start(dut, tb);
    for (const id of [0, 1]) {
      set(dut, { dispatch: 1, id, decoded: { writes: 1, dest: 5, a: { used: 1, reg: 5 } } });
      await tb.step();
    }
    set(dut, { dispatch: 0, bypasses: [{ valid: 1, thread: 0, id: 1 }] });
    expect(dut.ready.value).toBe(0);
    for (const id of [1, 0]) {
      dut.write_back.value = { valid: 1, thread: 1, id, writes: 1, dest: 5, data: 10 + id };
      await tb.step();
    }
    expect([dut.ready.value, dut.operand.a.value]).toEqual([1, 11]);
  },
);

testbench(
  "a stall passes the turn to the next thread that is ready",
  () => new ThreadSelector({ threads: 3, policy: "on-stall" }),
  async ({ dut, tb }) => {
    await start(dut, tb);
    const turns = [];
    for (const ready of [0b111, 0b110, 0b111, 0b101, 0b000, 0b011]) {
      dut.ready.value = ready;
      turns.push(dut.turn.value);
      await tb.step();
    }
    expect(turns).toEqual([0, 1, 1, 2, 2, 0]);
  },
);
