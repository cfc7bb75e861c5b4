/** Labels and named constants. */
import { didYouMean } from "../../hdl/io/index.ts";
import { fail, type Place, quote, where } from "./diagnostics.ts";
import { type Expression, evaluate, type Name, namesIn } from "./expression.ts";
import { LIMITS } from "./limits.ts";

/** In a label that the assembler made up, or made local to a macro call. Source text cannot hold it. */
export const HIDDEN = "@";

interface Definition {
  readonly name: Name;
  /** A constant's. */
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
    if (earlier)
      fail(name, `${quote(name.text.split(HIDDEN)[0])} is already defined, at ${where(earlier.name)}`);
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

  /** The labels that the source wrote outside macros. */
  labels(): Map<string, number> {
    const labels = new Map<string, number>();
    for (const { name, address } of this.definitions.values())
      if (address !== undefined && !name.text.includes(HIDDEN)) labels.set(name.text, address);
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
    const suggestion = this.suggestions.get(text) ?? didYouMean(text, this.visibleNames());
    this.suggestions.set(text, suggestion);
    return fail(name, `${quote(text)} is not defined${suggestion}`);
  }

  private visibleNames(): string[] {
    return [...this.definitions.values()]
      .map(({ name }) => name.text)
      .filter((name) => !name.includes(HIDDEN));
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
