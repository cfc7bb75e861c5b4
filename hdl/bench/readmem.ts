/** `$readmemh` and `$readmemb`. */
import { fileURLToPath } from "node:url";
import { InputError } from "../io/input-error.ts";
import { parseMemoryImage } from "../io/memory-image.ts";
import { readText } from "../io/text.ts";
import { Memory, type MemoryOf } from "../lang/memory.ts";
import { RegArray } from "../lang/reg-array.ts";
import type { Shape } from "../lang/shape.ts";
import { publicValue } from "../netlist/bits.ts";
import type { Memory as MemoryNode } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { toBits } from "../sim/logic.ts";
import type { Simulation } from "../sim/simulation.ts";

/** A memory of any shape. Bundles are packed in the file, first field highest. */
type AnyMemory = Pick<MemoryOf<Shape>, "depth" | "width"> & { peek(address: number): unknown };

export type Loadable = Memory | AnyMemory | RegArray<unknown>;

function nodeOf(target: Loadable): MemoryNode {
  const node =
    target instanceof Memory ? target.node : target instanceof RegArray ? target.leaves.get("") : undefined;
  if (node) return node;
  throw new TypeError("an image is loaded into a memory, or into a register array of plain words");
}

/** Loads a memory from a file. Nothing is stored unless the whole file is good. */
export function readMemory(
  simulation: Simulation,
  radix: 2 | 16,
  path: string | URL,
  target: Loadable,
  start: number,
): void {
  const memory = nodeOf(target);
  const { width, depth } = memory;
  if (!Number.isInteger(start) || start < 0 || start >= depth)
    throw new RangeError(`${pathOf(memory)} has words 0 to ${depth - 1}, and no word ${start}`);
  const file = path instanceof URL ? fileURLToPath(path) : path;
  const words = parseMemoryImage(readText(file), { file, radix, width, depth, start });
  if (words.length === 0) throw new InputError(`${file}: there are no words in it`);
  for (const { address, value, unknown, line, column } of words) {
    const x = { source: (): string => `an x or z digit at ${file}:${line}:${column}`, through: [memory] };
    const bits = unknown
      ? toBits(value, width).map((bit, i) => ((unknown >> BigInt(i)) & 1n ? x : bit))
      : undefined;
    simulation.poke({
      time: simulation.time,
      kind: "word",
      memory,
      address,
      value: publicValue(value, width),
      bits,
    });
  }
}
