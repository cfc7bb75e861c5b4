import type { MemoryMap } from "../../../../modules/mips/memory-map.ts";
import type { Program } from "../../../assembler/program.ts";
import { regionOf } from "../layout.ts";

/** The model's memory, as bytes. */
export class ModelMemory {
  readonly #map: MemoryMap;
  readonly #bytes: Record<keyof MemoryMap, Buffer>;

  constructor(map: MemoryMap, program: Program) {
    this.#map = map;
    this.#bytes = {
      text: Buffer.alloc(map.text.size),
      data: Buffer.alloc(map.data.size),
      stack: Buffer.alloc(map.stack.size),
    };
    for (const { kind, address, bytes } of program.segments) {
      const region = kind === "text" ? kind : regionOf(map, address);
      if (region) this.#bytes[region].set(bytes, address - map[region].base);
    }
  }

  fetch(address: number): number {
    return this.#bytes.text.readUInt32LE(address - this.#map.text.base);
  }

  read(address: number): number | undefined {
    const region = regionOf(this.#map, address);
    return region && this.#bytes[region][address - this.#map[region].base];
  }

  /** False if there is no writable memory there. */
  write(address: number, byte: number): boolean {
    const region = regionOf(this.#map, address);
    if (!region || region === "text") return false;
    this.#bytes[region][address - this.#map[region].base] = byte;
    return true;
  }
}
