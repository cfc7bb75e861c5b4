/** Programs that reach their data by number, and expect it somewhere else than MARS puts it. They would read zeros. */
import type { Layout } from "../../../assembler/dialect.ts";
import { hex } from "../../../assembler/hex.ts";
import { type Code, constantOf, type Instruction, targetOf } from "./instruction.ts";

/** Where SPIM's bare machine starts `.data`. */
export const BARE_DATA = 0x1000_0000;

/** Whether the code names no label but to branch to it, and builds the bare machine's address but not `start`. */
export function expectsBareData(code: Code, start: number): boolean {
  const builds = (address: number): boolean =>
    code.some(
      ({ instruction: { mnemonic, args } }) => mnemonic === "lui" && constantOf(args[1]) === address >>> 16,
    );
  const namesLabel = code.some(({ instruction }) =>
    instruction.args.some((value) => value !== targetOf(instruction) && constantOf(value) === undefined),
  );
  return !namesLabel && builds(BARE_DATA) && !builds(start);
}

/** For the compact map, where textbook programs read their data from address 0. */
export function warnOfUnusedData(
  code: Code,
  { dataWords, symbols, diagnostics }: Layout<Instruction>,
  start: number,
): void {
  const [first] = dataWords;
  if (!first || first.address !== start) return;
  const named = code.some(({ instruction }) =>
    instruction.args.some(
      (value) =>
        typeof value === "object" && value !== targetOf(instruction) && (constantOf(value) ?? start) >= start,
    ),
  );
  if (!named && !dataWords.some(({ labels }) => labels.some((label) => symbols.isUsed(label))))
    diagnostics.warn(
      first.value.place,
      `nothing refers to this data, which starts at ${hex(start, 0)}; ".data 0" puts it at address 0`,
    );
}
