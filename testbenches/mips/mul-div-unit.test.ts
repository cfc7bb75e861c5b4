import { expect, test } from "vitest";
import { Simulation } from "../../hdl/index.ts";
import { Unit } from "../../modules/mips/control.ts";
import { MulDivUnit } from "../../modules/mips/mul-div-unit.ts";

const dut = new MulDivUnit();
new Simulation(dut);
dut.hi.value = 1;
dut.lo.value = -1;

test.each([
  ["mult", -2, 3, Unit.Multiply, { signed: 1 }, [-1, -6]],
  ["multu", -2, 3, Unit.Multiply, {}, [2, -6]],
  ["maddu", 1, 1, Unit.Multiply, { accumulate: 1 }, [2, 0]],
  ["msub", -1, 2, Unit.Multiply, { signed: 1, accumulate: 1, subtract: 1 }, [2, 1]],
  ["div", -7, 2, Unit.Divide, { signed: 1 }, [-1, -3]],
  ["div", -(2 ** 31), -1, Unit.Divide, { signed: 1 }, [0, -(2 ** 31)]],
  ["divu", -7, 2, Unit.Divide, {}, [1, 0x7ffffffc]],
])("%s %i, %i", (_, a, b, unit, muldiv, hiAndLo) => {
  dut.control.value = 0;
  dut.control.value = { unit, muldiv };
  dut.a.value = a;
  dut.b.value = b;
  expect([dut.write.hi.signed.value, dut.write.lo.signed.value]).toEqual(hiAndLo);
});

test("a division by zero writes neither HI nor LO", () => {
  dut.control.value = { unit: Unit.Divide, writes_hi: 1, writes_lo: 1 };
  const writes = [1, 0].map((divisor) => {
    dut.b.value = divisor;
    return [dut.write.writes_hi.value, dut.write.writes_lo.value];
  });
  expect(writes).toEqual([
    [1, 1],
    [0, 0],
  ]);
});
