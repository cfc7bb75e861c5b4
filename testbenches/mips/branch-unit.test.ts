import { expect, test } from "vitest";
import { Simulation } from "../../hdl/index.ts";
import { BranchUnit } from "../../modules/mips/branch-unit.ts";
import { Condition, Target } from "../../modules/mips/control.ts";

const dut = new BranchUnit();
new Simulation(dut);

test.each(
  Object.entries({ Always: "111", Eq: "010", Ne: "101", Lez: "110", Gtz: "001", Ltz: "100", Gez: "011" }),
)("%s on -1, 0 and 1 is %s", (condition, expected) => {
  dut.control.condition.value = Condition[condition];
  const taken = [-1, 0, 1].map((a) => {
    dut.a.value = a;
    return dut.taken.value;
  });
  expect(taken.join("")).toBe(expected);
});

test.each([
  ["Relative", 0x00400020, -9, 0x00400000],
  ["Absolute", 0x1ffffffc, 0x10, 0x20000040],
  ["Register", 0, 0, 0x1234],
])("a target that is %s", (target, pc, immediate, expected) => {
  dut.control.target.value = Target[target];
  dut.pc.value = pc;
  dut.immediate.value = immediate;
  dut.a.value = 0x1234;
  expect(dut.target.value).toBe(expected);
});
