import { expect } from "vitest";
import { Cause } from "../../../modules/mips/core.ts";
import { DecodeStage } from "../../../modules/mips/tomasulo/decode-stage.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";
import { encode, PC } from "./testing/dispatch.ts";

const bench = benchesOf(() => new DecodeStage({ delaySlots: true }));

function show(dut, line) {
  dut.may_follow.value = 1;
  dut.ifetch.value = { instruction: encode(line), pc_plus_four: PC + 4 };
}

bench("computes both targets, and holds its decode until another instruction may follow", async (dut, tb) => {
  show(dut, "bne $1, $2, main");
  expect([dut.branch_target.value, dut.jump_target.value]).toEqual([PC, 0x0022_ffff * 4]);
  await tb.step();
  show(dut, "add $3, $4, $5");
  dut.may_follow.value = 0;
  await tb.step(2);
  expect([dut.dispatch_ren.value, dut.held_valid.value]).toEqual([0, 1]);
  expect(dut.held.value).toMatchObject({ rs: 1, rt: 2, immediate: 0xffff_ffff, pc: PC, target: PC });
});

bench("a fetch fault becomes the instruction's cause", async (dut, tb) => {
  show(dut, "nop");
  await pulse(tb, dut.ifetch.fault);
  expect(dut.held.cause.value).toBe(Cause.BadFetch);
});

bench("drops the delay slot of a branch-likely, unless a flush brings it again", async (dut, tb) => {
  dut.dispatching.value = 1;
  for (const flushed of [0, 1]) {
    show(dut, "beql $1, $2, there");
    await tb.step();
    if (flushed) await pulse(tb, dut.flush);
    show(dut, "j there");
    expect(dut.jump.value).toBe(flushed);
    await tb.step();
    expect(dut.held_valid.value).toBe(flushed);
  }
});
