/** Which cycles a page holds. */
import { InputError } from "../../../hdl/io/index.ts";
import type { Window } from "../session.ts";
import { formatCount } from "../summary.ts";

export const PAGE_CYCLES = 10_000;
export const MOST_PAGE_CYCLES = 100_000;

/** The cycles that the page holds. `asked` is the user's `--window`, if there is one. */
export function pageWindow(asked: Window | undefined): Window {
  const { from = 1, to = Number.POSITIVE_INFINITY } = asked ?? {};
  if (to === Number.POSITIVE_INFINITY) return { from, to: from + PAGE_CYCLES - 1 };
  if (to - from >= MOST_PAGE_CYCLES)
    throw new InputError(
      `a page holds ${formatCount(MOST_PAGE_CYCLES)} cycles at most; --kanata has no limit`,
    );
  return { from, to };
}

/** What to tell the user if the page holds only part of a run of so many cycles. */
export function windowNote({ from, to }: Window, cycles: number): string | undefined {
  if (from === 1 && to >= cycles) return undefined;
  const held =
    from > cycles ? "only the end" : `cycles ${formatCount(from)} to ${formatCount(Math.min(to, cycles))}`;
  return `the page holds ${held} of ${formatCount(cycles)}${from > cycles ? " cycles" : ""}; --window chooses others`;
}
