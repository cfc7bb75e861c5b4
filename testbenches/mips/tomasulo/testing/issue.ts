import { expect } from "vitest";
import { pulse } from "./clocked.ts";

/** Hands an execution unit one instruction. */
export function issue(dut, tb, { tag = 0, rs = 0, rt = 0, old = 0n, ...control }) {
  dut.issue.tag.value = tag;
  dut.issue.rs.value = rs;
  dut.issue.rt.value = rt;
  if (dut.issue_old) dut.issue_old.value = old;
  dut.issue_control.value = 0;
  dut.issue_control.value = control;
  expect(dut.issue.ready.value).toBe(1);
  return pulse(tb, dut.issue.valid);
}

/** Runs one instruction alone. Gives its result, and how many cycles that took. */
export async function execute(dut, tb, instruction) {
  const start = tb.cycle;
  await issue(dut, tb, instruction);
  await tb.wait(dut.result.valid);
  const result = { ...dut.result.value, cycles: tb.cycle - start };
  await pulse(tb, dut.grant);
  return result;
}
