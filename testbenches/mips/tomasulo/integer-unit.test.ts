import { expect } from "vitest";
import { AluOp, Condition } from "../../../modules/mips/control.ts";
import { Cause } from "../../../modules/mips/core.ts";
import { HiLoMove } from "../../../modules/mips/tomasulo/buses.ts";
import { IntegerUnit } from "../../../modules/mips/tomasulo/integer-unit.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";
import { execute, issue } from "./testing/issue.ts";

const bench = benchesOf(() => new IntegerUnit());
const alu = (op) => ({ opcode: op & 7, opcode_high: op >> 3 });
const old = 0x11_0000_0022n;

bench("gives results, branch outcomes and faults in one cycle", async (dut, tb) => {
  for (const [instruction, expected] of [
    [
      { ...alu(AluOp.Addu), tag: 6, rs: 2, rt: 3 },
      { tag: 6, data: 5, branch: 0 },
    ],
    [{ ...alu(AluOp.Add), rs: 0x7fff_ffff, rt: 1 }, { cause: Cause.Overflow }],
    [{ ...alu(AluOp.Sll), rt: 3, shfamt: 4 }, { data: 48 }],
    [{ ...alu(AluOp.Movz), rs: 5, rt: 0, old }, { data: 5 }],
    [{ ...alu(AluOp.Movz), rs: 5, rt: 1, old }, { data: 0x22 }],
    [{ hilo_move: HiLoMove.FromHi, old }, { data: 0x11 }],
    [
      { hilo_move: HiLoMove.ToHi, rs: 5, old },
      { hi: 5, data: 0x22 },
    ],
    [
      { hilo_move: HiLoMove.ToLo, rs: 5, old },
      { hi: 0x11, data: 5 },
    ],
    [
      { branch: 1, condition: Condition.Ne, rs: 4, rt: 4 },
      { branch: 1, branch_taken: 0 },
    ],
    [
      { branch: 1, condition: Condition.Ltz, rs: -1, rt: 0x104 },
      { branch_taken: 1, data: 0x104 },
    ],
  ]) {
    expect(await execute(dut, tb, instruction)).toMatchObject({ ...expected, cycles: 1 });
  }
});

bench("holds its result until the grant, or a flush", async (dut, tb) => {
  await issue(dut, tb, { tag: 6 });
  dut.issue.tag.value = 7;
  await pulse(tb, dut.issue.valid);
  expect([dut.issue.ready.value, dut.result.valid.value, dut.result.tag.value]).toEqual([0, 1, 6]);
  await pulse(tb, dut.flush);
  expect(dut.result.valid.value).toBe(0);
});
