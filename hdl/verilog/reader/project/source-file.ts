/** What one Verilog file declares and mentions. Both sides of an `ifdef count, since only a tool decides between them. */
import { InputError } from "../../../io/input-error.ts";
import { readText } from "../../../io/text.ts";
import { nameOf, type Token, tokenize } from "./tokens.ts";

/** A module, or anything else that is declared at the top level under a name. */
export interface Unit {
  readonly name: string;
  readonly file: SourceFile;
  /** A module, as against a package, an interface or a primitive. */
  readonly isModule: boolean;
  hasPorts: boolean;
  /** The words in it that stand where the name of another unit could. */
  readonly uses: Set<string>;
  /** The indices of the unit's first and last token. */
  readonly first: number;
  last: number;
}

/** A timescale's unit and precision, as powers of ten in seconds. */
export interface TimeUnits {
  readonly unit: number;
  readonly precision: number;
}

const UNIT_KEYWORD = /^(module|macromodule|package|interface|primitive)$/;
const UNIT_END = /^end(module|package|interface|primitive)$/;
const PREFIXES = ["s", "ms", "us", "ns", "ps", "fs"];

/** What word processors and slides put in place of the characters that Verilog needs. */
const LOOKALIKES: readonly (readonly [string, string, string])[] = [
  ["‘’‚′´", "a curly quote", "'"],
  ["“”„″", "a curly double quote", '"'],
  ["–—−‐‑", "a typographic dash", "-"],
  ["\u00a0\u3000", "a special space", "space"],
  ["；", "a full-width semicolon", ";"],
  ["，", "a full-width comma", ","],
];

export class SourceFile {
  readonly text: string;
  readonly comments: readonly Token[];
  /** The file's tokens, without the comments. */
  readonly tokens: readonly Token[];
  readonly units: Unit[] = [];
  /** The file that each `include names, by the string's token. The project fills it in. */
  readonly includes = new Map<Token, SourceFile>();
  readonly definedMacros = new Set<string>();
  readonly usedMacros = new Set<string>();
  readonly testedMacros = new Set<string>();
  /** The words before `::`. */
  readonly packages = new Set<string>();
  /** Like a unit's, for the text outside all units, which an `include may put inside one. */
  readonly uses = new Set<string>();
  timeUnits: TimeUnits | undefined;

  /** `path` is as the user wrote it, where they did. */
  constructor(readonly path: string) {
    this.text = readText(path);
    const all = tokenize(this.text);
    this.comments = all.filter(({ kind }) => kind === "comment");
    this.tokens = all.filter(({ kind }) => kind !== "comment");
    let unit: Unit | undefined;
    for (const [at, token] of this.tokens.entries()) {
      if (token.kind === "directive") this.#noteDirective(at);
      if (token.kind !== "name") continue;
      if (UNIT_KEYWORD.test(token.text) && !(unit && token.text === "interface")) unit = this.#openUnit(at);
      else if (unit && UNIT_END.test(token.text)) [unit.last, unit] = [at, undefined];
      else if (this.#mayNameUnit(at)) (unit ?? this).uses.add(nameOf(token));
      if (this.#textAt(at + 1) === "::") this.packages.add(nameOf(token));
    }
  }

  /** The string tokens that follow `include. */
  includeNames(): Token[] {
    return this.tokens.filter(({ kind }, at) => kind === "string" && this.#textAt(at - 1) === "`include");
  }

  /** No tool takes these, and none says what they are. Text under an `ifdef is left to the tools. */
  refuseLookalikes(): void {
    let depth = 0;
    for (const { kind, text, line, offset } of this.tokens) {
      if (kind === "directive") depth += /^`ifn?def$/.test(text) ? 1 : text === "`endif" ? -1 : 0;
      if (depth === 0 && kind === "symbol") this.#refuseLookalike(text, line, offset);
    }
  }

  /** Names a curly quote or the like, if there is one on a line that a tool has refused. */
  refuseLookalikesOn(refused: number): void {
    for (const { kind, text, line, offset } of this.tokens)
      if (line === refused && kind === "symbol") this.#refuseLookalike(text, line, offset);
  }

  #refuseLookalike(character: string, line: number, offset: number): void {
    const code = character.codePointAt(0) as number;
    if (code < 128) return;
    const [, name = "a character that Verilog does not have", plain] =
      LOOKALIKES.find(([characters]) => characters.includes(character)) ?? [];
    const column = offset - this.text.lastIndexOf("\n", offset);
    const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    // Slides turn the backtick of `define into a quote too.
    const isBacktick =
      plain === "'" &&
      /^(?![sS]?[bodhBODH][\da-fA-FxXzZ?_ ]*(?!\w))[A-Za-z]/.test(this.text.slice(offset + 1, offset + 80));
    const advice = isBacktick
      ? "type a backtick (`) in its place"
      : plain
        ? `type a plain ${plain} in its place`
        : "remove it";
    throw new InputError(`${this.path}:${line}:${column}: ${character} (${number}) is ${name}; ${advice}`);
  }

  #textAt(at: number): string {
    return this.tokens[at]?.text ?? "";
  }

  #noteDirective(at: number): void {
    const [directive, operand] = [this.#textAt(at).slice(1), this.#textAt(at + 1)];
    if (directive === "define") this.definedMacros.add(operand);
    else if (/^(ifn?def|elsif)$/.test(directive)) this.testedMacros.add(operand);
    else if (directive === "timescale") {
      const exponent = (from: number): number =>
        this.#textAt(from).length - 1 - 3 * PREFIXES.indexOf(this.#textAt(from + 1));
      this.timeUnits ??= { unit: exponent(at + 1), precision: exponent(at + 4) };
    } else this.usedMacros.add(directive);
  }

  #openUnit(first: number): Unit | undefined {
    const { tokens } = this;
    const named = first + (/^(automatic|static)$/.test(this.#textAt(first + 1)) ? 2 : 1);
    if (tokens[named]?.kind !== "name") return undefined;
    const unit: Unit = {
      name: nameOf(tokens[named]),
      file: this,
      isModule: tokens[first].text.endsWith("module"),
      hasPorts: this.#hasPorts(named + 1),
      uses: new Set(),
      first,
      last: tokens.length - 1,
    };
    this.units.push(unit);
    return unit;
  }

  /** `from` is just after the module's name. */
  #hasPorts(from: number): boolean {
    let at = from;
    if (this.#textAt(at) === "#") {
      at += 2;
      for (let depth = 1; depth > 0 && at < this.tokens.length; at++)
        depth += this.#textAt(at) === "(" ? 1 : this.#textAt(at) === ")" ? -1 : 0;
    }
    return this.#textAt(at) !== ";" && this.#textAt(at) + this.#textAt(at + 1) !== "()";
  }

  /** Whether a token may name a unit, as in `alu #(`, `alu u (`, `alu u [`, `bus.slave port` or `sizes::`. */
  #mayNameUnit(at: number): boolean {
    if (/^(\.|module)$/.test(this.#textAt(at - 1))) return false;
    const next = this.tokens[at + 1];
    if (next?.kind === "directive" || /^(#|::)$/.test(this.#textAt(at + 1))) return true;
    if (next?.text === ".") return this.tokens[at + 3]?.kind === "name";
    return next?.kind === "name" && /^[([]$/.test(this.#textAt(at + 2));
  }
}
