import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { lacks } from "../testing/external.ts";
import { bench, printed, scratch } from "./testing/benches.ts";
import { Counter, Sampler } from "./testing/designs.ts";

test.skipIf(lacks("iverilog", "vvp"))("formats and memory images give what Icarus gives", () =>
  bench(
    Sampler,
    async ({ dut, tb }) => {
      const [image, source, program] = [scratch("image.hex"), scratch("formats.v"), scratch("formats")];
      writeFileSync(image, "0_7 /* two */ @2 4x\n41 // last\n");
      tb.readmemh(image, dut.ram);
      dut.wide.value = 0x1234_5678_9abc_def0n;
      await tb.delay(42);
      const formats = "%b %0b %o %h %0h %X %d %0d %6d %06d %4h %04h 100%%";
      const values = [dut.half, dut.wide, ...[0, 1, 2, 3].map((address) => dut.ram.read(address))];
      const names = ["half", "wide", "ram[0]", "ram[1]", "ram[2]", "ram[3]"];
      writeFileSync(
        source,
        `module t; reg half = 0; reg [69:0] wide = 70'h123456789abcdef0; reg [7:0] ram [0:3];
      initial begin $readmemh(${JSON.stringify(image)}, ram); #42;
        ${names.map((name) => `$display("${formats}", ${Array(12).fill(name)});`).join("\n")}
        $display("%t|%0t|%c|%s", $time, $time, ram[3], ram[3]);
      end endmodule`,
      );
      execFileSync("iverilog", ["-o", program, source]);
      expect([
        ...values.map((value) => tb.format(formats, ...Array(12).fill(value))),
        tb.format("%t|%0t|%c|%s", tb.time, tb.time, values[5], values[5]),
      ]).toEqual(execFileSync("vvp", [program], { encoding: "utf8" }).trimEnd().split(/\r?\n/));
    },
    { x: true },
  ),
);

test("formats take enum names and plain values, and refuse a slip", () =>
  bench(Sampler, ({ dut, tb }) => {
    dut.write.data.value = 254;
    expect(tb.format("%s %d %h %b %s %h", dut.state, dut.write.data.signed, 255, true, "text", -1)).toBe(
      "Idle   -2 ff 1 text ffffffff",
    );
    expect(tb.format("%s", dut.write)).toBe("{ valid: 0, address: 0, data: 254 }");
    expect(() => tb.format("%q", 1)).toThrow("has %q");
    expect(() => tb.format("%d %d", 1)).toThrow("no value for its %d");
    expect(() => tb.format("%d", 1, 2)).toThrow("formats for 1 of its 2 values");
  }));

test("display prints at once, and monitor at the end of each time that changes a value", async () => {
  const lines = printed();
  await bench(Counter, async ({ dut, tb }) => {
    tb.clock(dut.clk);
    const stop = tb.monitor("%0t: %b %0d", tb.time, dut.enable, dut.count);
    tb.display("start");
    await tb.step(2);
    dut.enable.value = 1;
    await tb.delay(12);
    stop();
    await tb.step(2);
    tb.monitor("last %h", dut.count);
  });
  expect(lines).toEqual(["start", "0: 0 0", "15: 1 0", "25: 1 1", "last 03"]);
});

// The expected texts are those that Icarus prints.
test("z digits print as in Verilog", () =>
  bench(Counter, ({ dut, tb }) => {
    const shown = (bits) => {
      vi.spyOn(tb.simulation, "bitsOf").mockReturnValue(bits);
      return tb.format("%h %0d", dut.count, dut.count);
    };
    expect(["zzzzzzzz", "zzzz01z1", "xxxxzzxx"].map(shown)).toEqual(["zz z", "zZ Z", "xX X"]);
  }));
