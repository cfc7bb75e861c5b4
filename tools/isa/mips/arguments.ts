/** A program's arguments, as they lie on its stack when it starts. */
import { InputError } from "../../../hdl/io/index.ts";
import type { Region } from "../../../modules/mips/memory-map.ts";
import type { Program, Segment } from "../../assembler/program.ts";

export interface Arguments {
  readonly segment: Segment;
  /** `argc` and `argv`. */
  readonly count: number;
  readonly vector: number;
  readonly sp: number;
}

/** A C function may keep its four argument registers just above the `$sp` that it is called with. */
const HOME_BYTES = 16;

/**
 * The strings go at the top of the stack. Below them come `argc`, the pointers, and a null pointer. MARS passes
 * the arguments alone; SPIM and C put the program's name first. `sp` is what `$sp` would be without them.
 */
export function placeArguments(
  { file, args, compiled, conventions }: Program,
  stack: Region,
  sp: number,
): Arguments | undefined {
  const words = compiled || (args && conventions === "spim") ? [file, ...(args ?? [])] : (args ?? []);
  if (words.length === 0) return undefined;
  const strings = words.map((word) => Buffer.from(`${word}\0`));
  const top = stack.base + stack.size;
  const firstString = top - strings.reduce((sum, { length }) => sum + length, 0);
  const below = compiled ? firstString : Math.min(firstString, sp + 4);
  const address = Math.floor(below / 4) * 4 - 4 * (words.length + 2);
  if (address < stack.base + stack.size / 2)
    throw new InputError(`${file}: its arguments take more than half of the stack's ${stack.size} bytes`);

  const bytes = Buffer.alloc(top - address);
  bytes.writeUInt32LE(words.length);
  let next = firstString;
  for (const [index, string] of strings.entries()) {
    bytes.writeUInt32LE(next, 4 + 4 * index);
    next += string.copy(bytes, next - address);
  }
  return {
    segment: { kind: "data", address, bytes },
    count: words.length,
    vector: address + 4,
    sp: compiled ? Math.min(sp, Math.floor(address / 8) * 8 - HOME_BYTES) : address,
  };
}
