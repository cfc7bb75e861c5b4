/** Suggestions for a mistyped name. */
import { distance } from "fastest-levenshtein";

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");
const letters = (name: string): string => [...name].sort().join("");

/** The candidate that `name` most likely stands for, if any is close. Case, `-` and `_` count for nothing. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = plain(name);
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const other = plain(candidate);
    if (Math.abs(other.length - wanted.length) >= least) continue;
    let edits = distance(wanted, other);
    // Two swapped letters are one slip of the fingers, and a likelier one than any other.
    if (edits === 2 && letters(wanted) === letters(other)) edits = 0.5;
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** The end of an error message: `; did you mean "x"?`, or nothing when no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}
