import { expect, test } from "vitest";
import { Simulation } from "../../../hdl/index.ts";
import { ForwardingUnit } from "../../../modules/mips/pipeline/forwarding-unit.ts";

const dut = new ForwardingUnit();
new Simulation(dut);

test.each([
  ["nothing matches", { rs: 1, rt: 2 }, 3, 4, [0b00, 0b00]],
  ["EX/MEM has rs, and MEM/WB rt", { rs: 1, rt: 2 }, 1, 2, [0b10, 0b01]],
  ["MEM/WB has rs, and EX/MEM rt", { rs: 1, rt: 2 }, 2, 1, [0b01, 0b10]],
  ["MEM/WB has rs while EX/MEM writes another register", { rs: 1, rt: 2 }, 3, 1, [0b01, 0b00]],
  ["both have the register, and EX/MEM is the younger", { rs: 1, rt: 1 }, 1, 1, [0b10, 0b10]],
  ["the register is $0", { rs: 0, rt: 0 }, 0, 0, [0b00, 0b00]],
])("when %s", (_, sources, mem, wb, expected) => {
  dut.id.value = sources;
  dut.ex.value = sources;
  dut.mem.dest.value = mem;
  dut.wb.dest.value = wb;
  expect([dut.ForwardA.value, dut.ForwardB.value]).toEqual(expected);
  expect([dut.ForwardBranchA.value, dut.ForwardBranchB.value]).toEqual(
    expected.map((from) => +(from === 0b10)),
  );
});

test("HI and LO are forwarded apart", () => {
  dut.mem.value = { writes_hi: 1, writes_lo: 0 };
  dut.wb.value = { writes_hi: 1, writes_lo: 1 };
  expect([dut.ForwardHi.value, dut.ForwardLo.value]).toEqual([0b10, 0b01]);
});
