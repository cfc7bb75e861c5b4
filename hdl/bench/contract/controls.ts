/** Finds the clock and the reset among the signals of a module or of a dump. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import { listed } from "../../wave/read/signals.ts";
import type { PortMap } from "./map.ts";
import { type Candidate, named } from "./match.ts";
import type { Terms } from "./terms.ts";

/** Names in snake case, the likeliest first. */
const USUAL = {
  clock: [
    /^(i_?|a|sys_?)?(clk|clock)(_?in?)?$/,
    /(^|_)[a-z]?(clk|clock|ck)\d*(_(?!en|div|gate|sel|cnt|count)|$)/,
  ],
  reset: [
    /^(i_?|a|s|sys_?)?(n_?)?(rst|reset)(_?[nbl])?(_?in?)?$/,
    /(^|_)[a-z]?(rst|reset)[nb]?(_(?!done|req|cnt|count)|$)/,
  ],
};

function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
}

function soundsActiveLow(name: string): boolean {
  return /(^|[_.])n_?(rst|reset)|(rst|reset)_?[nbl](_?in?)?$/.test(snakeCase(name));
}

/** A contract may list its clock or reset among its ports, but no other port is taken for one. */
export function mayBeControl(terms: Terms, { leaf, width }: Candidate, isPort: boolean): boolean {
  if (width !== 1 || !isPort) return width === 1;
  const stated = [terms.clock, terms.reset].map((name) => (name || "").replace("!", "").toLowerCase());
  return (
    stated.includes(leaf.toLowerCase()) ||
    Object.values(USUAL).some(([likeliest]) => likeliest.test(snakeCase(leaf)))
  );
}

/** Where a clock and a reset may be. */
export interface Surroundings<C extends Candidate> {
  /** The signals that may be one: the scope's own, then its parent's, and so on. */
  readonly levels: readonly (readonly C[])[];
  /** Finds a name that the user gave. */
  find(name: string): C | undefined;
  /** Gives a key that is equal for two names of one wire. */
  identity(signal: C): unknown;
}

function control<C extends Candidate>(
  role: "clock" | "reset",
  given: string | undefined,
  preferred: string | undefined,
  { levels, find, identity }: Surroundings<C>,
): C | undefined {
  if (given !== undefined) {
    const signal = find(given);
    if (signal?.width === 1) return signal;
    const hint = signal
      ? ` of 1 bit`
      : didYouMean(
          given,
          levels.flat().map(({ leaf }) => leaf),
        );
    throw new InputError(`the ${role} is mapped to "${given}", but there is no such signal${hint}`);
  }
  const first = preferred === undefined ? undefined : named(levels.flat(), preferred);
  if (first) return first;
  for (const level of levels) {
    for (const usual of USUAL[role]) {
      const likely = level.filter(({ leaf }) => usual.test(snakeCase(leaf)));
      if (likely.length === 0) continue;
      if (new Set(likely.map(identity)).size === 1) return likely[0];
      const names = likely.map(({ leaf }) => leaf);
      throw new InputError(
        `the ${role} may be ${listed(names, "or")}; say which, as in --map ${role}=${names[0]} or { map: { ${role}: "${names[0]}" } }`,
      );
    }
  }
  return undefined;
}

export function findClock<C extends Candidate>(
  terms: Terms,
  map: PortMap,
  around: Surroundings<C>,
): C | undefined {
  return control("clock", map.clock, terms.clock, around);
}

export interface Reset<C> {
  readonly signal: C;
  readonly activeLow: boolean;
}

export function findReset<C extends Candidate>(
  terms: Terms,
  map: PortMap,
  around: Surroundings<C>,
): Reset<C> | undefined {
  const stated = map.reset ?? terms.reset;
  if (stated === "none" || stated === false) return undefined;
  const name = stated?.replace(/^!/, "");
  const signal = control("reset", map.reset && name, name, around);
  if (!signal) return undefined;
  const asStated = map.reset !== undefined || signal.leaf.toLowerCase() === name?.toLowerCase();
  return { signal, activeLow: (asStated && stated !== name) || soundsActiveLow(signal.leaf) };
}

export function resetName(reset: Reset<Candidate> | undefined): string | undefined {
  return reset && `${reset.activeLow ? "!" : ""}${reset.signal.leaf}`;
}
