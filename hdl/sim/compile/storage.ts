/** Where a design's values live in linear memory. A value over 64 bits is kept as limbs of 64, lowest first. */
import { findAliases } from "../../netlist/aliases.ts";
import type { Memory, Net, Netlist, Words } from "../../netlist/types.ts";
import type { Stored } from "../engine.ts";
import { SimulationError } from "../errors.ts";
import { PAGE, type Size } from "./wasm.ts";

const MAX_BYTES = 2 ** 31 - PAGE;
export const LIMB = 64;

/** One limb of every word of a memory, side by side. A net is a memory of one word. */
export interface Plane {
  readonly address: number;
  readonly size: Size;
  readonly width: number;
  readonly depth: number;
  /** If it only gives another way to read some planes, those. */
  readonly members?: readonly Plane[];
}

export function limbWidths(width: number): number[] {
  return Array.from({ length: Math.ceil(width / LIMB) }, (_, i) => Math.min(LIMB, width - i * LIMB));
}

/** Orders nets so that alignment leaves no gaps between them. */
function packed(nets: readonly Net[]): Net[] {
  return [...nets.filter((net) => net.width <= 8), ...nets.filter((net) => net.width > 8)];
}

/** An array of up to this many words lies with the registers. */
const HOT_WORDS = 64;

export class Storage {
  /** The planes of the registers, inputs and small arrays. They fill the first `hotBytes`, a multiple of 16. */
  readonly hotPlanes: readonly Plane[];
  readonly hotBytes: number;
  readonly memory = new WebAssembly.Memory({ initial: 1 });
  bytes = new Uint8Array(this.memory.buffer);
  halves = new Uint16Array(this.memory.buffer);
  words = new Uint32Array(this.memory.buffer);
  longs = new BigUint64Array(this.memory.buffer);
  readonly #planes = new Map<Net | Memory, Plane[]>();
  readonly #tables = new Map<string, Plane>();
  #top = 0;

  constructor(netlist: Netlist) {
    // What every cycle touches comes first and close together, for the cache.
    const isState = (net: Net): boolean => !netlist.drivers.has(net) || net.latch === true;
    const arrays = netlist.memories.toSorted((a, b) => a.depth - b.depth);
    for (const net of packed(netlist.nets.filter(isState)))
      this.write(this.planesOf(net), 0, net.initial ?? 0n);
    for (const memory of arrays) if (memory.depth <= HOT_WORDS) this.planesOf(memory);
    this.hotPlanes = [...this.#planes.values()].flat();
    this.hotBytes = this.allocate(16, 16) + 16;
    for (const memory of arrays) this.#load(this.planesOf(memory), memory.initial);
    const aliases = findAliases(netlist);
    for (const net of packed(netlist.nets.filter((wire) => !aliases.has(wire)))) this.planesOf(net);
  }

  planesOf(item: Net | Memory): readonly Plane[] {
    let planes = this.#planes.get(item);
    if (!planes) {
      planes = limbWidths(item.width).map((width) => this.newPlane(width, "depth" in item ? item.depth : 1));
      this.#planes.set(item, planes);
    }
    return planes;
  }

  newPlane(width: number, depth = 1): Plane {
    const size = width > 64 ? 16 : width > 32 ? 8 : width <= 8 ? 1 : width <= 16 && depth > 1 ? 2 : 4;
    // Arrays are padded to whole vectors, so that they can be filled and searched 16 bytes at a time.
    return { address: this.allocate(size * depth, depth === 1 ? size : 16), size, width, depth };
  }

  /** Constant words of up to 64 bits. Equal tables are one plane. */
  table(width: number, words: readonly bigint[]): Plane {
    const key = `${width}/${words}`;
    let plane = this.#tables.get(key);
    if (!plane) {
      plane = this.newPlane(width, words.length);
      for (const [index, word] of words.entries()) this.#writeLimb(plane, index, word);
      this.#tables.set(key, plane);
    }
    return plane;
  }

  /** Zeroed bytes, starting and ending on a multiple of `alignment`. */
  allocate(length: number, alignment: number): number {
    const address = Math.ceil(this.#top / alignment) * alignment;
    this.#top = address + Math.ceil(length / alignment) * alignment;
    if (this.#top > MAX_BYTES)
      throw new SimulationError("the design's state needs more than 2 GB, which is the limit");
    // A search may read a whole vector that starts in the last word.
    if (this.#top + 16 > this.bytes.length) {
      this.memory.grow(Math.ceil((this.#top + 16 - this.bytes.length) / PAGE));
      const { buffer } = this.memory;
      this.bytes = new Uint8Array(buffer);
      this.halves = new Uint16Array(buffer);
      this.words = new Uint32Array(buffer);
      this.longs = new BigUint64Array(buffer);
    }
    return address;
  }

  read(planes: readonly Plane[], index: number): Stored {
    if (planes.length === 1) return this.#readLimb(planes[0], index);
    return planes.reduceRight((high, plane) => (high << 64n) | BigInt(this.#readLimb(plane, index)), 0n);
  }

  write(planes: readonly Plane[], index: number, value: Stored): void {
    if (planes.length === 1) this.#writeLimb(planes[0], index, value);
    else
      for (const [i, plane] of planes.entries())
        this.#writeLimb(plane, index, BigInt(value) >> BigInt(i * LIMB));
  }

  #load(planes: readonly Plane[], words: Words): void {
    const written = words.repeated === undefined ? words.length : 1;
    for (let index = 0; index < written; index++) this.write(planes, index, words.at(index) ?? 0n);
    // One value for all is copied onward, doubling each time. Storage starts at zero.
    if (!words.repeated) return;
    for (const { address, size } of planes) {
      const total = words.length * size;
      for (let done = size; done < total; done *= 2)
        this.bytes.copyWithin(address + done, address, address + Math.min(done, total - done));
    }
  }

  #readLimb({ address, size }: Plane, index: number): Stored {
    if (size === 4) return this.words[(address >>> 2) + index];
    if (size === 1) return this.bytes[address + index];
    return size === 2 ? this.halves[(address >>> 1) + index] : this.longs[(address >>> 3) + index];
  }

  #writeLimb({ address, size }: Plane, index: number, value: Stored): void {
    if (size === 4) this.words[(address >>> 2) + index] = Number(value);
    else if (size === 1) this.bytes[address + index] = Number(value);
    else if (size === 2) this.halves[(address >>> 1) + index] = Number(value);
    else this.longs[(address >>> 3) + index] = BigInt(value);
  }
}
