/** Matches a contract's ports, clock and reset to the signals of a module or of a dump. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean, nearestName } from "../../io/near-names.ts";
import { plural } from "../../lang/operand.ts";
import { listed } from "../../wave/read/signals.ts";
import type { PortProblem } from "./report.ts";
import type { BindOptions, Terms } from "./types.ts";

export interface Candidate {
  readonly leaf: string;
  readonly width: number;
  /** A dump does not say. */
  readonly direction?: "input" | "output";
}

/** The names to look for, after `map`. */
export interface Wanted {
  /** In the order of the contract's ports. */
  readonly ports: readonly string[];
  /** The ports that `map` names one by one. Those must be there, optional or not. */
  readonly insisted: ReadonlySet<string>;
  readonly clock?: string;
  readonly reset?: string;
}

export function wantedNames(terms: Terms, map: BindOptions["map"] = {}): Wanted {
  const ports = terms.ports.map(({ name }) => name);
  const keys = new Map<string, string>([
    ...["clock", "clk", terms.clock || "clock"].map((key) => [key.toLowerCase(), "<clock>"] as const),
    ...["reset", "rst", terms.reset || "reset"].map(
      (key) => [key.replace("!", "").toLowerCase(), "<reset>"] as const,
    ),
    ...["*", ...ports].map((key) => [key.toLowerCase(), key] as const),
  ]);
  const given = new Map<string, string>();
  for (const [key, name] of Object.entries(map)) {
    const meant = ports.includes(key) ? key : keys.get(key.toLowerCase());
    if (meant === undefined) {
      const hint = didYouMean(key, keys.keys()) || "; write the contract's name first, as in port=signal";
      throw new InputError(`cannot map "${key}": ${terms.name} has no such port${hint}`);
    }
    given.set(meant, name);
  }
  const pattern = given.get("*") ?? "*";
  if (!pattern.includes("*")) throw new InputError(`map "*" to a name with a * in it, such as "in_*"`);
  return {
    ports: ports.map((port) => given.get(port) ?? pattern.split("*").join(port)),
    insisted: new Set(given.keys()),
    clock: given.get("<clock>"),
    reset: given.get("<reset>"),
  };
}

/** Letter case counts only to break a tie. */
export function named<C extends Candidate>(candidates: readonly C[], name: string): C | undefined {
  const lower = name.toLowerCase();
  return (
    candidates.find(({ leaf }) => leaf === name) ??
    candidates.find(({ leaf }) => leaf.toLowerCase() === lower)
  );
}

/** A slip of the fingers, or the same name with something before or after it. */
export function nearPort(name: string, others: readonly string[]): string | undefined {
  const lower = name.toLowerCase();
  return (
    nearestName(name, others) ?? others.find((other) => `_${other.toLowerCase()}_`.includes(`_${lower}_`))
  );
}

/** `found` has the signal for each port, and `others` the names to suggest. */
export function portProblems(
  terms: Terms,
  wanted: Wanted,
  found: readonly (Candidate | undefined)[],
  others: readonly string[],
  flipped = false,
): PortProblem[] {
  const spare = others.filter((leaf) => !found.some((signal) => signal?.leaf === leaf));
  const directions = terms.ports.map(({ direction }) =>
    flipped === (direction === "input") ? "output" : "input",
  );
  const allReversed = found.every((signal, i) => !signal || signal.direction !== directions[i]);
  const otherEnd = allReversed && !flipped ? "; for the other end of the interface, use flipped" : "";
  return terms.ports.flatMap(({ name: port, width, optional }, i): PortProblem[] => {
    const direction = directions[i];
    const signal = found[i];
    const title = wanted.ports[i] === port ? port : `${wanted.ports[i]} (for ${port})`;
    if (!signal) {
      if (optional && !wanted.insisted.has(port)) return [];
      const suggestion = nearPort(wanted.ports[i], spare);
      const hint =
        suggestion === undefined ? "" : `; did you mean "${suggestion}"? Then map ${port}=${suggestion}`;
      const message = `${title} is missing (an ${direction} of ${plural(width, "bit")})${hint}`;
      return [{ port, problem: "missing", message, suggestion }];
    }
    const problems: PortProblem[] = [];
    if (signal.direction && signal.direction !== direction)
      problems.push({
        port,
        problem: "direction",
        message: `${title} is an ${signal.direction}, but must be an ${direction}${otherEnd}`,
      });
    if (signal.width !== width)
      problems.push({
        port,
        problem: "width",
        message: `${title} has ${plural(signal.width, "bit")}, but must have ${width}`,
      });
    return problems;
  });
}

/** Names in snake case, the surest first. */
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

export function soundsActiveLow(name: string): boolean {
  return /(^|[_.])n_?(rst|reset)|(rst|reset)_?[nbl](_?in?)?$/.test(snakeCase(name));
}

/** A contract may list its clock or reset among its ports, but no other port is taken for one. */
export function mayBeControl(terms: Terms, { leaf, width }: Candidate, isPort: boolean): boolean {
  if (width !== 1 || !isPort) return width === 1;
  const spoken = [terms.clock, terms.reset].map((name) => (name || "").replace("!", "").toLowerCase());
  return (
    spoken.includes(leaf.toLowerCase()) ||
    Object.values(USUAL).some(([surest]) => surest.test(snakeCase(leaf)))
  );
}

/** Where a clock and a reset may be. */
export interface Surroundings<C extends Candidate> {
  /** The signals that may be one: the scope's own, then its parent's, and so on. */
  readonly levels: readonly (readonly C[])[];
  /** Finds a name that the user gave. */
  find(name: string): C | undefined;
  /** Equal for two names of one wire. */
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
  wanted: Wanted,
  around: Surroundings<C>,
): C | undefined {
  return control("clock", wanted.clock, terms.clock, around);
}

export interface Reset<C> {
  readonly signal: C;
  readonly activeLow: boolean;
}

export function findReset<C extends Candidate>(
  terms: Terms,
  wanted: Wanted,
  around: Surroundings<C>,
): Reset<C> | undefined {
  const spoken = wanted.reset ?? terms.reset;
  if (spoken === "none" || spoken === false) return undefined;
  const name = spoken?.replace(/^!/, "");
  const signal = control("reset", wanted.reset && name, name, around);
  if (!signal) return undefined;
  const asSpoken = wanted.reset !== undefined || signal.leaf.toLowerCase() === name?.toLowerCase();
  return { signal, activeLow: (asSpoken && spoken !== name) || soundsActiveLow(signal.leaf) };
}

export function resetName(reset: Reset<Candidate> | undefined): string | undefined {
  return reset && `${reset.activeLow ? "!" : ""}${reset.signal.leaf}`;
}
