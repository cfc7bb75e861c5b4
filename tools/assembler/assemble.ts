/** The assembler for any instruction set: source text and a dialect to a program. */
import { didYouMean, InputError } from "../../hdl/io/index.ts";
import { Cursor } from "./cursor.ts";
import { DATA_DIRECTIVES, DataSection } from "./data-section.ts";
import { Diagnostics, fail, quote } from "./diagnostics.ts";
import type { Context, Dialect } from "./dialect.ts";
import { type Expression, inRange, parseExpression } from "./expression.ts";
import type { Token } from "./lexer.ts";
import { PREPROCESSOR_DIRECTIVES, Preprocessor, type Statement } from "./preprocess.ts";
import type { Program } from "./program.ts";
import { HIDDEN, Symbols } from "./symbols.ts";
import { TextSection } from "./text-section.ts";

type Section = "text" | "data" | "kernel";

const SECTIONS = new Map<string, Section>([
  [".text", "text"],
  [".ktext", "kernel"],
  ...[".data", ".rdata", ".sdata", ".kdata", ".bss"].map((name): [string, Section] => [name, "data"]),
]);
const COMMON_DIRECTIVES = [".extern", ".comm", ".lcomm"];
const CONSTANT_DIRECTIVE = ".equ";

function optionalExpression(operands: Cursor): Expression | undefined {
  const expression = operands.more() ? parseExpression(operands) : undefined;
  operands.end();
  return expression;
}

function definesConstant([head, second]: readonly Token[]): boolean {
  return head?.kind === "name" && (second?.text === "=" || head.text.toLowerCase() === CONSTANT_DIRECTIVE);
}

class Assembly<I> {
  private readonly diagnostics = new Diagnostics();
  private readonly symbols: Symbols;
  private readonly context: Context;
  private readonly source: Preprocessor;
  private readonly text: TextSection<I>;
  private readonly data: DataSection | undefined;
  private readonly commons: { readonly name: Token; readonly size: Expression }[] = [];
  private readonly dataLabels = new Set<string>();
  private section: Section = "text";
  /** The data directive that a line of bare values continues. */
  private continued: Token | undefined;

  constructor(private readonly dialect: Dialect<I>) {
    this.symbols = new Symbols(dialect.syntax.ignoreCase ?? false);
    this.context = { symbols: this.symbols, diagnostics: this.diagnostics };
    this.source = new Preprocessor(dialect.syntax, this.diagnostics);
    this.text = new TextSection(dialect, this.context);
    this.data = dialect.data && new DataSection(dialect.data, dialect.wordBytes, this.context);
  }

  program(source: string, file: string): Program {
    const { diagnostics, symbols, text } = this;
    this.source.read(source, file);
    const { statements } = this.source;
    for (const statement of statements) this.defineNames(statement);
    for (const { tokens } of statements) diagnostics.attempt(() => this.defineCommon(tokens));
    for (const statement of statements) diagnostics.attempt(() => this.place(statement));
    for (const { name, size } of this.commons)
      diagnostics.attempt(() =>
        this.data?.append(name.text, inRange(symbols.value(size), 0, 2 ** 32, size.place, "a size"), name),
      );

    const entryLabel = this.dialect.entry?.(text.lines, this.context);
    text.layOut();
    const code = text.encode();
    const segments = [...code.segments, ...(this.data?.segments() ?? [])];
    diagnostics.throwIfAny();
    if (code.lines.size === 0) throw new InputError(`${file}: the program has no instructions`);
    const labels = symbols.labels();
    const entry = labels.get(entryLabel ?? "") ?? code.entry;
    return {
      ...code,
      file,
      segments,
      entry,
      symbols: labels,
      dataLabels: this.dataLabels,
      delaySlots: false,
      warnings: diagnostics.warnings,
    };
  }

  /** Names come first, so that any may be used before the line that defines it. */
  private defineNames({ labels, tokens }: Statement): void {
    for (const label of labels) this.diagnostics.attempt(() => this.symbols.define(label));
    if (!definesConstant(tokens)) return;
    this.diagnostics.attempt(() => {
      const operands = new Cursor(tokens[0], tokens.slice(1));
      const name = operands.take("=") ? tokens[0] : operands.name("the constant's name");
      operands.more();
      this.symbols.define(name, parseExpression(operands));
      operands.end();
    });
  }

  private defineCommon([head, ...rest]: readonly Token[]): void {
    if (!this.data || !COMMON_DIRECTIVES.includes(head?.text.toLowerCase())) return;
    const operands = new Cursor(head, rest);
    const name = operands.name("a label");
    if (this.symbols.has(name.text) || !operands.more()) return;
    this.commons.push({ name, size: parseExpression(operands) });
    this.symbols.define(name);
    this.dataLabels.add(name.text);
  }

  private place({ labels, tokens }: Statement): void {
    const section = this.section === "data" ? this.data : this.text;
    for (const { text } of labels) {
      if (this.section === "kernel") this.symbols.locate(text, 0);
      else section?.label(text);
      if (this.section === "data") this.dataLabels.add(text);
    }
    if (tokens.length === 0 || definesConstant(tokens)) return;
    const [head] = tokens;
    const name = head.text.toLowerCase().split(HIDDEN)[0];
    const operands = new Cursor(head, tokens.slice(1));
    const entered = SECTIONS.get(name);
    if (entered) this.enter(entered, name, operands);
    else if (this.section === "kernel") return;
    else if (name.startsWith(".") && !this.symbols.has(head.text)) this.directive(name, operands);
    else if (this.section === "data") this.continueData(name, tokens);
    else this.instruction(name, operands);
  }

  private enter(section: Section, name: string, operands: Cursor): void {
    if (section === "data" && !this.data)
      fail(operands.head, "this processor's programs have no data section");
    [this.section, this.continued] = [section, undefined];
    const origin = optionalExpression(operands);
    if (section === "data") this.data?.enter(name === ".kdata" ? undefined : origin);
    else if (section === "kernel")
      this.diagnostics.warn(
        operands.head,
        ".ktext is left out: an exception ends the run, and no handler is called",
      );
    else if (origin) this.text.moveTo(origin);
  }

  private directive(name: string, operands: Cursor): void {
    const { directives } = this.dialect;
    const own = directives?.get(name);
    if (own) own(operands, this.context);
    else if (DATA_DIRECTIVES.includes(name)) this.dataDirective(name, operands);
    else if (!(this.data && COMMON_DIRECTIVES.includes(name))) {
      const known = [DATA_DIRECTIVES, PREPROCESSOR_DIRECTIVES, COMMON_DIRECTIVES, CONSTANT_DIRECTIVE].flat();
      const suggestion = didYouMean(name, [...known, ...SECTIONS.keys(), ...(directives?.keys() ?? [])]);
      fail(operands.head, `unknown directive ${quote(operands.head.text)}${suggestion}`);
    }
  }

  private dataDirective(name: string, operands: Cursor): void {
    const { rawWord } = this.dialect;
    if (this.section === "data") {
      this.continued = name === ".align" ? undefined : operands.head;
      this.data?.directive(name, operands);
    } else if (name === ".word" && rawWord)
      while (operands.more())
        this.text.add(rawWord(this.symbols.check(parseExpression(operands, { list: true }))), operands.head);
    // Instructions are aligned already, and more would only add nops.
    else if (name !== ".align")
      fail(operands.head, `${name} belongs in the data section; put .data before it`);
  }

  private continueData(name: string, tokens: readonly Token[]): void {
    const [head] = tokens;
    const isLabel = this.symbols.has(head.text);
    if (!isLabel && (this.dialect.mnemonics.has(name) || this.dialect.unsupported?.(name))) {
      const problem = `the instruction ${quote(head.text)} is in the data section`;
      // After the real code, MARS and SPIM let leftovers pass.
      if (this.text.isEmpty) fail(head, `${problem}; put .text before it`);
      this.diagnostics.warn(head, `${problem}, and is left out; put .text before it`);
      return;
    }
    if (!isLabel && DATA_DIRECTIVES.includes(`.${name}`))
      fail(head, `a directive starts with a dot; did you mean ".${name}"?`);
    if (head.kind === "name" && tokens[1]?.text.startsWith("."))
      fail(head, `a label ends in a colon; did you mean ${quote(`${head.text}:`)}?`);
    // As in MARS, values with no directive before them are words.
    const directive = this.continued ?? { ...head, text: ".word" };
    this.data?.directive(directive.text.toLowerCase(), new Cursor(directive, tokens));
  }

  private instruction(name: string, operands: Cursor): void {
    const { head } = operands;
    if (!this.dialect.mnemonics.has(name)) fail(head, this.notAnInstruction(name, operands));
    for (const instruction of this.dialect.parse(name, operands, this.context))
      this.text.add(instruction, head);
    operands.end();
  }

  private notAnInstruction(name: string, operands: Cursor): string {
    const { head } = operands;
    const { mnemonics, unsupported } = this.dialect;
    if (head.kind === "bad") return head.problem;
    if (head.kind !== "name") return `expected an instruction, not ${quote(head.text)}`;
    const counts = this.source.macros.get(head.text)?.map(({ parameters }) => parameters.length);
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
    const near = labelLike
      ? ""
      : didYouMean(name, [...mnemonics, ...this.source.macros.keys(), ...SECTIONS.keys()]);
    const colon = labelLike || !operands.peek() ? `; if it is a label, write ${quote(`${head.text}:`)}` : "";
    return unsupported?.(name) ?? `unknown instruction ${quote(head.text)}${near || colon}`;
  }
}

/** Throws one `InputError` that lists every mistake. `file` names the source, and includes are found beside it. */
export function assemble<I>(source: string, file: string, dialect: Dialect<I>): Program {
  return new Assembly(dialect).program(source, file);
}
