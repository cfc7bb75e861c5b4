/** Where a program lives in memory, and what it finds in its registers at the start. */
import { InputError } from "../../../hdl/io/index.ts";
import { COMPACT_MAP, DEFAULT_MAP, type MemoryMap, type Region } from "../../../modules/mips/memory-map.ts";
import { hex } from "../../assembler/hex.ts";
import type { Program, Segment } from "../../assembler/program.ts";

export const MAPS = { default: DEFAULT_MAP, compact: COMPACT_MAP } as const;
export type MapName = keyof typeof MAPS;

export const Register = { v0: 2, a0: 4, a1: 5, gp: 28, sp: 29, ra: 31 } as const;

/** As in MARS. */
const START_UP = {
  default: { gp: 0x1000_8000, sp: 0x7fff_effc, heap: 0x1004_0000 },
  compact: { gp: 0x1800, sp: COMPACT_MAP.stack.base + COMPACT_MAP.stack.size - 4, heap: 0x2000 },
} as const;

const MAX_REGION_BYTES = 64 * 1024 * 1024;

export interface Layout {
  readonly map: MemoryMap;
  /** All that memory holds at the start. */
  readonly segments: readonly Segment[];
  readonly heap: Region;
  /** By number; the others start as 0. */
  readonly registers: ReadonlyMap<number, number>;
}

export function holds({ base, size }: Region, address: number, length = 1): boolean {
  return address >= base && address + length <= base + size;
}

function endOf(segments: readonly Segment[]): number {
  return segments.reduce((end, { address, bytes }) => Math.max(end, address + bytes.length), 0);
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

/** The usual region if the segments are in it. A linker puts them elsewhere, and the region follows. */
function regionFor(program: Program, kind: Segment["kind"], map: MemoryMap): Region {
  const usual = map[kind];
  const inStack = ({ address, bytes }: Segment): boolean =>
    kind === "data" && holds(map.stack, address, bytes.length);
  const segments = program.segments.filter((segment) => segment.kind === kind && !inStack(segment));
  if (segments.every(({ address, bytes }) => holds(usual, address, bytes.length))) return usual;
  const base = Math.floor(segments[0].address / 4) * 4;
  const used = roundUp(endOf(segments) - base, 4);
  if (used > MAX_REGION_BYTES) {
    throw new InputError(
      `${program.file}: its ${kind} runs from ${hex(base)} to ${hex(endOf(segments))}, over the limit of ${MAX_REGION_BYTES >> 20} MiB`,
    );
  }
  // Room to grow, up to whatever comes next.
  const next = program.segments.map(({ address }) => address).filter((address) => address >= endOf(segments));
  const limit = next.reduce(
    (a, b) => Math.min(a, roundUp(b, 4)),
    base < map.stack.base ? map.stack.base : 2 ** 32,
  );
  return { base, size: Math.max(used, Math.min(used + (kind === "data" ? usual.size : 4), limit - base)) };
}

export function layoutOf(program: Program, name: MapName): Layout {
  const usual = MAPS[name];
  const start = START_UP[name];
  const map = { ...usual, text: regionFor(program, "text", usual), data: regionFor(program, "data", usual) };
  const statics = program.segments.filter(({ kind, address }) => kind === "data" && holds(map.data, address));
  const heapBase = roundUp(Math.max(endOf(statics), map.data === usual.data ? start.heap : 0), 8);
  const linkedGp = program.lines.size === 0 ? program.symbols.get("_gp") : undefined;
  return {
    map,
    segments: program.segments,
    heap: { base: heapBase, size: map.data.base + map.data.size - heapBase },
    registers: new Map([
      [Register.gp, linkedGp ?? start.gp],
      // Compiled code counts on a stack aligned to 8 bytes.
      [Register.sp, linkedGp === undefined ? start.sp : start.sp - 4],
      // A return from `main` then runs off the end of the text.
      [Register.ra, program.textEnd],
    ]),
  };
}

/** The region that a load finds an address in. A store cannot use `text`. */
export function regionOf(map: MemoryMap, address: number): keyof MemoryMap | undefined {
  if (holds(map.data, address)) return "data";
  if (holds(map.stack, address)) return "stack";
  return holds(map.text, address) ? "text" : undefined;
}
