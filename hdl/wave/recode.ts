/** Translates a dump of ours to a plan with the same variables under other codes. */
import type { DumpPlan } from "./variables.ts";
import { END_OF_HEADER } from "./vcd-header.ts";

const CHANGE = /^(b\S+ |[01x])([a-zA-Z]+)$/;

/** Returns a function that translates the lines of the old dump, which it must be given in order. */
export function recoder(before: DumpPlan, after: DumpPlan, header: string): (line: string) => string {
  const codes = new Map<string, string[]>();
  const renewed = [...after.variables.values()].flat();
  for (const [i, { traced }] of [...before.variables.values()].flat().entries()) {
    const list = codes.get(traced.code) ?? [];
    list.push(renewed[i].traced.code);
    codes.set(traced.code, list);
  }
  let inHeader = true;
  return (line) => {
    if (inHeader) {
      inHeader = line !== END_OF_HEADER;
      return inHeader ? "" : header;
    }
    const change = CHANGE.exec(line);
    return change
      ? (codes.get(change[2]) ?? []).map((code) => `${change[1]}${code}\n`).join("")
      : `${line}\n`;
  };
}
