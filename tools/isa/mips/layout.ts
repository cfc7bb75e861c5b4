/** Where a program lives in memory, and what it finds in its registers at the start. */
import { InputError } from "../../../hdl/io/index.ts";
import {
  COMPACT_MAP,
  DEFAULT_MAP,
  IO_PAGE,
  type KernelMap,
  type MemoryMap,
  READABLE_REGIONS,
  type Region,
  type RegionName,
  WRITABLE_REGIONS,
} from "../../../modules/mips/memory-map.ts";
import { hex } from "../../assembler/hex.ts";
import { isKernelText, KERNEL_BASE, type Program, type Segment } from "../../assembler/program.ts";
import { placeArguments } from "./arguments.ts";
import { type Needs, needsOf } from "./needs.ts";

export const MAPS = { default: DEFAULT_MAP, compact: COMPACT_MAP } as const;
export type MapName = keyof typeof MAPS;

export const Register = { v0: 2, v1: 3, a0: 4, a1: 5, a2: 6, gp: 28, sp: 29, fp: 30, ra: 31 } as const;

/** Where data, the heap, `$gp` and `$sp` start, as in MARS. */
const START_UP = {
  default: { smallData: 0x1000_0000, gp: 0x1000_8000, data: 0x1001_0000, heap: 0x1004_0000, sp: 0x7fff_effc },
  compact: { smallData: 0x1000, gp: 0x1800, data: 0x2000, heap: 0x2000, sp: 0x7ffc },
} as const;

export function startUpOf({ data }: MemoryMap): (typeof START_UP)[MapName] {
  return START_UP[data.base === COMPACT_MAP.data.base ? "compact" : "default"];
}

/** The room for `.ktext` and `.kdata`, in either map. */
export const KERNEL_TEXT: Region = { base: KERNEL_BASE, size: 1 << 20 };
export const KERNEL_DATA: Region = { base: 0x9000_0000, size: 1 << 20 };
/** The keyboard's and the display's registers are the first four words. */
export const DEVICES: Region = { base: 0xffff_0000, size: 0x1_0000 };

const LEAST_KERNEL_DATA = 1 << 16;
const MAX_REGION_BYTES = 64 * 1024 * 1024;

export interface Layout {
  readonly map: KernelMap;
  /** All that memory holds at the start. */
  readonly segments: readonly Segment[];
  readonly needs: Needs;
  readonly heap: Region;
  /** Initial values by register number; the others start as 0. */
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
  // The region may grow up to the next segment.
  const next = program.segments.map(({ address }) => address).filter((address) => address >= endOf(segments));
  const limit = next.reduce(
    (a, b) => Math.min(a, roundUp(b, 4)),
    base < map.stack.base ? map.stack.base : 2 ** 32,
  );
  return { base, size: Math.max(used, Math.min(used + (kind === "data" ? usual.size : 4), limit - base)) };
}

/** From the first of the segments to the last, and at least `least` bytes long. */
function regionAround({ file }: Program, segments: readonly Segment[], least: number): Region {
  const base = Math.floor(segments[0].address / 4) * 4;
  const size = roundUp(endOf(segments) - base, 4);
  if (size > MAX_REGION_BYTES)
    throw new InputError(
      `${file}: its kernel runs from ${hex(base)} to ${hex(endOf(segments))}, over the limit of ${MAX_REGION_BYTES >> 20} MiB`,
    );
  return { base, size: Math.max(size, Math.min(least, 2 ** 32 - base)) };
}

function mapFor(program: Program, usual: MemoryMap, needs: Needs): KernelMap {
  const ktext = program.segments.filter((segment) => isKernelText(segment, program.textEnd));
  const isKernelData = ({ kind, address }: Segment): boolean =>
    kind === "data" && address >= KERNEL_BASE && (ktext.length > 0 || program.lines.size > 0);
  const kdata = program.segments.filter(isKernelData);
  const user = {
    ...program,
    segments: program.segments.filter((segment) => ![...ktext, ...kdata].includes(segment)),
  };
  // A handler may use the start of kernel data without declaring any.
  if (ktext.length + kdata.length > 0 && kdata.every(({ address }) => holds(KERNEL_DATA, address)))
    kdata.unshift({ kind: "data", address: KERNEL_DATA.base, bytes: new Uint8Array() });
  return {
    ...usual,
    text: regionFor(user, "text", usual),
    data: regionFor(user, "data", usual),
    ...(ktext.length > 0 ? { ktext: regionAround(program, ktext, 0) } : {}),
    ...(kdata.length > 0 ? { kdata: regionAround(program, kdata, LEAST_KERNEL_DATA) } : {}),
    ...(needs.devices ? { io: IO_PAGE } : {}),
  };
}

export function layoutOf(program: Program, name: MapName): Layout {
  const start = START_UP[name];
  const needs = needsOf(program);
  const map = mapFor(program, MAPS[name], needs);
  const usual = MAPS[name];
  const statics = program.segments.filter(({ kind, address }) => kind === "data" && holds(map.data, address));
  const heapBase = roundUp(Math.max(endOf(statics), map.data === usual.data ? start.heap : 0), 8);
  const linkedGp = program.lines.size === 0 ? program.symbols.get("_gp") : undefined;
  // Compiled code counts on a stack aligned to 8 bytes.
  const sp = linkedGp !== undefined || program.compiled ? start.sp - 4 : start.sp;
  const passed = placeArguments(program, map.stack, sp);
  return {
    map,
    segments: passed ? [...program.segments, passed.segment] : program.segments,
    needs,
    heap: { base: heapBase, size: map.data.base + map.data.size - heapBase },
    registers: new Map([
      [Register.gp, linkedGp ?? start.gp],
      [Register.sp, passed?.sp ?? sp],
      [Register.a0, passed?.count ?? 0],
      [Register.a1, passed?.vector ?? 0],
      // A return from `main` then runs off the end of the text.
      [Register.ra, program.textEnd],
    ]),
  };
}

function firstHolding(map: KernelMap, names: readonly RegionName[], address: number): RegionName | undefined {
  for (const name of names) {
    const region = map[name];
    if (region && holds(region, address)) return name;
  }
  return undefined;
}

/** The region that a load finds an address in. */
export function regionOf(map: KernelMap, address: number): RegionName | undefined {
  return firstHolding(map, READABLE_REGIONS, address);
}

/** The region that a store finds an address in. */
export function writableRegionOf(map: KernelMap, address: number): RegionName | undefined {
  return firstHolding(map, WRITABLE_REGIONS, address);
}

/** The region that a segment is loaded into. In the compact map, text and data have the same addresses. */
export function regionOfSegment(map: KernelMap, { kind, address }: Segment): RegionName | undefined {
  return firstHolding(map, kind === "text" ? ["text", "ktext"] : WRITABLE_REGIONS, address);
}
