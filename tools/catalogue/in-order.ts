/** The in-order MIPS cores. */
import type { Design } from "../harness/design.ts";

export const designs: readonly Design[] = [];
