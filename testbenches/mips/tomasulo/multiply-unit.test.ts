import { expect } from "vitest";
import { MultiplyUnit } from "../../../modules/mips/tomasulo/multiply-unit.ts";
import { benchesOf, pulse } from "./testing/clocked.ts";
import { execute, issue } from "./testing/issue.ts";

const bench = benchesOf(() => new MultiplyUnit());

bench("multiplies in four cycles, and accumulates only when asked", async (dut, tb) => {
  const operands = { rs: -2, rt: 3, old: 0x5_0000_0001n };
  for (const [control, hi, data] of [
    [{}, 2, 0xffff_fffa],
    [{ signed: 1 }, 0xffff_ffff, 0xffff_fffa],
    [{ signed: 1, accumulate: 1 }, 4, 0xffff_fffb],
    [{ signed: 1, accumulate: 1, subtract: 1 }, 5, 7],
  ]) {
    expect(await execute(dut, tb, { ...operands, ...control })).toMatchObject({ hi, data, cycles: 4 });
  }
});

bench("is pipelined, and a flush empties every stage", async (dut, tb) => {
  for (const tag of [1, 2, 3, 4]) await issue(dut, tb, { tag, rs: tag, rt: 10 });
  for (const tag of [1, 2]) {
    expect(dut.result.value).toMatchObject({ valid: 1, tag, data: 10 * tag });
    await pulse(tb, dut.grant);
  }
  await pulse(tb, dut.flush);
  await tb.step(4);
  expect(dut.result.valid.value).toBe(0);
});
