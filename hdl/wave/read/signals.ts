/** A dump's signals as their designer thinks of them: a bus that was dumped bit by bit is one again. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import { joinPath, type Variable } from "./header.ts";
import type { Values } from "./values.ts";

export interface DumpSignal
  extends Pick<Variable, "name" | "width" | "kind" | "scope" | "signed" | "members"> {
  /** Its name within the scope. */
  readonly leaf: string;
  /** The variables that make it up, the most significant first. */
  readonly parts: readonly Variable[];
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function alone(variable: Variable): DumpSignal {
  const { name, width, kind, scope, signed, members } = variable;
  return {
    name,
    width,
    kind,
    scope,
    signed,
    members,
    leaf: name.slice(scope ? scope.length + 1 : 0),
    parts: [variable],
  };
}

/** Whether the most significant bit has the lowest number. */
export function ascends(parts: readonly Variable[]): boolean {
  const [first, last] = [parts[0].range, parts[parts.length - 1].range];
  return first !== undefined && last !== undefined && first[0] < last[1];
}

/**
 * The bus that the variables make up, if their bits neither overlap nor leave a gap. Simulators dump a bus from its
 * most significant bit on, so single bits in ascending order are those of a `[0:3]`.
 */
function joined(variables: readonly Variable[]): DumpSignal | undefined {
  if (variables.length < 2 || variables.some(({ range, kind }) => !range || kind !== "bits"))
    return undefined;
  const top = ({ range = [0, 0] }: Variable): number => Math.max(...range);
  const parts = variables.toSorted((a, b) => top(b) - top(a));
  if (parts.some((part, i) => i > 0 && top(part) !== top(parts[i - 1]) - parts[i - 1].width))
    return undefined;
  const wide = parts.find(({ width }) => width > 1);
  if (wide ? ascends([wide]) : parts.every((part, i) => part === variables[parts.length - 1 - i]))
    parts.reverse();
  const { scope, base } = parts[0];
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  return { name: joinPath(scope, base), width, kind: "bits", scope, leaf: base, parts };
}

export function signalsOf(variables: readonly Variable[]): DumpSignal[] {
  const groups = groupBy(variables, ({ scope, base }) => `${scope}\n${base}`);
  return [...groups.values()].flatMap((group) => joined(group) ?? group.map(alone));
}

export function textOf({ parts }: DumpSignal, values: Values): string {
  return parts.length === 1 ? values.text(parts[0]) : parts.map((part) => values.text(part)).join("");
}

/** Whether `path` is the end of a dotted name, or all of it. Both are in one case. */
export function endsWithPath(name: string, path: string): boolean {
  return name === path || name.endsWith(`.${path}`);
}

/** Matches a pattern with `*` for any text and `?` for any character. It never backtracks further than the last star. */
function globMatches(pattern: string, text: string): boolean {
  let [p, t, star, resume] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === "*") [star, resume] = [p++, t];
    else if (pattern[p] === "?" || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star < 0) return false;
    else [p, t] = [star + 1, ++resume];
  }
  return /^\**$/.test(pattern.slice(p));
}

/** The signals that a full name picks, or else the end of a name, or else a scope. Case counts only to break a tie. */
function matching(signals: readonly DumpSignal[], pattern: string): DumpSignal[] {
  const exact = signals.filter(({ name }) => name === pattern);
  if (exact.length > 0) return exact;
  const lower = pattern.toLowerCase();
  const fits = (name: string): boolean => globMatches(`*.${lower}`, `.${name.toLowerCase()}`);
  const named = signals.filter(({ name }) => fits(name));
  return named.length > 0 ? named : signals.filter(({ scope }) => fits(scope));
}

/** The signals that each pattern picks; without patterns, one list of them all. */
export function matchesOf(
  variables: readonly Variable[],
  patterns: readonly string[],
  path: string,
): DumpSignal[][] {
  const signals = signalsOf(variables);
  if (patterns.length === 0) return [signals];
  const bits = signals.flatMap(({ parts }) => (parts.length > 1 ? parts.map(alone) : []));
  return patterns.map((pattern) => {
    const whole = matching(signals, pattern);
    const found = whole.length > 0 ? whole : matching(bits, pattern);
    if (found.length > 0) return found;
    // GTKWave shows a vector with its range.
    const [, bare, high, low] = /^(.+)\[(\d+):(\d+)\]$/.exec(pattern) ?? [];
    const ranged = bare
      ? matching(signals, bare).filter(({ width }) => width === Math.abs(+high - +low) + 1)
      : [];
    if (ranged.length > 0) return ranged;
    const names = signals.map(({ name, leaf }) => (pattern.includes(".") ? name : leaf));
    throw new InputError(`${path} has no signal "${pattern}"${didYouMean(pattern, names)}`);
  });
}

/** The signals that the patterns pick, in the patterns' order; without patterns, all of them. */
export function selectSignals(
  variables: readonly Variable[],
  patterns: readonly string[],
  path: string,
): DumpSignal[] {
  return [...new Set(matchesOf(variables, patterns, path).flat())];
}

/** Of the names that a dump gives to one value, keeps the nearest to the top, with any enum names that they have. */
export function withoutAliases(signals: readonly DumpSignal[]): DumpSignal[] {
  const depth = ({ scope }: DumpSignal): number => (scope === "" ? 0 : scope.split(".").length);
  const values = groupBy(
    signals,
    ({ parts, width, kind }) => `${parts.map(({ slot }) => slot)} ${width} ${kind}`,
  );
  const kept = new Map(
    [...values.values()].map((aliases) => [
      aliases.reduce((best, alias) => (depth(alias) < depth(best) ? alias : best)),
      aliases.find(({ members }) => members)?.members,
    ]),
  );
  return signals
    .filter((signal) => kept.has(signal))
    .map((signal) =>
      signal.members || !kept.get(signal) ? signal : { ...signal, members: kept.get(signal) },
    );
}

/** The scope with that path, or the only one whose path ends so. */
export function findScope(scopes: Iterable<string>, wanted: string, path: string): string {
  const all = new Set<string>();
  for (const scope of scopes) {
    for (
      let end = scope.length;
      end > 0 && !all.has(scope.slice(0, end));
      end = scope.lastIndexOf(".", end - 1)
    )
      all.add(scope.slice(0, end));
  }
  const dotted = wanted.replaceAll("/", ".").replace(/^\./, "");
  if (all.has(wanted) || all.has(dotted)) return all.has(wanted) ? wanted : dotted;
  const lower = dotted.toLowerCase();
  const whole = [...all].filter((scope) => scope.toLowerCase() === lower);
  const found =
    whole.length > 0 ? whole : [...all].filter((scope) => endsWithPath(scope.toLowerCase(), lower));
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new InputError(`in ${path}, the scope "${wanted}" may be ${listed(found, "or")}`);
  const names = [...all].flatMap((scope) => [scope, scope.slice(scope.lastIndexOf(".") + 1)]);
  const hint = didYouMean(dotted, names) || (all.size > 0 ? `; it has ${listed([...all].sort())}` : "");
  throw new InputError(`${path} has no scope "${wanted}"${hint}`);
}

/** The first few names, as a phrase. */
export function listed(names: readonly string[], conjunction = "and"): string {
  const shown = names.length > 8 ? [...names.slice(0, 6), `${names.length - 6} more`] : names;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}
