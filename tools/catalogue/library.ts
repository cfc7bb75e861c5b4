/** The library units. */
import type { Design } from "../harness/design.ts";

export const designs: readonly Design[] = [];
