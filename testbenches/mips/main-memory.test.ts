import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { MainMemory } from "../../modules/mips/main-memory.ts";

const map = {
  text: { base: 0, size: 48 },
  data: { base: 0, size: 24 },
  stack: { base: 0xfffffff0, size: 16 },
};
const make = () => new MainMemory({ map, fetchPorts: 4, loadPorts: 1 });

testbench("fetches only whole instructions of the program", make, ({ dut }) => {
  dut.text.load([11, 22, 33]);
  dut.text_end.value = 8;
  for (const [port, address] of [0, 4, 8, 2].entries()) dut.fetch[port].address.value = address;
  expect(dut.fetch.map(({ word }) => word.value)).toEqual([11, 22, 0, 0]);
  expect(dut.fetch.map(({ fault }) => fault.value)).toEqual([0, 0, 1, 1]);
});

testbench(
  "stores reach data and stack but never the text, which loads see where data does not hide it",
  make,
  async ({ dut, tb }) => {
    tb.clock(dut.clk);
    dut.text.load(new Array(12).fill(7));
    const addresses = [20, 24, 0xfffffffc, 64];
    for (const address of addresses) {
      dut.store.value = { address, mask: 0b0110, data: 0x11223344 };
      await tb.step();
    }
    const [load] = dut.load;
    load.enable.value = 1;
    const loaded = addresses.map((address) => {
      load.address.value = address;
      return load.word.value;
    });
    expect(loaded).toEqual([0x223300, 7, 0x223300, 0]);
    expect(dut.text.peek(5)).toBe(7);
  },
);
