/** Finds a contract's scope, ports, clock and reset in a dump. */
import { InputError } from "../../io/input-error.ts";
import { joinPath, type Variable } from "../../wave/read/header.ts";
import { readVcd } from "../../wave/read/reader.ts";
import { alone, type DumpSignal, findScope, groupBy, listed, signalsOf } from "../../wave/read/signals.ts";
import { mayBeControl, named, nearPort, type Surroundings, type Wanted } from "./names.ts";
import type { Terms } from "./types.ts";

/** Looking for near names in more scopes than this would be slow. */
const MAX_SCOPES_GUESSED = 200;
const STEPS_FOR_GUESSING_A_CLOCK = 2000;

function encloses(outer: string, inner: string): boolean {
  return outer === "" || inner === outer || inner.startsWith(`${outer}.`);
}

function identity({ parts }: DumpSignal): string {
  return parts.map(({ slot }) => slot).join();
}

function best<T>(items: readonly T[], score: (item: T) => number): { score: number; items: T[] } {
  const scores = items.map(score);
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  return { score: highest, items: items.filter((_, i) => scores[i] === highest) };
}

export class DumpIndex {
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

  /** The scope with most of the ports. `others` have as many, and are the same interface seen from elsewhere. */
  chooseScope(wanted: Wanted, given: string | undefined): { scope: string; others: string[] } {
    const scopes = [...this.#byScope.keys()];
    if (given !== undefined) return { scope: findScope(scopes, given, this.path), others: [] };
    const found = (scope: string): DumpSignal[] =>
      wanted.ports.flatMap((name) => this.find(scope, name) ?? []);
    const { score, items: tied } = best(scopes, (scope) => found(scope).length);
    if (score === 0) {
      const nearly = (scope: string): number => {
        const leaves = this.signalsIn(scope).map(({ leaf }) => leaf);
        return wanted.ports.filter((name) => nearPort(name, leaves)).length;
      };
      return { scope: best(scopes.slice(0, MAX_SCOPES_GUESSED), nearly).items[0] ?? "", others: [] };
    }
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

  surroundings(
    terms: Terms,
    scope: string,
    ports: readonly (DumpSignal | undefined)[],
  ): Surroundings<DumpSignal> {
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
