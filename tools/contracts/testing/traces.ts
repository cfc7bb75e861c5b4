/** Small traces, and the checks that every contract gets. */
import { expect, test } from "vitest";
import type { Contract } from "../../../hdl/index.ts";
import { scratch } from "../../../hdl/testing/scratch.ts";

/** The ports that are not 0 in one cycle. */
export type Cycle = Record<string, number | "x">;

export const cdb = (cdb_tag: number, cdb_data: number, taken?: number) => ({
  cdb_valid: 1,
  cdb_tag,
  cdb_data,
  cdb_branch: Number(taken !== undefined),
  cdb_branch_taken: taken ?? 0,
});

export const retire = (retire_rd_tag: number, retire_rd_reg = 0, retire_data = 0) => ({
  retire_valid: 1,
  retire_rd_tag,
  retire_rd_reg,
  retire_data,
});

export const mispredict = (tag: number, retire_pc: number) => ({
  ...retire(tag),
  retire_branch: 1,
  retire_branch_taken: 1,
  retire_pc,
});

export function checkTrace(contract: Contract, idle: Cycle, cycles: readonly Cycle[], options = {}) {
  const ports = contract.ports.filter(
    ({ name, optional }) => !optional || name in idle || name.includes("div"),
  );
  const lines = [
    "$scope module unit $end $var wire 1 ! clk $end",
    ...ports.map(({ name, width }, i) => `$var wire ${width} p${i} ${name} $end`),
    "$upscope $end $enddefinitions $end",
    ...cycles.flatMap((cycle, n) => [
      `#${10 * n} 0!`,
      ...ports.map(({ name }, i) => `b${(cycle[name] ?? idle[name] ?? 0).toString(2)} p${i}`),
      `#${10 * n + 5} 1!`,
    ]),
  ];
  return contract.check(scratch({ "trace.vcd": `${lines.join("\n")}\n` })("trace.vcd"), options);
}

/** A rule, and what breaks it: changes to some cycles of the legal trace, by index, or a trace of its own. */
export type Breach = readonly [rule: string, how: string, changes: Record<number, Cycle> | Cycle[]];

export function testEveryRule(contract: Contract, idle: Cycle, legal: Cycle[], breaches: readonly Breach[]) {
  test("the legal trace passes, and exercises every rule", async () => {
    const report = await checkTrace(contract, idle, legal);
    expect(report.verdict, String(report)).toBe("pass");
  });

  test("an idle trace is no pass", async () => {
    expect((await checkTrace(contract, idle, [{}, {}, {}])).unexercised).toEqual(contract.ruleNames);
  });

  test.each(breaches)("%s: catches %s", async (rule, _, changes) => {
    const broken = Array.isArray(changes) ? changes : legal.map((cycle, n) => ({ ...cycle, ...changes[n] }));
    const report = await checkTrace(contract, idle, broken);
    expect(report.violations[0]?.rule, String(report)).toBe(rule);
  });

  test("every rule has been broken", () => {
    expect(new Set(breaches.map(([rule]) => rule))).toEqual(new Set(contract.ruleNames));
  });
}

export function repeat(count: number, cycle: Cycle): Cycle[] {
  return new Array(count).fill(cycle);
}
