/** The APEX machines and the floating-point units. */
import type { Design } from "../harness/design.ts";

export const designs: readonly Design[] = [];
