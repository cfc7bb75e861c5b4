/** Source text to statements, with `.include`, `.eqv` and macros carried out. */
import { dirname, isAbsolute, join, resolve } from "node:path";
import { decodeText, InputError, readText } from "../../hdl/io/index.ts";
import { type Diagnostics, fail, type Place, quote } from "./diagnostics.ts";
import { makeToken, type Syntax, type Token, tokenize } from "./lexer.ts";
import { LIMITS } from "./limits.ts";
import { expandMacro, type Macro, splitArguments, splitLabels, startMacro } from "./macros.ts";

export interface Statement {
  readonly labels: readonly Token[];
  /** The mnemonic or directive, then its operands. Empty on a line of labels alone. */
  readonly tokens: readonly Token[];
}

export const PREPROCESSOR_DIRECTIVES: readonly string[] = [".include", ".eqv", ".macro", ".end_macro"];

export class Preprocessor {
  readonly statements: Statement[] = [];
  /** Those of `PREPROCESSOR_DIRECTIVES` that the source has. */
  readonly directives = new Set<string>();
  readonly macros = new Map<string, Macro[]>();
  private readonly aliases = new Map<string, Token[]>();
  private readonly openFiles: string[] = [];
  private openMacro: { readonly start: Token; readonly body: Token[][] } | undefined;
  private readonly used = { tokens: 0, statements: 0, includes: 0 };

  constructor(
    private readonly syntax: Syntax,
    private readonly diagnostics: Diagnostics,
  ) {}

  read(text: string, file: string): void {
    this.readFile(decodeText(Buffer.from(text), file), file);
    if (this.openMacro) this.diagnostics.stop(this.openMacro.start, "this macro has no .end_macro");
  }

  private spend(what: keyof Preprocessor["used"], place: Place): void {
    if (++this.used[what] > LIMITS[what])
      this.diagnostics.stop(
        place,
        `the program is too large: the limit is ${LIMITS[what]} ${what} after expansion`,
      );
  }

  private readonly count = (token: Token): void => this.spend("tokens", token);

  private readFile(text: string, file: string): void {
    this.openFiles.push(file);
    const warn = (place: Place, message: string): void => this.diagnostics.warn(place, message);
    for (const tokens of tokenize(text, file, this.syntax, this.count, warn))
      this.diagnostics.attempt(() => this.readLine(tokens));
    this.openFiles.pop();
  }

  private readLine(tokens: Token[]): void {
    const [labels, [head, ...rest]] = splitLabels(tokens);
    const directive = head?.text.toLowerCase();
    if (!PREPROCESSOR_DIRECTIVES.includes(directive)) {
      this.emit(this.substitute(tokens));
      return;
    }
    this.directives.add(directive);
    if (labels.length > 0) this.emit(tokens.slice(0, 2 * labels.length));
    if (directive === ".include") this.include(head, this.substitute(rest));
    else if (directive === ".eqv") this.alias(head, rest);
    else if (directive === ".macro") this.beginMacro(head, rest);
    else if (this.openMacro) this.openMacro = undefined;
    else fail(head, "this .end_macro has no .macro");
  }

  private emit(tokens: Token[]): void {
    if (this.openMacro) this.openMacro.body.push(tokens);
    else this.expand(tokens, 0);
  }

  private substitute(tokens: Token[]): Token[] {
    if (!tokens.some(({ text }) => this.aliases.has(text))) return tokens;
    return tokens.flatMap((token) => {
      const replacement = this.aliases.get(token.text)?.map((part, index) => {
        this.count(token);
        return makeToken(part, part.text, (index === 0 ? token : part).spaced, token);
      });
      return replacement ?? token;
    });
  }

  private alias(directive: Token, [name, ...rest]: Token[]): void {
    const replacement = rest[0]?.text === "," ? rest.slice(1) : rest;
    if (name?.kind !== "name" || replacement.length === 0)
      fail(name ?? directive, "expected a name and what it stands for, as in .eqv LIMIT 100");
    this.aliases.set(name.text, this.substitute(replacement));
  }

  private include(directive: Token, [name]: Token[]): void {
    if (name?.kind !== "string")
      fail(name ?? directive, 'expected a file name in quotes, as in .include "macros.s"');
    const written = name.text.slice(1, -1).replace(/\\+/g, "/");
    const file = isAbsolute(written) ? written : join(dirname(directive.source.file), written);
    const earlier = this.openFiles.findIndex((open) => resolve(open) === resolve(file));
    if (earlier >= 0)
      this.diagnostics.stop(
        name,
        `circular include: ${[...this.openFiles.slice(earlier), file].join(" -> ")}`,
      );
    if (this.openFiles.length > LIMITS.includeDepth)
      this.diagnostics.stop(name, `includes are nested deeper than the limit of ${LIMITS.includeDepth}`);
    this.spend("includes", name);
    let text: string;
    try {
      text = readText(file);
    } catch (error) {
      // Without the file, every use of what it defines would be one more error.
      if (error instanceof InputError) this.diagnostics.stop(name, error.message);
      throw error;
    }
    this.readFile(text, file);
  }

  private beginMacro(start: Token, rest: Token[]): void {
    if (this.openMacro)
      this.diagnostics.error(this.openMacro.start, "this macro has no .end_macro before the next .macro");
    // A faulty heading still opens a body, which is then dropped.
    this.openMacro = { start, body: [] };
    const macro = startMacro(start, rest);
    this.openMacro = { start, body: macro.body };
    const overloads = this.macros.get(macro.name.text) ?? [];
    if (overloads.some(({ parameters }) => parameters.length === macro.parameters.length))
      this.diagnostics.warn(
        macro.name,
        `the macro ${quote(macro.name.text)} is already defined; the first one counts`,
      );
    else this.macros.set(macro.name.text, [...overloads, macro]);
  }

  private expand(line: Token[], depth: number): void {
    this.spend("statements", line[0]);
    const [labels, tokens] = splitLabels(line);
    const [head] = tokens;
    const overloads = this.macros.get(head?.text);
    const values = overloads ? splitArguments(tokens.slice(1)) : [];
    const macro = overloads?.find(({ parameters }) => parameters.length === values.length);
    if (!macro || labels.length > 0) this.statements.push({ labels, tokens: macro ? [] : tokens });
    if (!macro) return;
    if (depth >= LIMITS.macroDepth)
      this.diagnostics.stop(
        head,
        `macro calls are nested deeper than the limit of ${LIMITS.macroDepth}; does ${quote(head.text)} call itself?`,
      );
    for (const inner of expandMacro(macro, head, values, this.used.statements, this.count))
      this.expand(inner, depth + 1);
  }
}
