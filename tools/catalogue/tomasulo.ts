/** The `tomasulo` core and its units. */
import type { Design } from "../harness/design.ts";

export const designs: readonly Design[] = [];
