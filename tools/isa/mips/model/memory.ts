import {
  CODE_REGIONS,
  type KernelMap,
  READABLE_REGIONS,
  type RegionName,
} from "../../../../modules/mips/memory-map.ts";
import { holds, type Layout, regionOf, regionOfSegment, writableRegionOf } from "../layout.ts";

/** The model's memory, as bytes. */
export class ModelMemory {
  readonly #map: KernelMap;
  readonly #writableText: boolean;
  readonly #regions: Record<RegionName, { readonly base: number; readonly bytes: Buffer }>;

  constructor(
    { map, segments, needs }: Layout,
    private readonly textEnd: number,
  ) {
    this.#map = map;
    this.#writableText = needs.writableText;
    const regions = READABLE_REGIONS.map((name) => {
      const { base = 0, size = 0 } = this.#map[name] ?? {};
      return [name, { base, bytes: Buffer.alloc(size) }];
    });
    this.#regions = Object.fromEntries(regions);
    for (const segment of segments) {
      const name = regionOfSegment(map, segment);
      if (name) this.#regions[name].bytes.set(segment.bytes, segment.address - this.#regions[name].base);
    }
  }

  /** Undefined where there is no instruction. */
  fetch(address: number): number | undefined {
    const { text, ktext } = this.#map;
    const inText = address >= text.base && address < this.textEnd;
    if (address % 4 !== 0 || !(inText || (ktext && holds(ktext, address)))) return undefined;
    const { base, bytes } = this.#regions[inText ? "text" : "ktext"];
    return bytes.readUInt32LE(address - base);
  }

  read(address: number): number | undefined {
    const name = regionOf(this.#map, address);
    return name && this.#regions[name].bytes[address - this.#regions[name].base];
  }

  isWritable(address: number): boolean {
    return writableRegionOf(this.#map, address) !== undefined;
  }

  /** The part of the text that holds an address, if an integer store may change it. */
  writableCode(address: number): RegionName | undefined {
    const name = this.#writableText ? regionOf(this.#map, address) : undefined;
    return CODE_REGIONS.find((code) => code === name);
  }

  /** False if there is no writable memory there. */
  write(address: number, byte: number, name = writableRegionOf(this.#map, address)): boolean {
    if (name) this.#regions[name].bytes[address - this.#regions[name].base] = byte;
    return name !== undefined;
  }
}
