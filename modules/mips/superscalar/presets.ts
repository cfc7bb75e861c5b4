/** What surrounds the core's window: its memory system and its front end. */
import type { SuperscalarParams } from "./buses.ts";
import type { MemorySystemParams } from "./memory/memory-system.ts";

export interface Preset {
  readonly btb: { readonly sets: number; readonly ways: number };
  /** Entries of the return stack: a power of two, up to 16. */
  readonly returnStack: number;
  /** Cycles for which fetch rests after a recovery. */
  readonly recoveryPenalty: number;
  /** A second memory port, for loads. */
  readonly loadPort: boolean;
  /** Without caches, memory answers at once. With them there must be a `loadPort`, which stores share. */
  readonly caches?: MemorySystemParams;
}

const PAGE = 4096;

const PRESETS: Readonly<Record<"ideal" | "thesis", Preset>> = {
  ideal: { btb: { sets: 256, ways: 1 }, returnStack: 16, recoveryPenalty: 0, loadPort: false },
  // The SimpleScalar configuration in J. R. García Ordaz's thesis. See docs/rob-study.md.
  thesis: {
    btb: { sets: 512, ways: 4 },
    returnStack: 8,
    recoveryPenalty: 3,
    loadPort: true,
    caches: {
      instructions: { tlb: { sets: 16, ways: 4, block: PAGE }, cache: { sets: 512, ways: 1, block: 32 } },
      data: { tlb: { sets: 32, ways: 4, block: PAGE }, cache: { sets: 128, ways: 4, block: 32 } },
      l2: { sets: 1024, ways: 4, block: 64 },
      // Memory gives the first 8 bytes of a line after 18 cycles, and each further 8 after 2.
      latency: { l2: 6, memory: 18 + 7 * 2, tlb: 30 },
    },
  },
};

export function presetOf({ preset = "ideal" }: Pick<SuperscalarParams, "preset">): Preset {
  return PRESETS[preset];
}
