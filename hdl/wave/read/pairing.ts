/** Decides which signal of one dump is which of another. */
import { ascends, type DumpSignal, groupBy } from "./signals.ts";

export interface Pairing {
  readonly pairs: readonly (readonly [DumpSignal, DumpSignal])[];
  /** The scope in each dump from which the names agree; "" for the top. */
  readonly scopes: readonly [string, string];
  /** The signals under those scopes that the other dump lacks. */
  readonly unpaired: readonly [DumpSignal[], DumpSignal[]];
}

type Scopes = [string, string];

/** A name that is in more scopes than this says little about how they line up, and would be slow to ask. */
const MAX_SAME_NAME = 16;
const CANDIDATES = 8;

function under(signals: readonly DumpSignal[], scope: string): [path: string, signal: DumpSignal][] {
  const prefix = scope === "" ? "" : `${scope}.`;
  return signals
    .filter(({ name }) => name.startsWith(prefix))
    .map((signal) => [signal.name.slice(prefix.length), signal]);
}

/** Puts two buses in the same bit order. Bits that were dumped singly pair by their numbers, whatever their order. */
function aligned(a: DumpSignal, b: DumpSignal): [DumpSignal, DumpSignal] {
  if (ascends(a.parts) === ascends(b.parts)) return [a, b];
  const reversed = (signal: DumpSignal): DumpSignal => ({ ...signal, parts: signal.parts.toReversed() });
  const inBits = ({ parts, width }: DumpSignal): boolean => width > 1 && parts.length === width;
  if (inBits(b)) return [a, reversed(b)];
  return [inBits(a) ? reversed(a) : a, b];
}

function pairUnder(a: readonly DumpSignal[], b: readonly DumpSignal[], scopes: Scopes): Pairing {
  let [left, right] = [under(a, scopes[0]), under(b, scopes[1])];
  const pairs: [DumpSignal, DumpSignal][] = [];
  // VHDL simulators write names in lower case.
  for (const spelling of [(path: string) => path, (path: string) => path.toLowerCase()]) {
    const free = groupBy(right, ([path]) => spelling(path));
    left = left.filter(([path, signal]) => {
      const partner = free.get(spelling(path))?.shift();
      if (partner) pairs.push(aligned(signal, partner[1]));
      return !partner;
    });
    right = [...free.values()].flat();
  }
  return { pairs, scopes, unpaired: [left.map((entry) => entry[1]), right.map((entry) => entry[1])] };
}

/** What is left of two paths without the scopes that both end in. */
function roots(a: string, b: string): Scopes {
  const [left, right] = [a, b].map((scope) => (scope === "" ? [] : scope.split(".")));
  while (left.length > 0 && left.at(-1)?.toLowerCase() === right.at(-1)?.toLowerCase()) {
    left.pop();
    right.pop();
  }
  return [left.join("."), right.join(".")];
}

/** The likeliest pairs of scopes. Signals of one name each vote for the scopes that would make them a pair. */
function likelyScopes(a: readonly DumpSignal[], b: readonly DumpSignal[]): Scopes[] {
  const [left, right] = [a, b].map((signals) => groupBy(signals, ({ leaf }) => leaf.toLowerCase()));
  const votes = new Map<string, number>();
  for (const [leaf, mine] of left) {
    for (const one of mine.slice(0, MAX_SAME_NAME)) {
      for (const other of right.get(leaf)?.slice(0, MAX_SAME_NAME) ?? []) {
        const key = roots(one.scope, other.scope).join("\n");
        votes.set(key, (votes.get(key) ?? 0) + 1);
      }
    }
  }
  const ranked = [...votes].sort((x, y) => y[1] - x[1]);
  return ranked.slice(0, CANDIDATES).map(([key]) => key.split("\n") as Scopes);
}

/**
 * Pairs signals by full name if that pairs most of them, or else under the two scopes that pair most. A given scope
 * is kept.
 */
export function pairSignals(
  a: readonly DumpSignal[],
  b: readonly DumpSignal[],
  given: readonly (string | undefined)[],
): Pairing {
  const plain = pairUnder(a, b, [given[0] ?? "", given[1] ?? ""]);
  const settled = given[0] !== undefined && given[1] !== undefined;
  if (settled || 2 * plain.pairs.length > Math.min(a.length, b.length)) return plain;
  const [left, right] = [a, b].map((signals, side) => {
    const scope = given[side];
    if (scope === undefined) return signals;
    return under(signals, scope).map(([, signal]) => ({
      ...signal,
      scope: signal.scope.slice(scope.length + 1),
    }));
  });
  return likelyScopes(left, right)
    .map((scopes) => pairUnder(a, b, [given[0] ?? scopes[0], given[1] ?? scopes[1]]))
    .reduce((most, pairing) => (pairing.pairs.length > most.pairs.length ? pairing : most), plain);
}
