/** Finds a contract's scope, ports, clock and reset in a dump. */
import { InputError } from "../../io/input-error.ts";
import { type Header, joinPath, type Variable } from "../../wave/read/header.ts";
import { readVcd } from "../../wave/read/reader.ts";
import { alone, type DumpSignal, findScope, groupBy, listed, signalsOf } from "../../wave/read/signals.ts";
import { Binder, type Binding, type Signals } from "./bind.ts";
import type { Connection } from "./connection.ts";
import { mayBeControl, type Surroundings } from "./controls.ts";
import { noSuchPort, type PortMap } from "./map.ts";
import { named } from "./match.ts";
import type { Terms } from "./terms.ts";
import type { CheckOptions } from "./types.ts";

/** Comparing names word by word in more scopes than this would be slow. */
const MAX_SCOPES_GUESSED = 200;
const STEPS_FOR_GUESSING_A_CLOCK = 2000;

function encloses(outer: string, inner: string): boolean {
  return outer === "" || inner === outer || inner.startsWith(`${outer}.`);
}

function identity({ parts }: DumpSignal): string {
  return parts.map(({ slot }) => slot).join();
}

function signalsUsed(connections: readonly (Connection<DumpSignal> | undefined)[]): DumpSignal[] {
  return connections.flatMap((connection) => connection?.taps.map(({ signal }) => signal) ?? []);
}

function innermostOf(scopes: readonly string[]): string[] {
  return scopes.filter((outer) => !scopes.some((inner) => inner !== outer && encloses(outer, inner)));
}

function best<T>(items: readonly T[], score: (item: T) => number): { score: number; items: T[] } {
  const scores = items.map(score);
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  return { score: highest, items: items.filter((_, i) => scores[i] === highest) };
}

class DumpIndex {
  readonly #byScope: Map<string, DumpSignal[]>;
  readonly #byName: Map<string, DumpSignal[]>;

  constructor(
    readonly path: string,
    variables: readonly Variable[],
  ) {
    const signals = signalsOf(variables).filter(({ kind }) => kind === "bits");
    const bits = signals.flatMap(({ parts }) => (parts.length > 1 ? parts.map(alone) : []));
    // A bus of one bit may be dumped as `valid [0]`.
    const unnumbered = signals.flatMap((signal) => {
      const [{ base, scope, range }, another] = signal.parts;
      const single = range && !another && signal.leaf !== base;
      return single ? [{ ...signal, leaf: base, name: joinPath(scope, base) }] : [];
    });
    this.#byScope = groupBy(signals, ({ scope }) => scope);
    this.#byName = groupBy([...signals, ...bits, ...unnumbered], ({ name }) => name.toLowerCase());
  }

  signalsIn(scope: string): readonly DumpSignal[] {
    return this.#byScope.get(scope) ?? [];
  }

  /** A name within the scope, or a whole path. */
  find(scope: string, name: string): DumpSignal | undefined {
    const at = (path: string): DumpSignal | undefined => {
      const alike = this.#byName.get(path.toLowerCase()) ?? [];
      return named(alike, name) ?? alike[0];
    };
    return at(joinPath(scope, name)) ?? (name.includes(".") ? at(name) : undefined);
  }

  /** Gives one scope's signals in the form that a `Binder` searches. */
  view(scope: string): Signals<DumpSignal> {
    return {
      all: this.signalsIn(scope),
      find: (name) => this.find(scope, name),
      identity,
      range: ({ parts }) => (parts.length === 1 ? parts[0].range : undefined),
    };
  }

  /** The scope with most of the ports. `others` have as many, and are the same interface seen from elsewhere. */
  chooseScope(binder: Binder, given: string | undefined): { scope: string; others: string[] } {
    const all = [...this.#byScope.keys()];
    if (given !== undefined) return { scope: findScope(all, given, this.path), others: [] };
    const exact = new Map(
      all.map((scope) => [scope, signalsUsed(binder.connect(this.view(scope), true)).length]),
    );
    const countExact = (scope: string): number => exact.get(scope) ?? 0;
    const scopes = all.sort((a, b) => countExact(b) - countExact(a)).slice(0, MAX_SCOPES_GUESSED);
    const connections = new Map(scopes.map((scope) => [scope, binder.connect(this.view(scope))]));
    const found = (scope: string): DumpSignal[] => signalsUsed(connections.get(scope) ?? []);
    if (scopes.every((scope) => found(scope).length === 0)) {
      const nearly = (scope: string): number => binder.countSuggestions(this.signalsIn(scope));
      return { scope: best(scopes, nearly).items[0] ?? "", others: [] };
    }
    const complete = best(scopes, (scope) => binder.countRequired(connections.get(scope) ?? [])).items;
    const byExactNames = complete.filter((scope) => countExact(scope) === found(scope).length);
    // Names that only mean the same are also found around a unit. But there they are among many more signals.
    const tied =
      byExactNames.length > 0
        ? best(byExactNames, countExact).items
        : best(innermostOf(complete), (scope) => 1 / this.signalsIn(scope).length).items;
    const byDepth = tied.toSorted((a, b) => a.length - b.length);
    const [outermost, innermost] = [byDepth[0], byDepth[byDepth.length - 1]];
    const wires = new Set(tied.map((scope) => found(scope).map(identity).join(" ")));
    // A testbench has its instance's names too; the instance is what is meant. Between two instances, the wires are.
    let scope = outermost;
    if (tied.every((outer) => encloses(outer, innermost))) scope = innermost;
    else if (wires.size > 1 && !tied.every((inner) => encloses(outermost, inner)))
      throw new InputError(
        `in ${this.path}, ${listed(tied)} have the contract's ports; choose one with --scope`,
      );
    return { scope, others: tied.filter((other) => !encloses(other, scope)) };
  }

  surroundings(terms: Terms, scope: string, ports: readonly DumpSignal[]): Surroundings<DumpSignal> {
    const outward = [...this.#byScope.keys()].filter((outer) => encloses(outer, scope));
    const levels = outward
      .sort((a, b) => b.length - a.length)
      .map((outer) =>
        this.signalsIn(outer).filter((signal) => mayBeControl(terms, signal, ports.includes(signal))),
      );
    const find = (name: string): DumpSignal | undefined =>
      [scope, ...outward].map((outer) => this.find(outer, name)).find(Boolean);
    return { levels, find, identity };
  }
}

export interface BoundDump {
  readonly binding: Binding<DumpSignal>;
  readonly scope: string;
  /** Scopes that have the same ports. */
  readonly others: readonly string[];
  readonly around: Surroundings<DumpSignal>;
}

export function bindDump(
  terms: Terms,
  path: string,
  { variables }: Header,
  map: PortMap,
  options: CheckOptions,
): BoundDump {
  const index = new DumpIndex(path, variables);
  const binder = new Binder(terms, map, options.flipped);
  const { scope, others } = index.chooseScope(binder, options.scope);
  // One map serves a design and its dump, so it may tie an input that the dump shows anyway.
  for (const name of map.ties.keys()) if (!index.find(scope, name)) throw noSuchPort(terms, name);
  const binding = binder.bind(index.view(scope));
  return {
    binding,
    scope,
    others,
    around: index.surroundings(terms, scope, signalsUsed(binding.connections)),
  };
}

/** The signal that changes most often near the start of the file, provided that it does so at a steady pace. */
export function steadiestSignal(
  path: string,
  candidates: readonly DumpSignal[],
): Promise<DumpSignal | undefined> {
  return readVcd(
    path,
    () => {},
    async (reader) => {
      reader.watch(candidates.map(({ parts }) => parts[0]));
      const seen = candidates.map((signal) => ({ signal, level: -1, rises: [] as number[] }));
      let steps = 0;
      do {
        for (; steps < STEPS_FOR_GUESSING_A_CLOCK && reader.step(); steps++) {
          for (const one of seen) {
            const level = reader.values.number(one.signal.parts[0]);
            if (level === 1 && one.level === 0) one.rises.push(Number(reader.time));
            one.level = level;
          }
        }
      } while (steps < STEPS_FOR_GUESSING_A_CLOCK && (await reader.fill()));
      const rises = best(seen, (one) => one.rises.length).items[0]?.rises ?? [];
      const periods = rises.slice(2).map((time, i) => time - rises[i + 1]);
      const steady =
        periods.length > 1 && periods.every((period) => Math.abs(period / periods[0] - 1) < 0.01);
      return steady ? seen.find((one) => one.rises === rises)?.signal : undefined;
    },
  );
}
