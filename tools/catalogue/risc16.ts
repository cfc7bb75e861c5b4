/** The `risc16` core. */
import type { Design } from "../harness/design.ts";

export const designs: readonly Design[] = [];
