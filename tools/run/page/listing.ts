/** The program as the page lists it. */
import { textLabels } from "../../assembler/program.ts";
import type { Describer } from "../describe.ts";
import type { Line } from "./data.ts";

/** Of a longer program, only the instructions that were fetched are listed. */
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
  return addresses.map((pc, i) => {
    const [source, before] = [program.lines.get(pc), program.lines.get(addresses[i - 1])];
    const isNew = source && (source.line !== before?.line || source.file !== before.file);
    return {
      pc,
      address: describer.address(pc),
      instruction: describer.instruction(pc) ?? `(${describer.address(pc)}: no code)`,
      labels: labels.get(pc) ?? [],
      source: isNew ? { line: source.line, text: withoutLabels(source.text) } : undefined,
    };
  });
}
