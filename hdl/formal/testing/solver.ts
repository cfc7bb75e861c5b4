import { skipWithout } from "../../testing/external.ts";
import { findZ3 } from "../smt/z3.ts";

function hasZ3(): boolean {
  try {
    return Boolean(findZ3());
  } catch {
    return false;
  }
}

/** True if z3 is missing, for `test.skipIf`. */
export const noSolver = skipWithout("z3", hasZ3());
