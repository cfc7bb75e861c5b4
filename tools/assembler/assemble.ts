/** The assembler for any instruction set: source text and a dialect to a program. */
import { didYouMean, InputError } from "../../hdl/io/index.ts";
import { Cursor } from "./cursor.ts";
import { ALIGNMENTS, DATA_DIRECTIVES, type DataSection } from "./data-section.ts";
import { Diagnostics, fail, quote } from "./diagnostics.ts";
import type { Dialect, Reading } from "./dialect.ts";
import { type Expression, expressionOf, inRange, parseExpression } from "./expression.ts";
import type { Token } from "./lexer.ts";
import { PREPROCESSOR_DIRECTIVES, Preprocessor, type Statement } from "./preprocess.ts";
import type { Program } from "./program.ts";
import { COMMON_DIRECTIVES, constantName, resolveScopes, SCOPE_DIRECTIVES } from "./scopes.ts";
import { SECTION_DIRECTIVES, Sections } from "./sections.ts";
import { Symbols, writtenName } from "./symbols.ts";

export interface Source {
  /** Names it in messages. Included files are found beside it. */
  readonly file: string;
  readonly text: string;
}

interface Common {
  readonly name: Token;
  readonly size: Expression;
  readonly alignment?: Expression;
}

/** Compilers reach commons up to this size from the small data's base register. */
const SMALL_BYTES = 8;

const headOf = (token: Token): string => writtenName(token.text).toLowerCase();

class Assembly<I> {
  private readonly diagnostics: Diagnostics;
  private readonly symbols: Symbols;
  private readonly sections: Sections<I>;
  private readonly context: Reading;
  private readonly readers: Preprocessor[];
  private readonly files: readonly (readonly Statement[])[];
  private readonly commons: Common[] = [];
  private readonly dataLabels = new Set<string>();
  /** The data directive that a line of bare values continues. */
  private continued: Token | undefined;

  constructor(
    sources: readonly Source[],
    private readonly dialect: Dialect<I>,
  ) {
    const diagnostics = new Diagnostics(dialect.standIn !== undefined);
    const symbols = new Symbols(dialect.syntax.ignoreCase ?? false);
    const sections = new Sections(dialect, { symbols, diagnostics });
    this.readers = sources.map(({ text, file }) => {
      const reader = new Preprocessor(dialect.syntax, diagnostics);
      reader.read(text, file);
      return reader;
    });
    const { files, globals } = resolveScopes(this.readers.map(({ statements }) => statements));
    const heads = new Set(this.readers.flatMap(({ directives }) => [...directives]));
    for (const { tokens } of files.flat())
      if (tokens[0]) heads.add(tokens[1]?.text === "=" ? "=" : headOf(tokens[0]));
    const addTo = (section: DataSection | undefined, value: Expression): number =>
      (section ?? fail(value.place, "this belongs in a compiler's data section")).word(value);
    [this.diagnostics, this.symbols, this.sections, this.files] = [diagnostics, symbols, sections, files];
    this.context = {
      symbols,
      diagnostics,
      heads,
      globals,
      addWord: (value) => addTo(sections.openData, value),
      addSmallWord: (value) => addTo(sections.small, value),
    };
  }

  program(file: string): Program {
    const { diagnostics, symbols, sections } = this;
    const { text, loadedData } = sections;
    const statements = this.files.flat();
    for (const statement of statements) this.defineNames(statement);
    for (const { tokens } of statements) diagnostics.attempt(() => this.defineCommon(tokens));
    const start = { source: { file, line: 1, text: "" }, column: 1 };
    for (const [name, value] of Object.entries(this.dialect.predefined ?? {}))
      if (!symbols.has(name)) symbols.define({ ...start, text: name }, expressionOf(value, start));
    for (const inFile of this.files) {
      sections.startFile(start);
      this.dialect.startFile?.();
      for (const statement of inFile) diagnostics.attempt(() => this.place(statement));
    }
    for (const common of this.commons) diagnostics.attempt(() => this.placeCommon(common));

    const isEmpty = text.lines.length === 0;
    const entryLabel = isEmpty ? undefined : this.dialect.entry?.(text.lines, this.context);
    text.layOut(loadedData.flatMap(({ words }) => words));
    const code = text.encode();
    const segments = [...code.segments, ...loadedData.flatMap((section) => section.segments())];
    diagnostics.throwIfAny();
    if (isEmpty)
      throw new InputError([...diagnostics.warnings, `${file}: the program has no instructions`].join("\n"));
    const labels = symbols.labels();
    return {
      ...code,
      file,
      segments,
      entry: labels.get(entryLabel ?? "") ?? code.entry,
      symbols: labels,
      dataLabels: new Set(symbols.labels(this.dataLabels).keys()),
      delaySlots: false,
      warnings: diagnostics.warnings,
    };
  }

  /** Names come first, so that any may be used before the line that defines it. */
  private defineNames({ labels, tokens }: Statement): void {
    for (const label of labels) this.diagnostics.attempt(() => this.symbols.define(label));
    if (!constantName(tokens)) return;
    this.diagnostics.attempt(() => {
      const operands = new Cursor(tokens[0], tokens.slice(1));
      const name = operands.take("=") ? tokens[0] : operands.name("the constant's name");
      operands.more();
      this.symbols.define(name, parseExpression(operands));
      operands.end();
    });
  }

  private defineCommon([head, ...rest]: readonly Token[]): void {
    if (!this.sections.data || !COMMON_DIRECTIVES.includes(head?.text.toLowerCase())) return;
    const operands = new Cursor(head, rest);
    const name = operands.name("a label");
    if (this.symbols.has(name.text) || !operands.more()) return;
    const size = parseExpression(operands);
    this.commons.push({ name, size, alignment: operands.more() ? parseExpression(operands) : undefined });
    this.symbols.define(name);
    this.dataLabels.add(name.text);
  }

  private placeCommon({ name, size, alignment }: Common): void {
    const amount = (value: Expression, what: string): number =>
      inRange(this.symbols.value(value), 0, 2 ** 32, value.place, what);
    const bytes = amount(size, "a size");
    const { small, data } = this.sections;
    const section = (bytes <= SMALL_BYTES && small) || data;
    section?.append(name.text, bytes, alignment ? amount(alignment, "an alignment") : 1, name);
  }

  /** `$` may be part of a name, but SPIM reads `li$v0` as a mnemonic and a register. */
  private withSpaceAfterMnemonic(tokens: readonly Token[]): readonly Token[] {
    const [head, ...rest] = tokens;
    const [, mnemonic, register] = /^([\w.]+)(\$\w+)$/.exec(head?.kind === "name" ? head.text : "") ?? [];
    if (!mnemonic || !this.dialect.mnemonics.has(mnemonic.toLowerCase()) || this.symbols.has(head.text))
      return tokens;
    return [
      { ...head, text: mnemonic },
      { ...head, text: register, column: head.column + mnemonic.length },
      ...rest,
    ];
  }

  private place({ labels, tokens: written }: Statement): void {
    const { sections } = this;
    const tokens = this.withSpaceAfterMnemonic(written);
    for (const { text } of labels) {
      sections.label(text);
      if (sections.openData || sections.isUnloaded) this.dataLabels.add(text);
    }
    if (tokens.length === 0 || constantName(tokens)) return;
    const [head] = tokens;
    const name = headOf(head);
    const operands = new Cursor(head, tokens.slice(1));
    if (SECTION_DIRECTIVES.includes(name)) {
      this.continued = undefined;
      sections.enter(name, operands);
    } else if (sections.isUnloaded) return;
    else if (/^\.(?!\d+(e|$))/.test(name) && !this.symbols.has(head.text)) this.directive(name, operands);
    else if (sections.openData) this.continueData(name, tokens);
    else this.instruction(name, operands);
  }

  private directive(name: string, operands: Cursor): void {
    const { directives } = this.dialect;
    const own = directives?.get(name);
    const declarations = this.sections.data ? [...COMMON_DIRECTIVES, ...SCOPE_DIRECTIVES] : [];
    if (own)
      for (const instruction of own(operands, this.context) ?? [])
        this.sections.text.add(instruction, operands.head);
    else if (DATA_DIRECTIVES.includes(name)) this.dataDirective(name, operands);
    else if (!declarations.includes(name)) {
      const known = [
        DATA_DIRECTIVES,
        PREPROCESSOR_DIRECTIVES,
        SECTION_DIRECTIVES,
        declarations,
        ".equ",
      ].flat();
      const suggestion = didYouMean(name, [...known, ...(directives?.keys() ?? [])]);
      this.diagnostics.recoverable(
        operands.head,
        `unknown directive ${quote(operands.head.text)}${suggestion}`,
      );
    }
  }

  private dataDirective(name: string, operands: Cursor): void {
    const { rawWord } = this.dialect;
    const { openData, text } = this.sections;
    if (openData) {
      this.continued = ALIGNMENTS.includes(name) ? undefined : operands.head;
      openData.directive(name, operands);
    } else if (name === ".word" && rawWord)
      while (operands.more())
        text.add(rawWord(this.symbols.check(parseExpression(operands, { list: true }))), operands.head);
    // Instructions are aligned already, and more would only add nops.
    else if (!ALIGNMENTS.includes(name))
      fail(operands.head, `${name} belongs in the data section; put .data before it`);
  }

  private continueData(name: string, tokens: readonly Token[]): void {
    const [head] = tokens;
    const isLabel = this.symbols.has(head.text);
    if (!isLabel && (this.dialect.mnemonics.has(name) || this.dialect.unsupported?.(name))) {
      // MARS accepts an instruction among the data.
      const problem = `the instruction ${quote(head.text)} is in the data section`;
      if (this.sections.text.isEmpty) this.diagnostics.recoverable(head, `${problem}; put .text before it`);
      else this.diagnostics.warn(head, `${problem}, and is left out; put .text before it`);
      return;
    }
    if (!isLabel && DATA_DIRECTIVES.includes(`.${name}`))
      fail(head, `a directive starts with a dot; did you mean ".${name}"?`);
    if (head.kind === "name" && tokens[1]?.text.startsWith("."))
      fail(head, `a label ends in a colon; did you mean ${quote(`${head.text}:`)}?`);
    // As in MARS, values with no directive before them are words.
    const directive = this.continued ?? { ...head, text: ".word" };
    this.sections.openData?.directive(directive.text.toLowerCase(), new Cursor(directive, tokens));
  }

  private instruction(name: string, operands: Cursor): void {
    const { head } = operands;
    if (!this.dialect.mnemonics.has(name)) fail(head, this.notAnInstruction(name, operands));
    for (const instruction of this.dialect.parse(name, operands, this.context))
      this.sections.text.add(instruction, head);
    operands.end();
  }

  private notAnInstruction(name: string, operands: Cursor): string {
    const { head } = operands;
    const { mnemonics, unsupported } = this.dialect;
    if (head.kind === "bad") return head.problem;
    if (head.kind !== "name") return `expected an instruction, not ${quote(head.text)}`;
    const macros = new Map(this.readers.flatMap((reader) => [...reader.macros]));
    const counts = macros.get(head.text)?.map(({ parameters }) => parameters.length);
    if (counts)
      return `wrong number of arguments: the macro ${quote(head.text)} takes ${counts.join(" or ")}`;
    const { separator, comments } = this.dialect.syntax;
    if (
      separator &&
      head.source.text
        .slice(0, head.column - 1)
        .trimEnd()
        .endsWith(separator)
    )
      return `unknown instruction ${quote(head.text)}; ${separator} separates instructions, and a comment starts with ${comments[0]}`;
    const labelLike = mnemonics.has(operands.peek()?.text.toLowerCase() ?? "");
    const near = labelLike ? "" : didYouMean(name, [...mnemonics, ...macros.keys(), ...SECTION_DIRECTIVES]);
    const colon = labelLike || !operands.peek() ? `; if it is a label, write ${quote(`${head.text}:`)}` : "";
    return unsupported?.(name) ?? `unknown instruction ${quote(head.text)}${near || colon}`;
  }
}

/** Throws one `InputError` that lists every mistake. `file` names the source, and includes are found beside it. */
export function assemble<I>(source: string, file: string, dialect: Dialect<I>): Program {
  return assembleFiles([{ text: source, file }], dialect);
}

/** One program from several files, laid out in this order. Each has its own macros, and its own labels unless it shares them. */
export function assembleFiles<I>(sources: readonly Source[], dialect: Dialect<I>): Program {
  return new Assembly(sources, dialect).program(sources[0].file);
}
