/** Which addresses exist. */
import { anyOf, type Signal } from "../../hdl/index.ts";

/** A range of addresses. Its base and size are in bytes, and are multiples of 4. */
export interface Region {
  readonly base: number;
  readonly size: number;
}

/**
 * Instructions come from `text` alone, and stores go to `data` or `stack` alone. A load looks in `data`, then
 * `stack`, then `text`, so regions may overlap: that gives separate instruction and data memories.
 */
export interface MemoryMap {
  readonly text: Region;
  /** Static data and the heap. */
  readonly data: Region;
  readonly stack: Region;
}

/** A map with the regions that only some programs have. */
export interface KernelMap extends MemoryMap {
  /** The exception handler's code. All of it can be fetched and read. */
  readonly ktext?: Region;
  readonly kdata?: Region;
  /** Plain memory behind the devices' registers. */
  readonly io?: Region;
}

export type RegionName = keyof KernelMap;

/** Where a store looks for its address, in order. A load looks in the text too, last. */
export const WRITABLE_REGIONS = ["data", "stack", "kdata", "io"] as const;
export const CODE_REGIONS = ["text", "ktext"] as const;
export const READABLE_REGIONS = [...WRITABLE_REGIONS, ...CODE_REGIONS] as const;

/** The four registers of the keyboard and the display, and the rest of their page. */
export const DEVICE_REGISTERS: Region = { base: 0xffff_0000, size: 0x10 };
export const IO_PAGE: Region = { base: 0xffff_0010, size: 0xfff0 };

const KIB = 1024;
const MIB = 1024 * KIB;

/** The map of MARS and SPIM. */
export const DEFAULT_MAP: MemoryMap = {
  text: { base: 0x0040_0000, size: MIB },
  data: { base: 0x1000_0000, size: 8 * MIB },
  stack: { base: 0x8000_0000 - 4 * MIB, size: 4 * MIB },
};

/** Instructions and data both start at 0, each in a memory of its own, as in a textbook's datapath. */
export const COMPACT_MAP: MemoryMap = {
  text: { base: 0, size: 16 * KIB },
  data: { base: 0, size: 24 * KIB },
  stack: { base: 24 * KIB, size: 8 * KIB },
};

export function within(region: Region, address: Signal<32>): Signal<1> {
  return address.sub(region.base).lt(region.size);
}

function withinAny(map: KernelMap, names: readonly RegionName[], address: Signal<32>): Signal<1> {
  const regions = names.flatMap((name) => map[name] ?? []);
  return anyOf(...regions.map((region) => within(region, address)));
}

export function writable(map: KernelMap, address: Signal<32>): Signal<1> {
  return withinAny(map, WRITABLE_REGIONS, address);
}

export function readable(map: KernelMap, address: Signal<32>): Signal<1> {
  return withinAny(map, READABLE_REGIONS, address);
}

export function isCode(map: KernelMap, address: Signal<32>): Signal<1> {
  return withinAny(map, CODE_REGIONS, address);
}

/** `textEnd` is the address after the last instruction of `text`. */
export function fetchable(map: KernelMap, address: Signal<32>, textEnd: Signal<32>): Signal<1> {
  const inText = address.ge(map.text.base).and(address.lt(textEnd));
  return address
    .slice(1, 0)
    .eq(0)
    .and(map.ktext ? inText.or(within(map.ktext, address)) : inText);
}
