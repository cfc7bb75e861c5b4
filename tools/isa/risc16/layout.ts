/** Where a program lies in the two memories, and how it ends. */
import { MEMORY_BYTES } from "../../../modules/risc16/encoding.ts";
import type { Program } from "../../assembler/program.ts";
import type { Ending } from "../../run/instruction-set.ts";

/** The most bytes of text: one word short of the memory, so that the address after the last instruction fits in the PC. */
export const TEXT_BYTES = MEMORY_BYTES - 2;

/** The core starts at 0, so the text becomes one segment from there, with NOPs in its gaps. */
export function startingAtZero(program: Program): Program {
  const bytes = new Uint8Array(program.textEnd);
  for (const segment of program.segments)
    if (segment.kind === "text") bytes.set(segment.bytes, segment.address);
  const data = program.segments.filter(({ kind }) => kind === "data");
  return { ...program, entry: 0, segments: [{ kind: "text", address: 0, bytes }, ...data] };
}

/** How the run ends when the instruction at `pc` goes on to `next`, if it does. */
export function endingAfter(pc: number, next: number, { textEnd }: Program): Ending | undefined {
  if (next === pc) return { kind: "exit", pc, cause: "jump to itself" };
  if (next === textEnd) return { kind: "exit", pc: textEnd, cause: "end of the program" };
  if (next < textEnd && next % 2 === 0) return undefined;
  const cause = `jump to bad address ${next}: instructions are at 0 to ${textEnd - 2}, in steps of 2`;
  return { kind: "fault", pc, cause };
}
