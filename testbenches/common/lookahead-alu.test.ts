import { expect, test } from "vitest";
import { Random } from "../../hdl/bench/random.ts";
import { Simulation } from "../../hdl/index.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { LookaheadAlu, LookaheadGroup, SliceOperation } from "../../modules/common/lookahead-alu.ts";
import { Alu } from "../../modules/mips/alu.ts";
import { AluOp } from "../../modules/mips/control.ts";
import { Cause } from "../../modules/mips/core.ts";

test("a group adds any two nibbles and a carry", () => {
  const dut = new LookaheadGroup();
  new Simulation(dut);
  dut.control.value = { operation: SliceOperation.Add };
  for (let inputs = 0; inputs < 512; inputs++) {
    const [a, b, carry] = [inputs & 15, (inputs >> 4) & 15, inputs >> 8];
    dut.a.value = a;
    dut.b.value = b;
    dut.carry_in.value = carry;
    expect(16 * dut.carry_out.value + dut.result.value).toBe(a + b + carry);
  }
});

test("the ALU of gates equals the behavioural one, under the same control codes", () => {
  const [gates, behavioural] = [new LookaheadAlu(), new Alu()];
  new Simulation(gates);
  new Simulation(behavioural);
  const random = new Random(1);
  const corners = [0, 1, 0xf, 0x0fffffff, 0x7fffffff, 0x80000000, 0x80000001, 0xffffffff];
  const pairs = [
    ...corners.flatMap((a) => corners.map((b) => [a, b])),
    ...Array.from({ length: trials(100) }, () => [random.bits(32), random.bits(32)]),
  ];
  for (const [code, op, checkedOp] of [
    [0b0000, AluOp.And],
    [0b0001, AluOp.Or],
    [0b0010, AluOp.Addu, AluOp.Add],
    [0b0110, AluOp.Subu, AluOp.Sub],
    [0b0111, AluOp.Slt],
    [0b1100, AluOp.Nor],
  ]) {
    expect(op).toBe(code);
    gates.control.value = { a_invert: code >> 3, b_invert: (code >> 2) & 1, operation: code & 3 };
    behavioural.control.op.value = checkedOp ?? op;
    for (const [a, b] of pairs) {
      for (const alu of [gates, behavioural]) {
        alu.a.value = a;
        alu.b.value = b;
      }
      expect([gates.result.value, gates.zero.value]).toEqual([
        behavioural.result.value,
        behavioural.zero.value,
      ]);
      if (checkedOp) expect(gates.overflow.value).toBe(+(behavioural.cause.value === Cause.Overflow));
    }
  }
});
