import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../../hdl/bench/testing/benches.ts";
import {
  connect,
  exportVerilog,
  importVerilog,
  inout,
  input,
  Module,
  output,
  testbench,
} from "../../hdl/index.ts";
import { lacks } from "../../hdl/testing/external.ts";
import { I2cMaster } from "../../modules/examples/i2c-master.ts";

const TWIN = new URL("i2c-master.v", import.meta.url);

/** The master on a pulled-up bus, with a pair of open drains for the testbench's slave. */
class Board extends Module {
  clk = input(1);
  rst = input(1);
  start = input(1);
  stop = input(1);
  transfer = input(1);
  ready = output(1);
  data = input(9);
  received = output(9);
  scl = inout(1);
  sda = inout(1);
  stretch = input(1);
  answer = input(1);
  master = new I2cMaster({ quarter: 4 });

  build() {
    connect(this.master);
    this.scl.pullLow(this.stretch);
    this.sda.pullLow(this.answer);
    for (const pin of [this.scl, this.sda]) pin.pullUp();
  }
}

/** The same board in Verilog, around the twin. */
const TWIN_BOARD = `module board (input clk, rst, start, stop, transfer, stretch, answer, output ready, input [8:0] data,
    output [8:0] received, output scl, sda);
  pullup (scl); pullup (sda);
  assign scl = stretch ? 1'b0 : 1'bz, sda = answer ? 1'b0 : 1'bz;
  i2c_master master (clk, rst, start, stop, transfer, ready, data, received, scl, sda);
endmodule`;

const EXPORTED_BOARD = `module board (input clk, rst, start, stop, transfer, stretch, answer, output ready, input [8:0] data,
    output [8:0] received, output scl, sda);
  Board exported (clk, rst, start, stop, transfer, ready, data, received, scl, sda, stretch, answer);
endmodule`;

function imported(text) {
  const file = scratch("board.v");
  writeFileSync(file, text);
  return importVerilog(file, { top: "board" });
}

/** Writes a register's number, and reads the register after a repeated start. */
async function readsARegister({ dut, tb }) {
  tb.clock(dut.clk);
  await tb.reset(dut.rst);
  await tb.step(3);

  // As the specification reads the lines: data changes while the clock is low, and otherwise it is a start or a stop.
  let seen = "";
  tb.always(async () => {
    await tb.change(dut.sda);
    if (dut.scl.value) seen = `${seen.replace(/[01]$/, "")}${dut.sda.value ? "P" : "S"}`;
  });
  tb.always(async () => {
    await tb.posedge(dut.scl);
    seen += dut.sda.value;
  });
  // What the slave puts on the line after each fall of the clock. It stretches every one.
  const levels = [..."11111111 0 11111111 0 1 11111111 0 01011100 1 1".replaceAll(" ", "")];
  tb.always(async () => {
    await tb.negedge(dut.scl);
    dut.stretch.value = 1;
    await tb.step(tb.random.int(1, 30));
    dut.answer.value = levels.shift() === "0";
    await tb.step();
    dut.stretch.value = 0;
  });

  const command = async (strobe, data = 0) => {
    [strobe.value, dut.data.value] = [1, data];
    await tb.step();
    strobe.value = 0;
    await tb.wait(dut.ready);
    return dut.received.value;
  };
  const write = (byte) => command(dut.transfer, (byte << 1) | 1);
  await command(dut.start);
  expect([await write(0xa0), await write(0x07)]).toEqual([0xa0 << 1, 0x07 << 1]);
  await command(dut.start);
  expect([await write(0xa1), await write(0xff)]).toEqual([0xa1 << 1, (0x5c << 1) | 1]);
  await command(dut.stop);
  expect(seen).toBe("S 10100000 0 00000111 0 S 10100001 0 01011100 1 P".replaceAll(" ", ""));
}

testbench(
  "the master reads a register from a slave that stretches the clock",
  () => new Board(),
  readsARegister,
);

if (!lacks("iverilog")) {
  const options = { engine: "icarus", x: false };
  testbench(
    "so does its export, with true tri-states",
    () => imported(exportVerilog(new Board()) + EXPORTED_BOARD),
    readsARegister,
    options,
  );
  testbench(
    "so does its twin in Verilog",
    () => imported(readFileSync(TWIN, "utf8") + TWIN_BOARD),
    readsARegister,
    options,
  );
}

test("it takes no more lines than its twin", () => {
  const lines = (file) =>
    readFileSync(file, "utf8")
      .split("\n")
      .filter((line) => !/^\s*(\/\/|\/\*|\*|$)/.test(line)).length;
  expect(lines(new URL("../../modules/examples/i2c-master.ts", import.meta.url))).toBeLessThanOrEqual(
    lines(TWIN),
  );
});
