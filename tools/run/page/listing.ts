/** The program as the page lists it. */
import { textLabels } from "../../assembler/program.ts";
import type { Describer } from "../describe.ts";
import type { Line } from "./data.ts";

/** For a program of more instructions than this, only those that were fetched are listed. */
const MOST_LINES = 2000;

function withoutLabels(text: string): string {
  return text.replace(/^([\w.$]+\s*:\s*)+/, "").replace(/\s+/g, " ");
}

export function listing(describer: Describer, fetched: ReadonlySet<number>): Line[] {
  const { isa, program } = describer;
  const all = isa.instructions(program).map(({ address }) => address);
  const addresses = [...new Set([...(all.length <= MOST_LINES ? all : []), ...fetched])].sort(
    (a, b) => a - b,
  );
  const labels = new Map<number, string[]>();
  for (const [name, address] of textLabels(program))
    labels.set(address, [...(labels.get(address) ?? []), name]);
  const shareLine = (a: number, b: number): boolean => {
    const [first, second] = [program.lines.get(a), program.lines.get(b)];
    return first?.line === second?.line && first?.file === second?.file;
  };
  return addresses.map((pc, i) => {
    const source = shareLine(pc, addresses[i - 1]) ? undefined : program.lines.get(pc);
    return {
      pc,
      address: describer.address(pc),
      instruction: describer.instruction(pc) ?? `(${describer.address(pc)}: no code)`,
      labels: labels.get(pc) ?? [],
      source: source && {
        line: source.line,
        text: withoutLabels(source.text),
        isSeveral: shareLine(pc, addresses[i + 1]),
      },
    };
  });
}
