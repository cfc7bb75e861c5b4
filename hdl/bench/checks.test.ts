import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bench, failure, scratch, warned } from "./testing/benches.ts";
import { Adder, Counter, Sampler } from "./testing/designs.ts";

test("a failed expectation gives the signal, the time and the last cycles, and leaves the waves", async () => {
  const vcd = scratch("failed.vcd");
  const message = await failure(
    Counter,
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      await tb.reset(dut.rst);
      dut.enable.value = 1;
      await tb.step(2);
      tb.expect(dut.count, 16, "after two steps");
    },
    { vcd },
  );
  expect(message.replace(vcd, "FILE")).toMatchInlineSnapshot(`
    "after two steps: Counter.count is 2, expected 16 (0x10)

    At 25 ns, cycle 3:
    time    0 5   15  25
    clk     __‾‾__‾‾__‾‾‾
    count   |0    |1  |2
    enable  __‾‾‾‾‾‾‾‾‾‾‾
    rst     ‾‾___________
    full    _____________
    Waves: FILE
    "
  `);
  expect(readFileSync(vcd, "utf8")).toMatch(
    /#25\n(?:.*\n)?b10 d\n(?:1a\n)?\$comment end-of-run \$end\n#\d+\n$/,
  );
});

test("vitest's expect gets the same, with the internals that were read", async () => {
  const message = await failure(Sampler, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.step(20);
    expect(dut.slow.count.value).toBe(0);
  });
  expect(message).toMatch(/^expected 10 to be \+0.*\n\nAt 195 ns, cycle 20:\ntime +115 /);
  expect(message).toMatch(/\nslow.count +\|6 +\|7 +\|8 +\|9 +\|a\n/);
});

test("the last cycles of a long run are those that happened", async () => {
  let expected = "";
  const message = await failure(Sampler, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    tb.force(dut.slow.enable, 0);
    let recording;
    for (let cycle = 0; cycle < 5000; cycle++) {
      if (cycle === 4992) recording = tb.record(dut.clk, dut.slow.count, dut.counter.count, dut.read_data);
      dut.write.value = { valid: cycle < 100, address: tb.random.bits(2), data: tb.random.int(0, 254) };
      dut.read_address.value = tb.random.bits(2);
      await tb.step();
    }
    expected = String(recording);
    throw new Error(`${[dut.read_data.value, dut.counter.count.value, dut.slow.count.value]}`);
  });
  const squeezed = (text) => text.replace(/([ _‾])\1+/g, "$1");
  expect(squeezed(message)).toContain(squeezed(expected));
});

test("a hardware assertion gets them too", async () => {
  const message = await failure(Sampler, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.step(3);
    dut.write.value = { valid: 1, data: 0xff };
    await tb.step(100);
  });
  expect(message).toMatch(/0xff is reserved\n\nAt 35 ns, cycle 4:[\s\S]*write_data +\|0 +\|ff/);
});

test("expect takes bundles, enum names, negative numbers and plain values", () =>
  bench(Sampler, ({ dut, tb }) => {
    warned();
    dut.write.value = { valid: 1, data: 254 };
    tb.expect(dut.write, { valid: true, data: -2 });
    tb.expect(dut.write.data.signed, -2);
    tb.expect(dut.state, "Idle");
    tb.expect(dut.wide, 1);
    tb.expect([1, 2], [1, 2]);
    expect(() => tb.expect(dut.write, 0)).toThrow(
      "write_valid is 1, expected 0; Sampler.write_data is 254 (0xfe), expected 0",
    );
    expect(() => tb.expect(dut.state, "Busy")).toThrow("Sampler.state is Idle, expected Busy");
    expect(() => tb.expect(dut.state, "Bussy")).toThrow('did you mean "Busy"');
    expect(() => tb.expect(dut.write, { dat: 1 })).toThrow('no field "dat"');
    expect(() => tb.expect(dut.half, 2)).toThrow("2 does not fit in 1 bit");
    expect(() => tb.expect([1], [2])).toThrow("got [ 1 ], expected [ 2 ]");
  }));

test("a table sets inputs, checks outputs before the edge, and names the row that fails", async () => {
  await bench(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    await tb.vectors(
      [dut.enable, dut.count],
      [
        [1, 0],
        [null, 1],
        [0, null],
        [0, 2],
      ],
    );
    expect(tb.cycle).toBe(4);
  });
  const adding = (...rows) => failure(Adder, ({ dut, tb }) => tb.vectors([dut.sum, dut.a, dut.b], rows));
  expect(await adding([3, 1, 2], [1, 15, 1])).toContain(
    "row 2 of the table, [1, 15, 1]: Adder.sum is 0, expected 1\n\nAt 10 ns",
  );
  expect(await adding([3, 1])).toContain("has 2 values for 3 columns");
  expect(await adding([0, 16, 0])).toContain("row 1 of the table, [0, 16, 0]: bad value for Adder.a");
});

test("a text waveform can be the expected value", () =>
  bench(Sampler, async ({ dut, tb }) => {
    warned();
    const waves = tb.record(dut.clk, dut.half, dut.state);
    tb.clock(dut.clk);
    dut.write.valid.value = 1;
    await tb.step(3);
    expect(String(waves)).toMatchInlineSnapshot(`
      "time   0     5     15    25
      clk    ______‾‾‾___‾‾‾___‾‾‾‾‾‾
      half   ______‾‾‾‾‾‾______‾‾‾‾‾‾
      state  |Idle |Busy |Done |Idle"
    `);
    tb.expect(waves, `\n${String(waves).replace(/^/gm, "    ")}\n  `);
    expect(() => tb.expect(waves, String(waves).replace("Done", "Busy"))).toThrow(
      /differs in\nstate [^\n]*$/,
    );
  }));

test("readmemh and readmemb load memories and register arrays", () =>
  bench(Sampler, ({ dut, tb }) => {
    const file = scratch("image.txt");
    writeFileSync(file, "\ufeff10 // first\r\n@3 11\r\n", "utf16le");
    tb.readmemh(file, dut.ram, 1);
    tb.readmemb(file, dut.slots);
    expect([0, 1, 2, 3].map((address) => dut.ram.peek(address))).toEqual([0, 16, 0, 17]);
    expect(dut.slots.map((slot) => slot.value)).toEqual([2, 0, 0, 3]);
    writeFileSync(file, "1 2 3 4\n5");
    expect(() => tb.readmemh(file, dut.ram)).toThrow("image.txt:2:1: this word would go to address 4");
    expect(dut.ram.peek(0)).toBe(0);
  }));
