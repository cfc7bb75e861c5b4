/** Reads the declarations at the head of a dump. */
import { InputError } from "../../io/input-error.ts";
import { type Named, printable } from "../diagram.ts";
import { Codes } from "./codes.ts";
import { Enums } from "./enums.ts";
import { decoded, type Input } from "./input.ts";
import type { Warn } from "./source.ts";
import { femtoseconds, parseSignedTime, type Time } from "./time.ts";

export const MAX_WIDTH: number = 1 << 20;
const MAX_SCOPE_DEPTH = 1000;
/** A tool may print a line before its dump, but a file with more than this is something else. */
const MAX_STRAY_WORDS = 32;
/** The most words that are kept of one declaration. The table of an enum is the longest. */
const MAX_WORDS_KEPT = 1 << 16;
/** The types of Verilog and SystemVerilog that have a sign. */
const SIGNED = /^(integer|int|shortint|longint|byte)$/;

export interface Variable extends Named {
  readonly kind: NonNullable<Named["kind"]>;
  /** The path of its scope, with dots; "" at the top. */
  readonly scope: string;
  /** Its name within the scope, without a range or bit number. */
  readonly base: string;
  /** The bits that it declares, such as `[7:4]` or `[3]`. */
  readonly range: readonly [left: number, right: number] | undefined;
  /** The index of its value. Variables that share an identifier code share a slot. */
  readonly slot: number;
  /** The name by which GTKWave knows it. */
  readonly trace: string;
}

export interface Header {
  /** The unit of time, such as "1ns", if the file gives one. */
  readonly timescale: string | undefined;
  /** What `$timezero` adds to every time. */
  readonly timezero: Time;
  readonly variables: readonly Variable[];
  readonly codes: Codes;
}

const OPENING = /^\$(date|version|timescale|comment|scope|var|attrbegin|timezero|timezone|enddefinitions)$/;

export function joinPath(scope: string, name: string): string {
  return scope === "" ? name : `${scope}.${name}`;
}

function kindOf(type: string): Variable["kind"] {
  if (type.includes("real")) return "real";
  return type === "string" || type === "event" ? type : "bits";
}

/** Drops the backslash of an escaped name. */
function nameOf(words: readonly string[]): string {
  return decoded(words.join(" ").replace(/^\\/, "").replaceAll(" [", "["));
}

/**
 * The name by which GTKWave knows a variable. It keeps a backslash, and gives a range to every vector but integers
 * and parameters.
 */
function traceOf(words: readonly string[], type: string, width: number): string {
  const name = decoded(words.join(""));
  if (type === "integer" || type === "parameter") return name.replace(/\[\d+:\d+\]$/, "");
  if (width === 1 || kindOf(type) !== "bits") return name.replace(/\[(\d+):\1\]$/, "[$1]");
  const indexIsName = words.length === 1 && /^\\.*\[\d+\]$/.test(name);
  return name.endsWith("]") && !indexIsName
    ? name.replace(/\[(\d+)\]$/, "[$1:$1]")
    : `${name}[${width - 1}:0]`;
}

/** The width in a declaration: a count, or in extended VCD a range. */
function widthOf(size: string): number | undefined {
  const [, count, left, right] = /^(?:(\d+)|\[(\d+):(\d+)\])$/.exec(size) ?? [];
  if (left !== undefined) return Math.abs(Number(left) - Number(right)) + 1;
  return count === undefined ? undefined : Number(count);
}

interface Scope {
  readonly path: string;
  /** The path as GTKWave has it. */
  readonly trace: string;
}

/** A range that only repeats the width is no part of the name. A bit number or an array index is. */
function variableOf(
  [type, , code, ...words]: string[],
  width: number,
  within: Scope,
  codes: Codes,
): Variable {
  const [kind, reference, scope] = [kindOf(type), nameOf(words), within.path];
  const [select, left, right] = /\[ ?(-?\d{1,9}) ?(?:: ?(-?\d{1,9}) ?)?\]$/.exec(reference) ?? [];
  const span = Math.abs(Number(left) - Number(right ?? left)) + 1;
  const ranged = select !== undefined && select !== reference && (span === width || right !== undefined);
  const base = ranged ? reference.slice(0, -select.length) : reference;
  return {
    name: joinPath(scope, right === undefined ? reference : base),
    width,
    kind,
    scope,
    base,
    range: ranged && span === width ? [Number(left), Number(right ?? left)] : undefined,
    slot: codes.add(code),
    trace: joinPath(within.trace, traceOf(words, type, width)),
    signed: SIGNED.test(type),
  };
}

/** Parts of one bus, such as `data [7:4]` and `data [3:0]`, need their ranges to be told apart. */
function withDistinctNames(variables: readonly Variable[]): Variable[] {
  const ranges = new Map<string, string>();
  const split = new Set<string>();
  for (const { name, range } of variables) {
    if (!range) continue;
    if ((ranges.get(name) ?? range.join()) !== range.join()) split.add(name);
    ranges.set(name, range.join());
  }
  return variables.map((variable) =>
    variable.range && split.has(variable.name)
      ? { ...variable, name: `${variable.name}[${variable.range.join(":")}]` }
      : variable,
  );
}

class Declarations {
  timescale: string | undefined;
  timezero: Time = 0;
  readonly variables: Variable[] = [];
  readonly codes = new Codes();
  readonly #scopes: Scope[] = [];
  readonly #enums = new Enums();

  /** Takes in one declaration. `place` is the file and line, for messages. */
  take(keyword: string, words: string[], place: string, warn: Warn): void {
    const scope = this.#scopes.at(-1) ?? { path: "", trace: "" };
    if (keyword === "$upscope") this.#scopes.pop();
    else if (keyword === "$scope") {
      if (this.#scopes.length === MAX_SCOPE_DEPTH)
        throw new InputError(`${place}: scopes nest deeper than the limit of ${MAX_SCOPE_DEPTH}`);
      const name = nameOf(words.slice(1));
      const trace = joinPath(scope.trace, decoded(words.slice(1).join("")));
      this.#scopes.push(name === "" ? scope : { path: joinPath(scope.path, name), trace });
    } else if (keyword === "$comment") this.#enums.comment(words);
    else if (keyword === "$attrbegin") this.#enums.attribute(words);
    else if (keyword === "$timezero") {
      const time = parseSignedTime(words.join(""));
      if (time === undefined) throw new InputError(`${place}: expected "$timezero <number> $end"`);
      this.timezero = time;
    } else if (keyword === "$timescale") {
      const text = words.join("").toLowerCase();
      if (femtoseconds(text)) this.timescale = text.replace(/\.0*(?=\D)/, "");
      else warn(`${place}: "${printable(text)}" is no timescale; times have no unit`);
    } else if (keyword === "$var") {
      const width = widthOf(words[1] ?? "");
      if (words.length < 4 || width === undefined || words.includes("$var", 3))
        throw new InputError(`${place}: expected "$var <type> <width> <code> <name> $end"`);
      if (width > MAX_WIDTH)
        throw new InputError(`${place}: a variable is wider than the limit of ${MAX_WIDTH} bits`);
      const variable = variableOf(words, width, scope, this.codes);
      const members = this.#enums.membersOf(variable.name);
      this.variables.push(members ? { ...variable, members } : variable);
    }
  }
}

function notVcd(path: string, why: string): InputError {
  return new InputError(`${path} is not a VCD file: ${why}`);
}

/** Reads the header, and leaves `input` at the first record. Some writers leave out `$enddefinitions`. */
export async function readHeader(input: Input, warn: Warn): Promise<Header> {
  const { path } = input;
  const declared = new Declarations();
  let open: { keyword: string; words: string[]; line: number } | undefined;
  let [begun, complete, strays] = [false, false, 0];
  while (!complete) {
    const first = input.peek();
    if (first === undefined) {
      if (await input.fill()) continue;
      break;
    }
    const start = input.position;
    const word = input.word().replace(/^\xef\xbb\xbf/, "");
    if (open) {
      // An identifier code may be any word at all.
      if (word !== "$end" || (open.keyword === "$var" && open.words.length === 2)) {
        if (open.words.length < MAX_WORDS_KEPT) open.words.push(word);
        continue;
      }
      declared.take(open.keyword, open.words, `${path}:${open.line}`, warn);
      open = undefined;
    } else if (begun && /^(#\d|\$dump)/.test(word)) {
      input.position = start;
      complete = true;
    } else if (word === "$enddefinitions") complete = true;
    else if (begun ? word[0] === "$" : OPENING.test(word)) {
      if (word !== "$end") open = { keyword: word, words: [], line: input.line };
      begun = true;
    } else if (++strays > MAX_STRAY_WORDS) break;
  }

  const { timescale, timezero, variables, codes } = declared;
  if (!complete) {
    if (!begun && /\.(lxt2?|vzt|ghw)$/i.test(path))
      throw notVcd(path, "open it in GTKWave, and export it as VCD or FST");
    if (!begun)
      throw notVcd(path, strays ? "it does not start with $date, $timescale, $scope or $var" : "it is empty");
    if (strays > MAX_STRAY_WORDS) throw notVcd(path, `line ${input.line} is no declaration`);
    if (variables.length === 0) throw notVcd(path, "it ends before it declares a variable");
    warn(`${path}:${input.line}: the file is cut off among its declarations, so it has no values`);
  }
  codes.seal();
  return { timescale, timezero, variables: withDistinctNames(variables), codes };
}
