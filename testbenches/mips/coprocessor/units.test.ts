import { expect } from "vitest";
import { Cause } from "../../../modules/mips/cause.ts";
import { CONVENTIONS } from "../../../modules/mips/coprocessor/conventions.ts";
import { Coprocessor0 } from "../../../modules/mips/coprocessor/coprocessor0.ts";
import { Display } from "../../../modules/mips/coprocessor/display.ts";
import { Keyboard } from "../../../modules/mips/coprocessor/keyboard.ts";
import { Timer } from "../../../modules/mips/coprocessor/timer.ts";
import { benchesOf, pulse } from "../tomasulo/testing/clocked.ts";

async function cyclesUntil(tb, signal, most = 2000) {
  let cycles = 0;
  for (; !signal.value && cycles < most; cycles++) await tb.step();
  return cycles;
}

for (const countPeriod of [1, 4]) {
  benchesOf(() => new Timer({ countPeriod }))(
    `a timer that steps every ${countPeriod} cycles expires at Compare, until that is written again`,
    async (dut, tb) => {
      dut.data.value = 110;
      await pulse(tb, dut.write_compare);
      dut.data.value = 100;
      await pulse(tb, dut.write_count);
      expect([await cyclesUntil(tb, dut.expired), dut.count.value]).toEqual([10 * countPeriod, 110]);
      await tb.step(9);
      expect(dut.expired.value).toBe(1);
      await pulse(tb, dut.write_compare);
      expect(dut.expired.value).toBe(0);
    },
  );
}

async function write(dut, tb, index, data) {
  dut.index.value = index;
  dut.write_data.value = data;
  await pulse(tb, dut.write);
}

benchesOf(() => new Coprocessor0(CONVENTIONS.mars))(
  "an interrupt needs its mask bit and IE, and is held off from entry until eret",
  async (dut, tb) => {
    dut.external.value = 1;
    const wanted = [];
    for (const status of [0xef01, 0x1000, 0x1003, 0x1001]) {
      await write(dut, tb, 12, status);
      wanted.push(dut.wants_interrupt.value);
    }
    expect(wanted).toEqual([0, 0, 0, 1]);
    dut.entry.value = { cause: Cause.None, pc: 0x40 };
    await pulse(tb, dut.entry.valid);
    dut.index.value = 13;
    expect([dut.wants_interrupt.value, dut.epc.value, dut.read_data.value]).toEqual([0, 0x40, 0x1000]);
    await pulse(tb, dut.returns);
    expect(dut.wants_interrupt.value).toBe(1);
  },
);

for (const [name, stillPending] of [
  ["mars", 0x80],
  ["spim", 0],
]) {
  benchesOf(() => new Coprocessor0(CONVENTIONS[name]))(
    `clearing Cause leaves the timer's bit as in ${name}`,
    async (dut, tb) => {
      await write(dut, tb, 11, 3);
      await cyclesUntil(tb, dut.pending);
      expect(dut.pending.value).toBe(0x80);
      await write(dut, tb, 13, 0);
      expect(dut.pending.value).toBe(stillPending);
    },
  );
}

benchesOf(() => new Keyboard())(
  "the keyboard asks for a key only when one is wanted, and holds it",
  async (dut, tb) => {
    dut.answer.value = { valid: 1, key: 65 };
    expect(await cyclesUntil(tb, dut.request, 20)).toBe(20);
    await pulse(tb, dut.read_control);
    await tb.step();
    dut.answer.key.value = 66;
    dut.enable_in.value = 1;
    expect([dut.ready.value, dut.line.value]).toEqual([1, 0]);
    await pulse(tb, dut.write_control);
    await tb.step(5);
    expect([dut.key.value, dut.line.value]).toEqual([65, 1]);
    await pulse(tb, dut.read_data);
    expect([await cyclesUntil(tb, dut.ready), dut.key.value]).toEqual([1001, 66]);
  },
);

benchesOf(() => new Display())(
  "the display interrupts once each time that it becomes ready",
  async (dut, tb) => {
    dut.enable_in.value = 1;
    await pulse(tb, dut.write_control);
    // A handler that prints, and returns after the display is ready again.
    await pulse(tb, dut.noticed);
    dut.character.value = 33;
    await pulse(tb, dut.write_data);
    expect([dut.printed.value, dut.line.value]).toEqual([{ valid: 1, character: 33 }, 0]);
    expect(await cyclesUntil(tb, dut.ready)).toBe(16);
    await pulse(tb, dut.acknowledged);
    expect([dut.printed.valid.value, dut.line.value]).toEqual([0, 1]);
    // One that has nothing to print.
    await pulse(tb, dut.noticed);
    expect(dut.line.value).toBe(1);
    await pulse(tb, dut.acknowledged);
    expect([dut.line.value, dut.possible.value]).toEqual([0, 0]);
  },
);
