/** Reads a signal's name as words, so that `Dispatch_RsDataValid` and `dispatch_rs_data_vld` are the same. */
import { distance } from "fastest-levenshtein";
import type { Naming } from "./terms.ts";

/** The abbreviations that designers use for any kind of hardware. */
const ABBREVIATIONS: Readonly<Record<string, readonly string[]>> = {
  addr: ["address", "adr"],
  count: ["cnt"],
  data: ["dat"],
  en: ["enable", "ena"],
  imm: ["immediate"],
  instruction: ["inst", "instr", "insn"],
  integer: ["int"],
  ready: ["rdy"],
  reg: ["register"],
  request: ["req"],
  response: ["resp", "rsp"],
  select: ["sel"],
  valid: ["vld"],
  write: ["wr"],
};

/** In a shorter word, one wrong letter may well make another word. */
const SHORTEST_MISSPELT = 7;

/** Cuts a name into pieces: `aB_c4` gives a, b, c and 4. */
function pieces(name: string): string[] {
  return name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|[^\W_]+/g)?.map((piece) => piece.toLowerCase()) ?? [];
}

/** One letter is wrong, missing or extra, or two neighbours have changed places. */
export function isSlip(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  if (distance(a, b) === 1) return true;
  const at = [...a].findIndex((letter, i) => letter !== b[i]);
  return at >= 0 && b === a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2);
}

/** The words of one contract's ports. */
export class Vocabulary {
  /** Each spelling, and the words that it stands for. */
  readonly #meanings = new Map<string, readonly string[]>();
  readonly #fillers: ReadonlySet<string>;
  readonly #cache = new Map<string, readonly string[]>();

  constructor(names: readonly string[], { synonyms = {}, fillers = [] }: Naming) {
    this.#fillers = new Set(fillers);
    for (const [meaning, spellings] of [...Object.entries(ABBREVIATIONS), ...Object.entries(synonyms)]) {
      const words = meaning.split("_");
      for (const word of words) if (!this.#meanings.has(word)) this.#meanings.set(word, [word]);
      for (const spelling of spellings) this.#meanings.set(spelling, words);
    }
    for (const word of [...fillers, ...names.flatMap(pieces)])
      if (!this.#meanings.has(word)) this.#meanings.set(word, [word]);
  }

  /** In their usual spelling. A piece that is none of the contract's words stays as it is. */
  words(name: string): readonly string[] {
    let words = this.#cache.get(name);
    if (!words) {
      words = pieces(name).flatMap((piece) => this.#split(piece) ?? this.#corrected(piece) ?? [piece]);
      this.#cache.set(name, words);
    }
    return words;
  }

  knows(word: string): boolean {
    return this.#meanings.has(word);
  }

  withoutFillers(words: readonly string[]): string[] {
    return words.filter((word) => !this.#fillers.has(word));
  }

  /** Cuts words that were run together, such as `rsaddr`, trying the longest first word first. */
  #split(piece: string): readonly string[] | undefined {
    if (piece === "") return [];
    for (let end = piece.length; end > 0; end--) {
      const first = this.#meanings.get(piece.slice(0, end));
      const rest = first && this.#split(piece.slice(end));
      if (rest) return [...first, ...rest];
    }
    return undefined;
  }

  #corrected(piece: string): readonly string[] | undefined {
    if (piece.length < SHORTEST_MISSPELT) return undefined;
    // A letter more at the end is a suffix, as in `requestn`, and no slip.
    const near = [...this.#meanings.keys()].filter(
      (word) => word.length >= SHORTEST_MISSPELT && isSlip(piece, word) && !piece.startsWith(word),
    );
    return near.length === 1 ? this.#meanings.get(near[0]) : undefined;
  }
}
