/** The sizes that `--set` offers for a cache or a predictor, alone or inside a core. */
import type { Range } from "./parameters.ts";

/** From 16 bytes to 64 KiB. */
export const CACHE_SIZES: readonly number[] = Array.from({ length: 13 }, (_, n) => 16 << n);
export const CACHE_LINES: Range = { min: 4, max: 128, powerOfTwo: true };
export const CACHE_WAYS: Range = { min: 1, max: 16, powerOfTwo: true };
export const PREDICTOR_SIZES: Range = { min: 1, max: 4096, powerOfTwo: true };
