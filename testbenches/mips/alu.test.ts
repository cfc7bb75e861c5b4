import { expect, test } from "vitest";
import { Simulation } from "../../hdl/index.ts";
import { Alu } from "../../modules/mips/alu.ts";
import { AluOp } from "../../modules/mips/control.ts";
import { Cause } from "../../modules/mips/core.ts";

const dut = new Alu();
new Simulation(dut);

function apply(op, a, b, shamt = 0, msb = 0) {
  dut.control.value = { op: AluOp[op], shamt, msb };
  dut.a.value = a;
  dut.b.value = b;
}

test.each([
  ["Slt", 0x80000000, 1, 1],
  ["Sltu", 0x80000000, 1, 0],
  ["Lui", 0, 0x8001, 0x80010000],
  ["Sra", 0, 0x80000000, 0xffffffff, 31],
  ["Sllv", 33, 3, 6],
  ["Rotr", 0, 0x12345678, 0x81234567, 4],
  ["Rotrv", 32, 0x12345678, 0x12345678],
  ["Clz", 0, 0, 32],
  ["Clo", 0xfff00000, 0, 12],
  ["Seb", 0, 0x180, 0xffffff80],
  ["Seh", 0, 0x17fff, 0x7fff],
  ["Wsbh", 0, 0x11223344, 0x22114433],
  ["Ext", 0x12345678, 0, 0x456, 8, 11],
  ["Ext", 0x87654321, 0, 0x87654321, 0, 31],
  ["Ins", 0xfab, 0x12345678, 0x1234ab78, 8, 15],
])("%s of %i and %i is %i", (op, a, b, result, ...fields) => {
  apply(op, a, b, ...fields);
  expect(dut.result.value).toBe(result);
});

test.each([
  ["Add", 0x7fffffff, 1, "Overflow"],
  ["Add", 0x80000000, -1, "Overflow"],
  ["Add", -1, 1, "None"],
  ["Addu", 0x7fffffff, 1, "None"],
  ["Sub", 0, 0x80000000, "Overflow"],
  ["Sub", -1, 0x80000000, "None"],
  ["Teq", 5, 5, "Trap"],
  ["Tne", 5, 5, "None"],
  ["Tge", -1, 0, "None"],
  ["Tgeu", -1, 0, "Trap"],
  ["Tlt", -1, 0, "Trap"],
  ["Tltu", -1, 0, "None"],
])("%s of %i and %i raises %s", (op, a, b, cause) => {
  apply(op, a, b);
  expect(dut.cause.value).toBe(Cause[cause]);
});

test.each([
  ["Movz", 0, 0],
  ["Movz", 1, 1],
  ["Movn", 0, 1],
  ["Movn", 1, 0],
])("%s on %i gives keep = %i", (op, b, keep) => {
  apply(op, 9, b);
  expect([dut.result.value, dut.keep.value]).toEqual([9, keep]);
});
