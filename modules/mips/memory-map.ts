/** Which addresses exist. */
import { allOf, type Signal } from "../../hdl/index.ts";

/** In bytes; both are multiples of 4. */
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

export function writable(map: MemoryMap, address: Signal<32>): Signal<1> {
  return within(map.data, address).or(within(map.stack, address));
}

export function readable(map: MemoryMap, address: Signal<32>): Signal<1> {
  return writable(map, address).or(within(map.text, address));
}

/** `textEnd` is the address after the last instruction. */
export function fetchable(map: MemoryMap, address: Signal<32>, textEnd: Signal<32>): Signal<1> {
  return allOf(address.slice(1, 0).eq(0), address.ge(map.text.base), address.lt(textEnd));
}
