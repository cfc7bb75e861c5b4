/** Labels and named constants. */
import { basename } from "node:path";
import { didYouMean } from "../../hdl/io/index.ts";
import { fail, failIfRun, type Place, quote, where } from "./diagnostics.ts";
import { type Expression, evaluate, type Name, namesIn } from "./expression.ts";
import { LIMITS } from "./limits.ts";

/** In a label that the assembler made up, or made local to a macro call. Source text cannot hold it. */
export const HIDDEN = "@";

/** Follows the name of a label that is local to one of several files, with that file's number after it. */
export const IN_FILE = `${HIDDEN}file`;

/** The name as the source has it. */
export function writtenName(name: string): string {
  return name.split(HIDDEN)[0];
}

interface Definition {
  readonly name: Name;
  /** The expression that defines a constant. A label has none. */
  readonly expression?: Expression;
  address?: number;
}

export class Symbols {
  private readonly definitions = new Map<string, Definition>();
  private readonly used = new Set<string>();
  private readonly suggestions = new Map<string, string>();
  /** What each constant came to: without labels, and with the addresses that labels have now. */
  private readonly constants = new Map<Definition, number | undefined>();
  private readonly values = new Map<Definition, number | undefined>();

  constructor(private readonly ignoreCase: boolean) {}

  /** A label, whose address comes later, or with an expression a constant. */
  define(name: Name, expression?: Expression): void {
    const earlier = this.definitions.get(this.key(name.text));
    if (earlier) fail(name, `${quote(writtenName(name.text))} is already defined, at ${where(earlier.name)}`);
    this.definitions.set(this.key(name.text), { name, expression });
  }

  /** A new label that no source can name. */
  invent(place: Place): string {
    const text = `${HIDDEN}${this.definitions.size}`;
    this.define({ ...place, text });
    return text;
  }

  locate(label: string, address: number): void {
    const definition = this.definitions.get(this.key(label));
    if (definition) definition.address = address;
    if (this.values.size > 0) this.values.clear();
  }

  has(name: string): boolean {
    return this.definitions.has(this.key(name));
  }

  /** Whether an expression given to `check` has named it. */
  isUsed(name: string): boolean {
    return this.used.has(this.key(name));
  }

  /** Notes that the expression is used, and tells whether every name in it is defined. */
  knows(expression: Expression): boolean {
    const names = namesIn(expression);
    for (const { text } of names) this.used.add(this.key(text));
    return names.every(({ text }) => this.has(text));
  }

  /** The steps of an expression, with every constant's own steps in the place of its name. */
  expanded({ steps }: Expression): Expression["steps"] {
    const flat = [...steps];
    const opened = new Set<Definition>();
    for (let at = 0; at < flat.length; at++) {
      const step = flat[at];
      const definition =
        typeof step === "object" && "text" in step ? this.definitions.get(this.key(step.text)) : undefined;
      if (!definition?.expression || opened.has(definition)) continue;
      opened.add(definition);
      flat.splice(at--, 1, ...definition.expression.steps);
    }
    return flat;
  }

  /** Fails unless every name in the expression is defined somewhere in the program. */
  check(expression: Expression): Expression {
    for (const name of namesIn(expression)) this.lookUp(name);
    return expression;
  }

  /** The value, if it depends on no label. */
  constant(expression: Expression): number | undefined {
    return this.compute(expression, false);
  }

  /** The value, which may depend on the labels that have addresses by now. */
  value(expression: Expression): number {
    return (
      this.compute(expression, true) ?? fail(expression.place, "this needs an address that is not known yet")
    );
  }

  /** The labels that the source wrote outside macros. Where two files have one name, the later is `file:name`. */
  labels(only?: ReadonlySet<string>): Map<string, number> {
    const labels = new Map<string, number>();
    const seen = new Set<string>();
    for (const { name, address } of this.definitions.values()) {
      const [text, file] = name.text.split(IN_FILE);
      if (address === undefined || text.includes(HIDDEN)) continue;
      const taken = file !== undefined && (seen.has(text) || this.has(text));
      seen.add(text);
      if (!only || only.has(name.text))
        labels.set(taken ? `${basename(name.source.file)}:${text}` : text, address);
    }
    return labels;
  }

  private key(name: string): string {
    return this.ignoreCase ? name.toLowerCase() : name;
  }

  private lookUp(name: Name): Definition {
    const { text } = name;
    this.used.add(this.key(text));
    const definition = this.definitions.get(this.key(text));
    if (definition) return definition;
    const suggestion = this.suggestions.get(text) ?? this.suggest(text);
    this.suggestions.set(text, suggestion);
    return failIfRun(name, `${quote(text)} is not defined${suggestion}`);
  }

  private suggest(text: string): string {
    const names = [...this.definitions.values()].map(({ name }) => name);
    const local = names.find((name) => name.text.startsWith(`${text}${IN_FILE}`));
    if (local) return ` here; to share the one at ${where(local)}, put ".globl ${text}" in that file`;
    const visible = names.map((name) => name.text.split(IN_FILE)[0]).filter((name) => !name.includes(HIDDEN));
    return didYouMean(text, visible);
  }

  private compute(root: Expression, withLabels: boolean): number | undefined {
    if (root.steps.length === 1 && typeof root.steps[0] === "number") return root.steps[0];
    const known = withLabels ? this.values : this.constants;
    const open = new Set<Definition>();
    const valueOfName = (name: Name): number | undefined => {
      const definition = this.lookUp(name);
      if (!definition.expression) return withLabels ? definition.address : undefined;
      if (known.has(definition)) return known.get(definition);
      if (open.has(definition)) fail(name, `${quote(name.text)} is defined by itself`);
      if (open.size >= LIMITS.expressionDepth)
        fail(root.place, `constants are nested deeper than the limit of ${LIMITS.expressionDepth}`);
      open.add(definition);
      known.set(definition, evaluate(definition.expression, valueOfName));
      open.delete(definition);
      return known.get(definition);
    };
    return evaluate(root, valueOfName);
  }
}
