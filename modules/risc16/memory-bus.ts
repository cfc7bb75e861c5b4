import { input, output, type Wire } from "../../hdl/index.ts";
import type { ByteMemory } from "./byte-memory.ts";

/** Where `Risc16` has its memories. */
export interface Risc16Params<External extends boolean = false> {
  /** If true, the core has ports in place of its two memories of 64 KiB, for a system that has smaller ones, or devices. */
  readonly externalMemory?: External;
}

/** What the datapath sees of a memory. A word is read within the cycle, and written at its end. */
export interface MemoryBus {
  readonly address: Wire<16>;
  readonly write: Wire<1>;
  readonly data_in: Wire<16>;
  readonly data_out: Wire<16>;
}

/** The processor's end of a memory bus. The signals are named as the memory's ports are. */
export function memoryBus(): MemoryBus {
  return { address: output(16), write: output(1), data_in: output(16), data_out: input(16) };
}

export type MemoryOrBus<External extends boolean> = External extends true ? MemoryBus : ByteMemory;
