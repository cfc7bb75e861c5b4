import { expect, test } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { Cache } from "../../modules/common/cache.ts";

const WORDS = 64;

function merged(word, { mask, data }) {
  const bits = [0, 1, 2, 3].reduce((sum, lane) => sum | (((mask >> lane) & 1) * (0xff << (8 * lane))), 0);
  return ((word & ~bits) | (data & bits)) >>> 0;
}

/** Plays the processor and the memory. `access` gives the word, and how many cycles it took. */
async function surround(dut, tb, memoryIsReady = () => true) {
  const memory = Array.from({ length: WORDS }, (_, index) => 1000 + index);
  tb.clock(dut.clk);
  await tb.reset(dut.rst);
  async function cycle() {
    const request = dut.memory_request.value;
    const ready = request.valid && memoryIsReady();
    const index = request.address >> 2;
    dut.memory_response.value = { ready, word: memory[index] };
    if (ready) memory[index] = merged(memory[index], request);
    const response = dut.response.value;
    await tb.step();
    return response;
  }
  async function access(address, write = { mask: 0, data: 0 }) {
    dut.request.value = { valid: 1, address, ...write };
    for (let cycles = 1; ; cycles++) {
      const { ready, word } = await cycle();
      if (ready) return { word, cycles };
    }
  }
  return { memory, cycle, access };
}

const small = () => new Cache({ size: 64, line: 16, ways: 2 });

testbench(
  "a miss fills the whole line, which is then read from the cache and not from memory",
  small,
  async ({ dut, tb }) => {
    const { memory, access } = await surround(dut, tb);
    expect(await access(0x18)).toEqual({ word: 1006, cycles: 5 });
    memory[5] = 77;
    expect(await access(0x14)).toEqual({ word: 1005, cycles: 1 });
    await tb.reset(dut.invalidate);
    expect(await access(0x14)).toEqual({ word: 77, cycles: 5 });
  },
);

testbench("a fill finishes although its request is withdrawn", small, async ({ dut, tb }) => {
  const { cycle, access } = await surround(dut, tb);
  dut.request.value = { valid: 1, address: 0x20 };
  await cycle();
  expect(await access(0x10)).toEqual({ word: 1004, cycles: 3 + 5 });
  expect(await access(0x2c)).toEqual({ word: 1011, cycles: 1 });
});

testbench("a line is dropped if the invalidation comes during its fill", small, async ({ dut, tb }) => {
  const { memory, cycle, access } = await surround(dut, tb);
  dut.request.value = { valid: 1, address: 0x20 };
  await cycle();
  memory[8] = 77;
  dut.invalidate.value = 1;
  await cycle();
  dut.invalidate.value = 0;
  expect(await access(0x20)).toEqual({ word: 77, cycles: 2 + 5 });
});

for (const params of [
  { size: 64, line: 16, ways: 1 },
  { size: 64, line: 8, ways: 4 },
  { size: 32, line: 4, ways: 8 },
  { size: 16, line: 16, ways: 1 },
]) {
  const { size, line, ways } = params;
  const body = async ({ dut, tb }) => {
    const { random } = tb;
    const { memory, access } = await surround(dut, tb, () => random.chance(0.6));
    const expected = [...memory];
    const sets = Array.from({ length: size / line / ways }, () => []);
    const counts = { hits: 0, misses: 0 };
    for (let n = 0; n < trials(150); n++) {
      const index = random.int(0, size / 2 - 1);
      const write = random.chance(0.3) ? { mask: random.int(1, 15), data: random.bits(32) } : undefined;
      const block = Math.floor((4 * index) / line);
      const recent = sets[block % sets.length];
      const hit = recent.includes(block);
      counts[hit ? "hits" : "misses"]++;
      if (hit || !write)
        sets[block % sets.length] = [block, ...recent.filter((other) => other !== block)].slice(0, ways);

      const { word } = await access(4 * index, write);
      if (write) expected[index] = merged(expected[index], write);
      else expect(word).toBe(expected[index]);
      expect({ hits: dut.hits.value, misses: dut.misses.value }).toEqual(counts);
    }
    expect(memory).toEqual(expected);
  };
  testbench(
    `${size} bytes in ${ways} ways of ${line}-byte lines hit as an LRU list does`,
    () => new Cache(params),
    body,
    { vcd: false },
  );
}

test.each([
  [{ size: 32, line: 16, ways: 4 }, "32 bytes are too few"],
  [{ size: 96, line: 16, ways: 1 }, "power of two, not 96"],
  [{ size: 64, line: 2, ways: 1 }, "at least 4 bytes"],
])("%o is refused", (params, message) => {
  expect(() => new Cache(params)).toThrow(message);
});
