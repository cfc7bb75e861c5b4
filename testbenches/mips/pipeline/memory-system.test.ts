import { expect } from "vitest";
import { testbench } from "../../../hdl/index.ts";
import { MemorySystem } from "../../../modules/mips/pipeline/memory-system.ts";

const icache = { size: 64, line: 16, ways: 1 };

// A fetch is asked for in cycle 0, and data in the cycle given. Then come the cycles in which each is ready.
for (const [name, params, dataFrom, expected] of [
  ["split ports work at once", { memory: "split" }, 0, { fetch: 2, data: 2 }],
  ["data goes first on a shared port", { memory: "shared" }, 0, { fetch: 5, data: 2 }],
  ["a fetch that has begun keeps the port", { memory: "shared" }, 1, { fetch: 2, data: 5 }],
  ["so does a line that is being filled", { memory: "shared", icache }, 3, { fetch: 6, data: 8 }],
] as const) {
  testbench(
    name,
    () => new MemorySystem({ latency: 2, ...params }),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.reset(dut.rst);
      const readyIn = {};
      for (let cycle = 0; cycle < 10; cycle++) {
        dut.fetch.request.valid.value = !("fetch" in readyIn);
        dut.data.request.valid.value = cycle >= dataFrom && !("data" in readyIn);
        for (const side of ["fetch", "data"]) if (dut[side].response.ready.value) readyIn[side] = cycle;
        await tb.step();
      }
      expect(readyIn).toEqual(expected);
    },
  );
}
