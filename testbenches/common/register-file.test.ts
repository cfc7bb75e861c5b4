import { expect } from "vitest";
import { testbench } from "../../hdl/index.ts";
import { RegisterFile } from "../../modules/common/register-file.ts";

const make = (options) => () =>
  new RegisterFile({ registers: 8, width: 16, readPorts: 2, writePorts: 2, ...options });

function write(port, index, data) {
  port.enable.value = 1;
  port.index.value = index;
  port.data.value = data;
}

for (const writeThrough of [false, true]) {
  const seen = writeThrough ? "at once" : "after the edge";
  testbench(
    `a write is seen ${seen}, and the later port wins`,
    make({ writeThrough }),
    async ({ dut, tb }) => {
      tb.clock(dut.clk);
      dut.read[0].index.value = 3;
      dut.read[1].index.value = 4;
      write(dut.write[0], 3, 11);
      write(dut.write[1], 3, 22);
      expect(dut.read.map(({ data }) => data.value)).toEqual([writeThrough ? 22 : 0, 0]);
      await tb.step();
      for (const port of dut.write) {
        port.enable.value = 0;
        port.data.value = 33;
      }
      await tb.step();
      expect(dut.read.map(({ data }) => data.value)).toEqual([22, 0]);
    },
  );
}

for (const zeroRegister of [false, true]) {
  const name = `register 0 ${zeroRegister ? "stays 0" : "is like any other"}`;
  testbench(name, make({ zeroRegister, writeThrough: true }), async ({ dut, tb }) => {
    tb.clock(dut.clk);
    write(dut.write[0], 0, 7);
    expect(dut.read[0].data.value).toBe(zeroRegister ? 0 : 7);
    await tb.step();
    dut.write[0].enable.value = 0;
    expect(dut.read[0].data.value).toBe(zeroRegister ? 0 : 7);
  });
}
