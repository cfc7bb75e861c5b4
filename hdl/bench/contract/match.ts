/** Finds the signal that means a port although it has another name, and suggests one where that is not certain. */
import type { Naming } from "./terms.ts";
import { isSlip, Vocabulary } from "./words.ts";

export interface Candidate {
  /** The signal's name within its scope. */
  readonly leaf: string;
  readonly width: number;
  /** Undefined in a dump, which records no directions. */
  readonly direction?: "input" | "output";
}

/** A port that is being looked for. */
export interface Sought {
  /** The port's own name, and then its aliases. */
  readonly names: readonly string[];
  readonly direction: "input" | "output";
  readonly width: number;
  readonly widest: number;
}

/** The marks of direction in names such as `i_valid`, `valid_i` and `valid_in`. A leading `in_` or `out_` more often names one of two interfaces. */
const DIRECTION_MARKS = { input: /^io?_|_in?$/i, output: /^i?o_|_o(ut)?$/i };

/** Words that make another signal of a name: its inverse, or its value in another cycle. */
const MODIFIERS = new Set("n b l not next nxt prev last old saved r q d ff tmp temp".split(" "));

/** Finds the signal with this name. Letter case counts only to break a tie. */
export function named<C extends Candidate>(candidates: readonly C[], name: string): C | undefined {
  const lower = name.toLowerCase();
  return (
    candidates.find(({ leaf }) => leaf === name) ??
    candidates.find(({ leaf }) => leaf.toLowerCase() === lower)
  );
}

function fits({ width, direction }: Candidate, port: Sought): boolean {
  return width >= port.width && width <= port.widest && (direction ?? port.direction) === port.direction;
}

/** Reduces a name to a key. Two names with one key are taken to mean the same. */
type Likeness = (name: string) => string;

export class Matcher {
  readonly #vocabulary: Vocabulary;
  /** The ways to compare two names, the strictest first. */
  readonly #likenesses: readonly Likeness[];

  constructor(ports: readonly Sought[], naming: Naming = {}) {
    const vocabulary = new Vocabulary(
      ports.flatMap(({ names }) => names),
      naming,
    );
    const inAnyOrder = (words: readonly string[]): string => words.toSorted().join(" ");
    const likenesses: Likeness[] = [
      (name) => name.toLowerCase().replaceAll("_", ""),
      (name) => inAnyOrder(vocabulary.words(name)),
      (name) => inAnyOrder(vocabulary.withoutFillers(vocabulary.words(name))),
    ];
    this.#vocabulary = vocabulary;
    this.#likenesses = likenesses.map((likeness) => {
      const keys = new Map<string, string>();
      return (name) => keys.get(name) ?? (keys.set(name, likeness(name)).get(name) as string);
    });
  }

  /**
   * Pairs ports with signals, by the strictest likeness first. A port that two different wires fit equally well, or
   * whose wire fits another port as well, stays unmatched.
   */
  match<C extends Candidate>(
    ports: readonly Sought[],
    signals: readonly C[],
    identity: (signal: C) => unknown,
  ): Map<Sought, C> {
    const matched = new Map<Sought, C>();
    let [open, free] = [ports, signals];
    for (const likeness of this.#likenesses) {
      const claims = open.map((port) => {
        const keys = port.names.map(likeness);
        const mark = DIRECTION_MARKS[port.direction];
        const fitting = free.filter((signal) => fits(signal, port));
        const alike = fitting.filter(({ leaf }) => keys.includes(likeness(leaf)));
        const marked = fitting.filter(
          ({ leaf }) => mark.test(leaf) && keys.includes(likeness(leaf.replace(mark, ""))),
        );
        // A dump has a unit's inner signals too. There, a mark of direction shows which one is the port.
        return marked.length > 0 && (alike.length === 0 || !marked[0].direction) ? marked : alike;
      });
      for (const [i, claimed] of claims.entries()) {
        const contested = claims.some((other, j) => j !== i && other.includes(claimed[0]));
        if (!contested && new Set(claimed.map(identity)).size === 1) matched.set(open[i], claimed[0]);
      }
      open = open.filter((_, i) => claims[i].length === 0);
      free = free.filter((signal) => !claims.some((claimed) => claimed.includes(signal)));
    }
    for (const [port, signal] of matched) {
      if (!this.#mayBeInner(signal)) continue;
      const others = this.suggest(port, free).filter((other) => identity(other) !== identity(signal));
      if (others.some((other) => fits(other, port))) matched.delete(port);
    }
    return matched;
  }

  /** In a dump, a name of one word, such as `jump` or `imm`, is as likely a wire of the decoder as a port. */
  #mayBeInner({ leaf, direction }: Candidate): boolean {
    return direction === undefined && this.#vocabulary.words(leaf).length === 1;
  }

  /**
   * The signals that may be the port: each has all of its words, perhaps misspelt, and no word that belongs to
   * another port. So `rt_data` is never offered for `rs_data`, near as the two are in spelling.
   */
  suggest<C extends Candidate>(port: Sought, signals: readonly C[]): C[] {
    const vocabulary = this.#vocabulary;
    const wordsOf = (name: string): string[] => vocabulary.withoutFillers(vocabulary.words(name));
    const covers = (leaf: string, name: string): boolean => {
      const spare = wordsOf(leaf);
      for (const word of wordsOf(name)) {
        const misspelt = (other: string): boolean =>
          word.length > 3 && !vocabulary.knows(other) && isSlip(word, other);
        const at = spare.includes(word) ? spare.indexOf(word) : spare.findIndex(misspelt);
        if (at < 0) return false;
        spare.splice(at, 1);
      }
      // A last `_b` marks an inverse, unless there is an `_a` too.
      const isSecond = /_b$/i.test(leaf) && named(signals, `${leaf.slice(0, -1)}a`) !== undefined;
      return !spare.some(
        (word) => vocabulary.knows(word) || (MODIFIERS.has(word) && !(word === "b" && isSecond)),
      );
    };
    const sameKind = ({ width, direction }: C): boolean =>
      (direction ?? port.direction) === port.direction && (width === 1) === (port.width === 1);
    return signals.filter(
      (signal) => sameKind(signal) && port.names.some((name) => covers(signal.leaf, name)),
    );
  }
}
