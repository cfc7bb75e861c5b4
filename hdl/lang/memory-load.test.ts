import { expect, test } from "vitest";
import { input, Module, memory, output, Simulation, times } from "../index.ts";

test("a load that would pass the end of a memory stores nothing", () => {
  class Rom extends Module {
    address = input(2);
    word = output(8);
    words = memory(4, 8, { init: 0 });
    build() {
      this.word.assign(this.words.read(this.address));
    }
  }
  const dut = new Rom();
  new Simulation(dut);
  dut.words.load([1, 2], 2);
  expect(() => dut.words.load([7, 8, 9], 2)).toThrow("3 words from address 2 do not fit");
  expect(times(4, (address) => dut.words.peek(address))).toEqual([0, 0, 1, 2]);
});
